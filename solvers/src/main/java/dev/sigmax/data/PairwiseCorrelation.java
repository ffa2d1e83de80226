package dev.sigmax.data;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Pearson's correlations from a table with gaps. The sums over shared rows are four matrix products. */
final class PairwiseCorrelation {
    /** Where a pair's variance is less than this share of its sum of squares, the products have lost it to rounding. */
    private static final double CANCELLATION = 1e-6;

    private PairwiseCorrelation() {}

    static Matrix of(Matrix table) {
        var data = Checks.finiteOrMissing(table, "The table").dense().transposed();
        int n = data.rows();
        var centred = Dense.zeros(n, data.columns());
        var squares = Dense.zeros(n, data.columns());
        var present = Dense.zeros(n, data.columns());
        for (int i = 0; i < n; i++) {
            var column = data.rowBlock(i, 1).toArray();
            double mean = Arrays.stream(column)
                    .filter(x -> !Double.isNaN(x))
                    .average()
                    .orElse(0);
            var deviations = Vectors.of(column.length, k -> Double.isNaN(column[k]) ? 0 : column[k] - mean);
            centred.setRow(i, deviations);
            squares.setRow(i, Vectors.times(deviations, deviations));
            present.setRow(i, Vectors.of(column.length, k -> Double.isNaN(column[k]) ? 0 : 1));
        }
        var counts = Blas.gram(1, present, false, 0, Dense.zeros(n, n));
        var sums = Blas.multiplyByTranspose(1, centred, present, 0, Dense.zeros(n, n));
        var sumsOfSquares = Blas.multiplyByTranspose(1, squares, present, 0, Dense.zeros(n, n));
        var result = Blas.gram(1, centred, false, 0, Dense.zeros(n, n));
        for (int i = 0; i < n; i++) {
            result.set(i, i, 1);
            for (int j = i + 1; j < n; j++) {
                double count = counts.get(i, j);
                double first = sumsOfSquares.get(i, j) - sums.get(i, j) * sums.get(i, j) / count;
                double second = sumsOfSquares.get(j, i) - sums.get(j, i) * sums.get(j, i) / count;
                boolean accurate = first > CANCELLATION * sumsOfSquares.get(i, j)
                        && second > CANCELLATION * sumsOfSquares.get(j, i);
                double correlation = accurate
                        ? (result.get(i, j) - sums.get(i, j) * sums.get(j, i) / count)
                                / (Math.sqrt(first) * Math.sqrt(second))
                        : directly(data, i, j);
                result.set(i, j, Math.max(-1, Math.min(1, correlation)));
            }
        }
        return Storage.matrix(result.mirrorUpper()).withLabels(table.columnLabels(), table.columnLabels());
    }

    /** One pair by the definition. It is 0/0, and so missing, if either column is constant over the shared rows. */
    private static double directly(Dense data, int i, int j) {
        var shared = IntStream.range(0, data.columns())
                .filter(k -> !Double.isNaN(data.get(i, k) + data.get(j, k)))
                .toArray();
        var pair = IntStream.of(i, j)
                .mapToObj(column -> {
                    var steps =
                            Vectors.of(shared.length, k -> data.get(column, shared[k]) - data.get(column, shared[0]));
                    return Vectors.plus(steps, -Vectors.sum(steps) / shared.length, Vectors.filled(shared.length, 1));
                })
                .toList();
        return Vectors.dot(pair.get(0), pair.get(1)) / (Vectors.norm(pair.get(0)) * Vectors.norm(pair.get(1)));
    }
}
