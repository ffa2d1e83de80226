package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;
import dev.sigmax.models.Models;
import dev.sigmax.models.NearestCorrelation;
import dev.sigmax.models.NearestLowRank;
import java.util.SplittableRandom;

/** Gao's weighted, bounded and nonsymmetric examples. The same seed gives the same problem. */
public final class LowRankExamples {
    /** The size of the bounds on single entries. */
    private static final double BOUND = 0.1;

    /** The thesis has 100 pairs of extreme weights in a matrix of order 500. A smaller one gets a pair for every five rows. */
    private static final int EXTREME_PAIRS = 100;

    private LowRankExamples() {}

    /**
     * The weights of Example 6.3: uniform in [0.1, 10], except for up to 200 that are uniform in [0.01, 100]. A square
     * matrix of them is symmetric.
     */
    public static Matrix unevenWeights(int rows, int columns, long seed) {
        Require.atLeast("The size", Math.min(rows, columns), 1);
        var random = new SplittableRandom(seed);
        var h = Matrix.of(rows, columns, (i, j) -> random.nextDouble(0.1, 10)).toArray();
        boolean square = rows == columns;
        int pairs = Math.min(EXTREME_PAIRS, Math.max(rows, columns) / 5);
        for (int k = 0; k < (square ? pairs : 2 * pairs); k++) {
            int i = random.nextInt(rows);
            int j = random.nextInt(columns);
            h[square ? Math.min(i, j) : i][square ? Math.max(i, j) : j] = random.nextDouble(0.01, 100);
        }
        return Matrix.of(rows, columns, (i, j) -> square && j < i ? h[j][i] : h[i][j]);
    }

    /**
     * Example 6.6 on a matrix of your own, with {@link #unevenWeights}. In each row, right of the diagonal, {@code zeros}
     * entries are 0, {@code bounded} are at least −0.1 and as many at most 0.1. The thesis has 5 and 10.
     */
    public static NearestCorrelation boundedCorrelationExample(Matrix c, int zeros, int bounded, long seed) {
        var model = Models.nearestCorrelation(c);
        var box = Box.random(c.rows(), c.rows(), zeros, bounded, new SplittableRandom(seed).split());
        return model.weights(unevenWeights(c.rows(), c.rows(), seed)).bounds(box.lower(), box.upper());
    }

    /**
     * Examples 6.7 and 6.9: C is uniform in [−1, 1], with {@link #unevenWeights} and the constraints of {@link
     * #boundedCorrelationExample} in its leading square. Example 6.7 is 300 × 500, with 1 zero and 2 bounds in a row.
     */
    public static NearestLowRank boundedLowRankExample(
            int rows, int columns, int rank, int zeros, int bounded, long seed) {
        var weights = unevenWeights(rows, columns, seed);
        var random = new SplittableRandom(seed).split();
        var c = Matrix.of(rows, columns, (i, j) -> random.nextDouble(-1, 1));
        var box = Box.random(rows, columns, zeros, bounded, random);
        return Models.nearestLowRank(c, rank).weights(weights).bounds(box.lower(), box.upper());
    }

    private record Box(Matrix lower, Matrix upper) {
        static Box random(int rows, int columns, int zeros, int bounded, SplittableRandom random) {
            int order = Math.min(rows, columns);
            var zero = Patterns.aboveDiagonal(order, zeros, random);
            return new Box(
                    side(rows, columns, zero, Patterns.aboveDiagonal(order, bounded, random), -1),
                    side(rows, columns, zero, Patterns.aboveDiagonal(order, bounded, random), 1));
        }

        private static Matrix side(int rows, int columns, Matrix zero, Matrix bounded, double sign) {
            return Matrix.of(rows, columns, (i, j) -> {
                boolean inside = Math.max(i, j) < zero.rows();
                if (inside && zero.get(i, j) != 0) {
                    return 0;
                }
                return sign * (inside && bounded.get(i, j) != 0 ? BOUND : Double.POSITIVE_INFINITY);
            });
        }
    }
}
