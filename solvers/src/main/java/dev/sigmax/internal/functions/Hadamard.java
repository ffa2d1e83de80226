package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.List;

/**
 * A spectral curvature in the rotated basis: base · I, plus entrywise weights on the symmetric and skew parts of the
 * active rows and columns, plus coupling · ddᵀ on the diagonal.
 *
 * @param factors if not empty, the symmetric weights are Σ fᵢfⱼ over these
 */
record Hadamard(
        int[] active,
        double base,
        Rule symmetric,
        Rule skew,
        double coupling,
        double[] direction,
        List<double[]> factors) {
    /** A weight for each pair of spectral values. */
    interface Rule {
        double at(int i, int j);
    }

    /** The active rows of a rule, end to end. A pair of two active indices occurs twice, so it gets half. */
    double[] rows(Rule rule, int order) {
        var share = Vectors.filled(order, 1);
        for (int i : active) {
            share[i] = 0.5;
        }
        var table = new double[active.length * order];
        for (int a = 0; a < active.length; a++) {
            for (int j = 0; j < order; j++) {
                table[a * order + j] = share[j] * rule.at(active[a], j);
            }
        }
        return table;
    }

    /** d at the active indices, outside which it is zero. */
    double[] activeDirection() {
        return Vectors.of(active.length, a -> coupling == 0 ? 0 : direction[active[a]]);
    }
}
