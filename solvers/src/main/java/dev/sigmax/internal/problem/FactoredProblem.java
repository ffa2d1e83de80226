package dev.sigmax.internal.problem;

import dev.sigmax.internal.linalg.EntryPattern;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimize ⟨c, v⟩ + Σ hᵢ(Aᵢv − bᵢ) plus a constant, where v lists the entries of a matrix X ⪰ 0 on a pattern. A
 * candidate's point is a factor R of X = RRᵀ, row by row. Multipliers z are feasible if the slack, which is the matrix of
 * c + Aᵀz, is positive semidefinite.
 *
 * @param form the problem in v, without X ⪰ 0. Its maps are sparse, and its first term states the spheres
 * @param isDual whether the user stated the dual of this, a matrix inequality whose variables are the multipliers
 */
public record FactoredProblem(EntryPattern pattern, Form form, Spheres spheres, Lift lift, boolean isDual) {
    /**
     * How to make any multipliers feasible, by adding a multiple of a positive diagonal matrix D to their slack.
     *
     * @param direction multipliers u with Aᵀu = D, which bound a weighted trace of X; null if the cost itself is D
     * @param trace the bound on ⟨D, X⟩ that they give; 0 if there are none
     */
    public record Lift(double[] diagonal, double @Nullable [][] direction, double trace) {
        /** Multipliers whose slack is a positive multiple of S + θD, where S is the slack of z. */
        public double[][] apply(double[][] z, double theta) {
            return direction != null ? Vectors.plus(z, theta, direction) : Vectors.times(1 / (1 + theta), z);
        }
    }

    public int order() {
        return pattern.order();
    }

    public double[] cost() {
        return form.parts().get(0).cost();
    }

    /** The terms other than the spheres. */
    public List<Term> others() {
        return form.terms().subList(1, form.terms().size());
    }

    /** The entries of a term's map. */
    public static Sparse rows(Term term) {
        return Objects.requireNonNull(term.map().soleMap().sparse());
    }

    /** c + Aᵀz. */
    public double[] slack(double[][] z) {
        return Vectors.times(-1, form.reducedCosts(z)[0]);
    }
}
