package dev.sigmax.models;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import dev.sigmax.solve.Model;

/** Wang and Tang's ready-made models with von Neumann's entropy. */
public final class EntropyModels {
    private EntropyModels() {}

    /**
     * The correlation matrix nearest to a reference X₀ in von Neumann's divergence, tr(X log X − X log X₀ − X + X₀). It
     * lies in the range of X₀, so it keeps a low rank. Negative eigenvalues of X₀ are set to 0, with a warning. The
     * solution's value is "X".
     */
    public static DivergenceCorrelation vonNeumannCorrelation(Matrix reference) {
        return DivergenceCorrelation.of(reference);
    }

    /**
     * The kernel of greatest entropy that keeps neighbours close: minimizes tr K log K subject to tr K = 1 and
     * Kᵢᵢ + Kⱼⱼ − 2Kᵢⱼ ≤ γ on every edge. From γ = 2/n on, it is I/n. The solution has "K", and the squared
     * "distances" by edge. The multipliers of the edges are the weights w in K ∝ exp(−L(w)).
     */
    public static Model maximumEntropyKernel(Graph graph, double gamma) {
        return new EntropyKernel(graph, gamma);
    }
}
