package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;

/**
 * A space of matrices, and how one is laid out as a flat vector. A general matrix is listed row by row. A symmetric
 * one lists its upper triangle, with entries off the diagonal multiplied by √2, so that inner products carry over.
 */
public record Shape(int rows, int columns, boolean symmetric) {
    public static final double ROOT_TWO = Math.sqrt(2);

    public static Shape vector(int size) {
        return new Shape(size, 1, false);
    }

    public static Shape general(int rows, int columns) {
        return new Shape(rows, columns, false);
    }

    public static Shape symmetric(int order) {
        return new Shape(order, order, true);
    }

    /** The length of the flat vector. */
    public int size() {
        long size = symmetric ? rows * (rows + 1L) / 2 : (long) rows * columns;
        if (size > NativeMemory.MAX_DOUBLES) {
            throw new SigmaxException("A " + this + " matrix needs " + Words.bytes(8.0 * size)
                    + " of memory for each copy, which is beyond the limit of 2 GB: use a smaller problem.");
        }
        return (int) size;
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

    /** A flat vector as a whole matrix in new memory. */
    public Dense matrix(double[] flat) {
        var result = unpack(flat, Dense.zeros(rows, columns));
        return symmetric ? result.mirrorUpper() : result;
    }

    /** The flat form of a matrix. Of a symmetric one, only the upper triangle is read. */
    public double[] pack(Dense source) {
        if (!symmetric) {
            return source.toArray();
        }
        var flat = new double[size()];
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
