package dev.sigmax.models;

import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.SplittableRandom;

/** Goemans and Williamson's rounding by seeded random hyperplanes. In each cut, single nodes then change sides while that gains. */
final class CutRounding {
    private static final int HYPERPLANES = 32;

    /** Nearly all that there is to gain is gained in the first few sweeps. */
    private static final int MOST_SWEEPS = 20;

    private CutRounding() {}

    /** The heaviest of the cuts, as ±1 for each node, with the first node at +1. */
    static double[] best(Sparse weights, Factor r) {
        var random = new SplittableRandom(1);
        var best = Vectors.filled(r.rows(), 1);
        double heaviest = 0;
        for (int trial = 0; trial < HYPERPLANES; trial++) {
            var normal = Factor.of(1, Vectors.of(r.width(), k -> random.nextGaussian()));
            var sides = Vectors.of(r.rows(), i -> r.rowProduct(i, normal, 0) < 0 ? -1 : 1);
            for (int sweep = 0; sweep < MOST_SWEEPS && improve(weights, sides); ) {
                sweep++;
            }
            double weight = weight(weights, sides);
            if (weight > heaviest) {
                heaviest = weight;
                best = Vectors.times(sides[0], sides);
            }
        }
        return best;
    }

    private static boolean improve(Sparse weights, double[] sides) {
        boolean moved = false;
        for (int k = 0; k < weights.count(); ) {
            int i = weights.row(k);
            double pull = 0;
            for (; k < weights.count() && weights.row(k) == i; k++) {
                pull += weights.column(k) == i ? 0 : weights.value(k) * sides[weights.column(k)];
            }
            if (pull * sides[i] > 0) {
                sides[i] = -sides[i];
                moved = true;
            }
        }
        return moved;
    }

    /** The weight of the edges between the two sides. */
    static double weight(Sparse weights, double[] sides) {
        double sum = 0;
        for (int k = 0; k < weights.count(); k++) {
            sum += weights.value(k) * (1 - sides[weights.row(k)] * sides[weights.column(k)]);
        }
        return sum / 4;
    }
}
