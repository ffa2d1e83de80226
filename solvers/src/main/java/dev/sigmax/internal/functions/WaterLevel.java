package dev.sigmax.internal.functions;

import java.util.Arrays;

/** The level down to which the largest entries of a vector must be cut to yield a given amount. Costs one sort. */
final class WaterLevel {
    private WaterLevel() {}

    /** The t with Σ max(hᵢ − t, 0) = amount + growth · t. */
    static double uncapped(double[] heights, double amount, double growth) {
        var sorted = heights.clone();
        Arrays.sort(sorted);
        double sum = 0;
        double level = 0;
        for (int count = 1; count <= sorted.length; count++) {
            sum += sorted[sorted.length - count];
            level = (sum - amount) / (count + growth);
            if (count < sorted.length && sorted[sorted.length - count - 1] <= level) {
                break;
            }
        }
        return Math.min(level, sorted[sorted.length - 1]);
    }

    /** A t with Σ clip(hᵢ − t, 0, cap) = k · cap. */
    static double capped(double[] heights, double cap, int k) {
        if (k == 1) {
            return uncapped(heights, cap, 0);
        }
        var sorted = heights.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        // The pool starts as the k-th largest entry, lowered by the cap, and takes in neighbours that violate the
        // order.
        int low = n - k;
        int high = n - k;
        double sum = sorted[low] - cap;
        while (true) {
            double level = sum / (high - low + 1);
            if (low > 0 && sorted[low - 1] > level) {
                sum += sorted[--low];
            } else if (high < n - 1 && sorted[high + 1] - cap < level) {
                sum += sorted[++high] - cap;
            } else {
                return level;
            }
        }
    }
}
