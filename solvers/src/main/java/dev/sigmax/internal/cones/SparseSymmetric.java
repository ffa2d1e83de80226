package dev.sigmax.internal.cones;

import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One variable's matrix A in a semidefinite block: the entries of its upper triangle, and the same matrix as a short sum
 * of products leftₜ rightₜᵀ of sparse vectors.
 *
 * @param variable the variable's index in the whole problem
 * @param products a single one, whose two vectors are parallel, if A has rank one
 */
record SparseSymmetric(int variable, int[] rows, int[] columns, double[] values, List<Product> products) {
    /** Entries that differ from those of a matrix of rank one by no more than this, relatively, are rounded. */
    private static final double ROUNDING = 1e-15;

    record SparseVector(int[] places, double[] values) {
        double dot(double[] dense) {
            double sum = 0;
            for (int k = 0; k < places.length; k++) {
                sum += values[k] * dense[places[k]];
            }
            return sum;
        }

        /** The product with a symmetric matrix. A unit vector gives the matrix's own row. */
        double[] times(double[][] a) {
            var sum = values[0] == 1 && places.length == 1 ? a[places[0]] : Vectors.times(values[0], a[places[0]]);
            for (int k = 1; k < places.length; k++) {
                Vectors.addTo(sum, values[k], a[places[k]]);
            }
            return sum;
        }
    }

    record Product(SparseVector left, SparseVector right) {}

    static SparseSymmetric of(int variable, int[] rows, int[] columns, double[] values) {
        var single = rankOne(rows, columns, values);
        return new SparseSymmetric(
                variable, rows, columns, values, single != null ? List.of(single) : byCover(rows, columns, values));
    }

    boolean isRankOne() {
        return products.size() == 1;
    }

    /** A matrix of rank one is its first row's outer product, over that row's diagonal entry. */
    private static @Nullable Product rankOne(int[] rows, int[] columns, double[] values) {
        int width = 1;
        while (width < rows.length && rows[width] == rows[0]) {
            width++;
        }
        if (rows[0] != columns[0] || rows.length != width * (width + 1L) / 2) {
            return null;
        }
        for (int i = 0, e = 0; i < width; i++) {
            for (int j = i; j < width; j++, e++) {
                if (rows[e] != columns[i]
                        || columns[e] != columns[j]
                        || Math.abs(values[e] - values[i] * values[j] / values[0])
                                > 4 * ROUNDING * Math.abs(values[e])) {
                    return null;
                }
            }
        }
        var places = Arrays.copyOf(columns, width);
        var first = Arrays.copyOf(values, width);
        return new Product(
                new SparseVector(places, Vectors.of(width, k -> first[k] / first[0])), new SparseVector(places, first));
    }

    /** Gives each entry to the fuller of its row and its column. Then A is Σ (eᵣbᵣᵀ + bᵣeᵣᵀ) over few rows r, even for an arrow. */
    private static List<Product> byCover(int[] rows, int[] columns, double[] values) {
        var degrees = new int[Arrays.stream(columns).max().orElse(0) + 1];
        for (int e = 0; e < rows.length; e++) {
            degrees[rows[e]]++;
            degrees[columns[e]]++;
        }
        var halves = new Sparse.Builder(degrees.length, degrees.length);
        for (int e = 0; e < rows.length; e++) {
            boolean byRow = degrees[rows[e]] >= degrees[columns[e]];
            halves.add(
                    byRow ? rows[e] : columns[e],
                    byRow ? columns[e] : rows[e],
                    rows[e] == columns[e] ? values[e] / 2 : values[e]);
        }
        var half = halves.build();
        var products = new ArrayList<Product>();
        for (int start = 0; start < half.count(); start = half.rowEnd(start)) {
            var unit = new SparseVector(new int[] {half.row(start)}, new double[] {1});
            var row = new SparseVector(
                    IntStream.range(start, half.rowEnd(start)).map(half::column).toArray(),
                    IntStream.range(start, half.rowEnd(start))
                            .mapToDouble(half::value)
                            .toArray());
            products.add(new Product(unit, row));
            products.add(new Product(row, unit));
        }
        return products;
    }
}
