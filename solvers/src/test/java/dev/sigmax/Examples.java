package dev.sigmax;

import dev.sigmax.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded data for the tests. */
public final class Examples {
    private Examples() {}

    public static Matrix random(int rows, int columns, long seed) {
        var random = new SplittableRandom(seed);
        return Matrix.of(rows, columns, (i, j) -> random.nextDouble(-1, 1));
    }

    public static Matrix symmetric(int n, long seed) {
        var a = random(n, n, seed);
        return a.plus(a.transpose()).times(0.5);
    }

    /** Symmetric, with a unit diagonal, and far from semidefinite. */
    public static Matrix brokenCorrelation(int n, long seed) {
        var a = random(n, n, seed);
        return Matrix.of(n, n, (i, j) -> i == j ? 1 : a.get(Math.min(i, j), Math.max(i, j)));
    }

    public static List<Matrix> terms(int count, int rows, int columns, long seed) {
        return IntStream.range(0, count)
                .mapToObj(k -> random(rows, columns, 1000 * seed + k))
                .toList();
    }

    /** A Householder reflection. */
    public static Matrix orthogonal(int n, long seed) {
        var v = random(n, 1, seed);
        return Matrix.identity(n)
                .minus(v.times(v.transpose()).times(2 / v.transpose().times(v).get(0, 0)));
    }

    public static double[] entries(Matrix a) {
        return Arrays.stream(a.toArray()).flatMapToDouble(Arrays::stream).toArray();
    }

    public static double least(Matrix a) {
        return Arrays.stream(entries(a)).min().orElseThrow();
    }

    public static double norm(Matrix a) {
        return Math.sqrt(Arrays.stream(entries(a)).map(entry -> entry * entry).sum());
    }
}
