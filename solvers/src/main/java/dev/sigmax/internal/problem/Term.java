package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Piecewise;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * f(Σ Mⱼxⱼ − offset).
 *
 * @param constraint whether f is an indicator that stands for a constraint
 * @param key what its multiplier is kept under, from one solve to the next
 * @param rowName what to call one of its rows in a message
 */
public record Term(
        ConvexFunction function, AffineMap map, boolean constraint, String key, IntFunction<String> rowName) {
    /** Tells terms that are written alike apart by their order among themselves, which {@code counts} keeps. */
    public static String uniqueKey(String key, Map<String, Integer> counts) {
        int count = counts.merge(key, 1, Integer::sum);
        return count == 1 ? key : key + " #" + count;
    }

    /** Σ Mⱼxⱼ − offset. */
    public double[] argument(double[][] x) {
        return map.at(x);
    }

    public double[] offset() {
        return map.offset();
    }

    public int size() {
        return map.size();
    }

    public Term withFunction(ConvexFunction other) {
        return new Term(other, map, constraint, key, rowName);
    }

    public Term withMap(AffineMap other) {
        return new Term(function, other, constraint, key, rowName);
    }

    /** Whether it involves variable j and no other. */
    public boolean involvesOnly(int j) {
        return map.soleVariable() == j;
    }

    /** Whether it says that its argument is zero. */
    public boolean isEquality() {
        return function instanceof Piecewise f && f.isEquality();
    }
}
