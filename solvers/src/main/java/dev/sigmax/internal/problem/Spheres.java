package dev.sigmax.internal.problem;

import dev.sigmax.internal.linalg.Factor;
import dev.sigmax.internal.linalg.Vectors;

/**
 * Equalities Σ weightᵢ Xᵢᵢ = 1 over groups of indices that do not overlap, as a fixed diagonal or a fixed trace gives.
 * Each confines its rows of a factor to a sphere.
 *
 * @param groups each index's group, or {@code count} if it is in none
 * @param weights zero for an index that is in none
 */
public record Spheres(int count, int[] groups, double[] weights) {
    /** For each group, the weighted sum of one number for each index. A last zero stands for the indices in none. */
    public double[] sums(double[] byIndex) {
        var sums = new double[count + 1];
        for (int i = 0; i < groups.length; i++) {
            sums[groups[i]] += weights[i] * byIndex[i];
        }
        return sums;
    }

    /** The factor with each group's rows scaled onto their sphere. */
    public Factor normalized(Factor r) {
        if (count == 0) {
            return r;
        }
        var sums = sums(Vectors.of(r.rows(), i -> r.rowProduct(i, r, i)));
        return r.scaledRows(Vectors.of(r.rows(), i -> groups[i] == count ? 1 : 1 / Math.sqrt(sums[groups[i]])));
    }

    /** The same groups with weights of 1, as they are once each row of the factor is scaled by its weight's root. */
    public Spheres round() {
        return new Spheres(count, groups, Vectors.of(groups.length, i -> Math.signum(weights[i])));
    }
}
