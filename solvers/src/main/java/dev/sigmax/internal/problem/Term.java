package dev.sigmax.internal.problem;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.LinearMap;
import dev.sigmax.internal.maps.Maps;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * f(Σ Mⱼxⱼ − offset), with one map for each variable.
 *
 * @param constraint whether f is an indicator that the user stated as a constraint
 * @param rowName what to call one of its rows in a message
 */
public record Term(
        ConvexFunction function,
        List<LinearMap> maps,
        double[] offset,
        boolean constraint,
        IntFunction<String> rowName) {
    /** Σ Mⱼxⱼ − offset. */
    public double[] argument(double[][] x) {
        return Vectors.addTo(image(x), -1, offset);
    }

    /** Σ Mⱼxⱼ. */
    public double[] image(double[][] x) {
        var sum = maps.get(0).apply(x[0]);
        for (int j = 1; j < x.length; j++) {
            Vectors.addTo(sum, 1, maps.get(j).apply(x[j]));
        }
        return sum;
    }

    public int size() {
        return offset.length;
    }

    public Term withFunction(ConvexFunction other) {
        return new Term(other, maps, offset, constraint, rowName);
    }

    /** Whether it involves variable j and no other. */
    public boolean involvesOnly(int j) {
        return IntStream.range(0, maps.size()).allMatch(k -> Maps.isZero(maps.get(k)) == (k != j));
    }

    /** The maps of one variable among several: {@code map} for variable j, and zero for the others. */
    public static List<LinearMap> only(int j, LinearMap map, int[] sizes) {
        return IntStream.range(0, sizes.length)
                .mapToObj(k -> k == j ? map : Maps.zero(map.rows(), sizes[k]))
                .toList();
    }
}
