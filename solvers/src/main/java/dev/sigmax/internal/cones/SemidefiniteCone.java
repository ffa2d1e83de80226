package dev.sigmax.internal.cones;

import dev.sigmax.base.Lazy;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The positive semidefinite matrices whose nonzero entries lie in a pattern. Its vectors list the pattern's entries of
 * the upper triangle, row by row, with √2 off the diagonal. The pattern holds the diagonal.
 */
public final class SemidefiniteCone implements Cone {
    private final int order;
    private final int @Nullable [] places;
    private final Lazy<int[][]> indices = new Lazy<>(this::listIndices);

    /** Without a list of flat places, the pattern is the whole triangle. */
    public SemidefiniteCone(int order, int @Nullable [] places) {
        this.order = order;
        this.places = places;
    }

    private int[][] listIndices() {
        var shape = Shape.symmetric(order);
        var flat = places != null ? places : IntStream.range(0, shape.size()).toArray();
        return new int[][] {
            Arrays.stream(flat).map(shape::row).toArray(),
            Arrays.stream(flat).map(shape::column).toArray()
        };
    }

    public int order() {
        return order;
    }

    /** Whether the pattern is the whole triangle. */
    public boolean isFull() {
        return places == null;
    }

    /** The row of each of the pattern's entries. */
    public int[] rows() {
        return indices.get()[0];
    }

    /** The column of each, which is no less than its row. */
    public int[] columns() {
        return indices.get()[1];
    }

    @Override
    public int size() {
        return places != null ? places.length : Shape.symmetric(order).size();
    }

    @Override
    public int degree() {
        return order;
    }

    @Override
    public Pair centre() {
        var identity = Vectors.of(size(), e -> rows()[e] == columns()[e] ? 1 : 0);
        var matrix = matrix(identity);
        return new SemidefinitePair(this, identity, matrix, matrix, matrix, matrix);
    }

    /** The whole matrix of a vector. */
    double[][] matrix(double[] v) {
        return overwrite(new double[order][order], v);
    }

    /** Writes a vector onto the pattern's entries of a matrix, and returns that. */
    double[][] overwrite(double[][] a, double[] v) {
        var rows = rows();
        var columns = columns();
        for (int e = 0; e < v.length; e++) {
            double entry = rows[e] == columns[e] ? v[e] : v[e] / Shape.ROOT_TWO;
            a[rows[e]][columns[e]] = entry;
            a[columns[e]][rows[e]] = entry;
        }
        return a;
    }

    /** The vector of a matrix's symmetric part. */
    double[] vector(double[][] a) {
        var rows = rows();
        var columns = columns();
        var v = new double[rows.length];
        for (int e = 0; e < v.length; e++) {
            v[e] = rows[e] == columns[e]
                    ? a[rows[e]][rows[e]]
                    : (a[rows[e]][columns[e]] + a[columns[e]][rows[e]]) / Shape.ROOT_TWO;
        }
        return v;
    }

    /** The rows in which the matrix of a vector is not zero. */
    int[] usedRows(double[] v) {
        var rows = rows();
        var columns = columns();
        var used = new BitSet();
        for (int e = 0; e < v.length; e++) {
            if (v[e] != 0) {
                used.set(rows[e]);
                used.set(columns[e]);
            }
        }
        return used.stream().toArray();
    }

    /** Adds VB to the target, where V is the matrix of a vector, in time proportional to the pattern. */
    double[][] addProduct(double[] v, double[][] b, double[][] target) {
        var rows = rows();
        var columns = columns();
        for (int e = 0; e < v.length; e++) {
            if (v[e] == 0) {
                continue;
            }
            if (rows[e] == columns[e]) {
                Vectors.addTo(target[rows[e]], v[e], b[rows[e]]);
            } else {
                Vectors.addTo(target[rows[e]], v[e] / Shape.ROOT_TWO, b[columns[e]]);
                Vectors.addTo(target[columns[e]], v[e] / Shape.ROOT_TWO, b[rows[e]]);
            }
        }
        return target;
    }

    /** The vector of the symmetric part of ABᵀ, of which no other entry is formed. */
    double[] sampled(double[][] a, double[][] b) {
        var rows = rows();
        var columns = columns();
        return Vectors.of(
                rows.length,
                e -> rows[e] == columns[e]
                        ? Vectors.dot(a[rows[e]], b[rows[e]])
                        : (Vectors.dot(a[rows[e]], b[columns[e]]) + Vectors.dot(a[columns[e]], b[rows[e]]))
                                / Shape.ROOT_TWO);
    }
}
