package dev.sigmax.internal.problem;

import java.util.List;

/** A problem as the user stated it: minimize constant + Σ ⟨costⱼ, xⱼ⟩ + the sum of the terms. */
public record Problem(List<Unknown> unknowns, double[][] cost, double constant, List<Term> terms, Repairs repairs) {
    public int[] sizes() {
        return unknowns.stream().mapToInt(unknown -> unknown.shape().size()).toArray();
    }

    public Problem withRepairs(Repairs others) {
        return new Problem(unknowns, cost, constant, terms, others);
    }
}
