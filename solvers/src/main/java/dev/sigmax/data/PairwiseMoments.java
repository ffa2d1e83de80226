package dev.sigmax.data;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sums that covariances and correlations need, for each pair of columns over the rows that have both. With X the
 * centred table, zero in its gaps, and P the pattern of what is present, they are PᵀP, XᵀX, XᵀP and (X∘X)ᵀP. Rows are
 * taken a block at a time, so the memory does not grow with them.
 */
final class PairwiseMoments {
    /** Where a pair's variance is less than this share of its sum of squares, the products have lost it to rounding. */
    private static final double CANCELLATION = 1e-6;

    /** Enough rows for the products to run at the processor's peak. */
    private static final int BLOCK_ROWS = 512;

    private final List<String> labels;
    private final Dense table;
    private final int n;
    private final Dense counts;
    private final Dense products;
    private final Dense sums;
    private final Dense squares;

    /** The table's columns as rows, which is made when the first pair has to be summed again. */
    private @Nullable Dense columns;

    PairwiseMoments(Matrix given) {
        labels = given.columnLabels();
        table = Checks.finiteOrMissing(given, "The table").dense();
        n = table.columns();
        counts = Dense.zeros(n, n);
        products = Dense.zeros(n, n);
        sums = Dense.zeros(n, n);
        squares = Dense.zeros(n, n);
        accumulate();
    }

    /** Each column's mean over the rows that have it, or 0 if none does. */
    static double[] means(Dense table) {
        var totals = new double[table.columns()];
        var present = new int[totals.length];
        var row = new double[totals.length];
        for (int k = 0; k < table.rows(); k++) {
            table.getRow(k, row);
            for (int j = 0; j < row.length; j++) {
                if (!Double.isNaN(row[j])) {
                    totals[j] += row[j];
                    present[j]++;
                }
            }
        }
        return Vectors.of(totals.length, j -> totals[j] / Math.max(1, present[j]));
    }

    private void accumulate() {
        var means = means(table);
        int most = Math.min(BLOCK_ROWS, table.rows());
        var centred = Dense.zeros(most, n);
        var squared = Dense.zeros(most, n);
        var present = Dense.zeros(most, n);
        var row = new double[n];
        var square = new double[n];
        var mark = new double[n];
        for (int top = 0; top < table.rows(); top += most) {
            int height = Math.min(most, table.rows() - top);
            for (int k = 0; k < height; k++) {
                table.getRow(top + k, row);
                for (int j = 0; j < n; j++) {
                    mark[j] = Double.isNaN(row[j]) ? 0 : 1;
                    row[j] = Double.isNaN(row[j]) ? 0 : row[j] - means[j];
                    square[j] = row[j] * row[j];
                }
                centred.setRow(k, row);
                squared.setRow(k, square);
                present.setRow(k, mark);
            }
            var p = present.rowBlock(0, height);
            Blas.gram(1, p, true, 1, counts);
            Blas.gram(1, centred.rowBlock(0, height), true, 1, products);
            Blas.transposeMultiply(1, centred.rowBlock(0, height), p, 1, sums);
            Blas.transposeMultiply(1, squared.rowBlock(0, height), p, 1, squares);
            if (Watcher.CURRENT.get().stopRequested()) {
                throw new SigmaxException("The sums over the table were interrupted.");
            }
        }
    }

    Matrix counts() {
        return symmetric(counts::get);
    }

    Matrix covariance() {
        return symmetric(
                (i, j) -> counts.get(i, j) < 2 ? Double.NaN : scatter(i, j).xy() / (counts.get(i, j) - 1));
    }

    Matrix correlation(int leastOverlap) {
        return symmetric((i, j) -> {
            if (i == j || counts.get(i, j) < Math.max(2, leastOverlap)) {
                return i == j ? 1 : Double.NaN;
            }
            // It is 0/0, and so missing, if either column is constant over the shared rows.
            var scatter = scatter(i, j);
            return Math.max(-1, Math.min(1, scatter.xy() / (Math.sqrt(scatter.xx()) * Math.sqrt(scatter.yy()))));
        });
    }

    private Matrix symmetric(Matrix.Entries upper) {
        var result = Dense.zeros(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                result.set(i, j, upper.at(i, j));
            }
        }
        return Storage.matrix(result.mirrorUpper()).withLabels(labels, labels);
    }

    /** The sums of products of two columns' deviations from their means over the shared rows. */
    private record Scatter(double xx, double xy, double yy) {}

    private Scatter scatter(int i, int j) {
        double count = counts.get(i, j);
        double x = sums.get(i, j);
        double y = sums.get(j, i);
        double xx = squares.get(i, j) - x * x / count;
        double yy = squares.get(j, i) - y * y / count;
        return xx > CANCELLATION * squares.get(i, j) && yy > CANCELLATION * squares.get(j, i)
                ? new Scatter(xx, products.get(i, j) - x * y / count, yy)
                : byDefinition(i, j);
    }

    private Scatter byDefinition(int i, int j) {
        if (columns == null) {
            columns = table.transposed();
        }
        var first = columns.rowBlock(i, 1).toArray();
        var second = columns.rowBlock(j, 1).toArray();
        var shared = IntStream.range(0, first.length)
                .filter(k -> !Double.isNaN(first[k]) && !Double.isNaN(second[k]))
                .toArray();
        var x = deviations(first, shared);
        var y = deviations(second, shared);
        return new Scatter(Vectors.dot(x, x), Vectors.dot(x, y), Vectors.dot(y, y));
    }

    /** The first value is taken off before the mean, so that a constant column gives exact zeros. */
    private static double[] deviations(double[] column, int[] shared) {
        var steps = Vectors.of(shared.length, k -> column[shared[k]] - column[shared[0]]);
        double mean = Vectors.sum(steps) / shared.length;
        return Vectors.of(shared.length, k -> steps[k] - mean);
    }
}
