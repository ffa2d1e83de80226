package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;

/**
 * A space of matrices, and how one is laid out as a flat vector. A general matrix is listed row by row. A symmetric
 * one lists its upper triangle, with entries off the diagonal multiplied by √2, so that inner products carry over.
 */
public record Shape(int rows, int columns, boolean symmetric) {
    public static final double ROOT_TWO = Math.sqrt(2);

    /** The longest array that every JVM allows. */
    static final int MAX_SIZE = Integer.MAX_VALUE - 8;

    public static Shape vector(int size) {
        return new Shape(size, 1, false);
    }

    public static Shape general(int rows, int columns) {
        return new Shape(rows, columns, false);
    }

    public static Shape symmetric(int order) {
        return new Shape(order, order, true);
    }

    /** The number of independent entries, which may be beyond what a flat vector can hold. */
    public long dimension() {
        return symmetric ? rows * (rows + 1L) / 2 : (long) rows * columns;
    }

    /** The length of the flat vector. */
    public int size() {
        if (dimension() > MAX_SIZE) {
            throw new SigmaxException("A " + this + " matrix needs " + Words.bytes(8.0 * dimension())
                    + " of memory for each copy, which is beyond the limit of " + Words.bytes(8.0 * MAX_SIZE)
                    + ": use a smaller problem.");
        }
        return (int) dimension();
    }

    /** Where entry (i, j) lies in the flat vector. */
    public int index(int i, int j) {
        if (!symmetric) {
            return i * columns + j;
        }
        int low = Math.min(i, j);
        return (int) (low * (2L * rows - low - 1) / 2) + Math.max(i, j);
    }

    /** The row of a flat entry; in a symmetric matrix, the smaller of its two indices. */
    public int row(int index) {
        if (!symmetric) {
            return index / columns;
        }
        double width = 2.0 * rows + 1;
        return (int) ((width - Math.sqrt(width * width - 8.0 * index)) / 2);
    }

    /** The column of a flat entry. */
    public int column(int index) {
        return index - index(row(index), symmetric ? row(index) : 0) + (symmetric ? row(index) : 0);
    }

    /** The flat entry divided by the matrix entry (i, j). */
    public double weight(int i, int j) {
        return symmetric && i != j ? ROOT_TWO : 1;
    }

    /** The flat form of the identity. */
    public double[] identity() {
        var flat = new double[size()];
        for (int i = 0; i < Math.min(rows, columns); i++) {
            flat[index(i, i)] = 1;
        }
        return flat;
    }

    /** Writes a flat vector into a matrix: of a symmetric one, the upper triangle only. Returns the matrix. */
    public Dense unpack(double[] flat, Dense target) {
        if (!symmetric) {
            return target.load(flat);
        }
        var line = new double[rows];
        for (int i = 0; i < rows; i++) {
            int start = index(i, i);
            System.arraycopy(flat, start, line, 0, rows - i);
            for (int j = 1; j < rows - i; j++) {
                line[j] *= 1 / ROOT_TWO;
            }
            target.setRun(i, i, line, 0, rows - i);
        }
        return target;
    }

    /** The same for a back end's vector. */
    public Dense unpack(Flat flat, Dense target) {
        backend(flat, target).unpack(this, flat, target);
        return target;
    }

    /** A flat vector as a whole matrix in new memory. */
    public Dense matrix(double[] flat) {
        var result = unpack(flat, Dense.zeros(rows, columns));
        return symmetric ? result.mirrorUpper() : result;
    }

    /** The flat form of a matrix. Of a symmetric one, only the upper triangle is read. */
    public double[] pack(Dense source) {
        return symmetric ? pack(source, new double[size()]) : source.toArray();
    }

    /** The same into a back end's vector, which it returns. */
    public Flat pack(Dense source, Flat target) {
        backend(target, source).pack(this, source, target);
        return target;
    }

    private Backend backend(Flat flat, Dense matrix) {
        Blas.require(flat.size() == size()
                && matrix.rows() == rows
                && matrix.columns() == columns
                && flat.backend() == matrix.backend());
        return flat.backend();
    }

    double[] pack(Dense source, double[] flat) {
        if (!symmetric) {
            return source.read(flat);
        }
        for (int i = 0; i < rows; i++) {
            int start = index(i, i);
            source.getRun(i, i, flat, start, rows - i);
            for (int k = start + 1; k < start + rows - i; k++) {
                flat[k] *= ROOT_TWO;
            }
        }
        return flat;
    }

    @Override
    public String toString() {
        return Words.shape(rows, columns);
    }
}
