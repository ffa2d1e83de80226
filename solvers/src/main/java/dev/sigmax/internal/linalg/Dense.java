package dev.sigmax.internal.linalg;

import dev.sigmax.base.Words;
import java.nio.DoubleBuffer;

/** A mutable row-major matrix in native memory, or a rectangular view of one. */
public final class Dense {
    /** A transposition reads this many rows at a time, which stay in the first-level cache. */
    private static final int TILE = 32;

    private final DoubleBuffer data;
    private final int rows;
    private final int columns;
    private final int stride;

    Dense(DoubleBuffer data, int rows, int columns, int stride) {
        this.data = data;
        this.rows = rows;
        this.columns = columns;
        this.stride = stride;
    }

    /** A new matrix of zeros. */
    public static Dense zeros(int rows, int columns) {
        return new Dense(NativeMemory.doubles((long) rows * columns), rows, columns, columns);
    }

    /** A copy of entries listed row by row. */
    public static Dense of(int rows, int columns, double[] entries) {
        return zeros(rows, columns).load(entries);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The distance between rows, as BLAS wants it. */
    int stride() {
        return Math.max(1, stride);
    }

    DoubleBuffer buffer() {
        return data;
    }

    public double get(int i, int j) {
        return data.get(i * stride + j);
    }

    public void set(int i, int j, double value) {
        data.put(i * stride + j, value);
    }

    public void add(int i, int j, double value) {
        set(i, j, get(i, j) + value);
    }

    /** Copies row i into the start of {@code target}. */
    public void getRow(int i, double[] target) {
        data.get(i * stride, target, 0, columns);
    }

    /** Overwrites row i from the start of {@code source}. */
    public void setRow(int i, double[] source) {
        data.put(i * stride, source, 0, columns);
    }

    /** Copies {@code length} entries of row i, from column j on, to {@code target[at]} and on. */
    public void getRun(int i, int j, double[] target, int at, int length) {
        data.get(i * stride + j, target, at, length);
    }

    /** Overwrites {@code length} entries of row i, from column j on. */
    public void setRun(int i, int j, double[] source, int at, int length) {
        data.put(i * stride + j, source, at, length);
    }

    /** A view that shares this matrix's memory. */
    public Dense block(int row, int column, int height, int width) {
        int start = height == 0 || width == 0 ? 0 : row * stride + column;
        return new Dense(data.slice(start, data.capacity() - start), height, width, stride);
    }

    /** A view of {@code count} whole rows. */
    public Dense rowBlock(int first, int count) {
        return block(first, 0, count, columns);
    }

    /** The same memory under another shape. The rows must follow each other without gaps. */
    public Dense reshape(int height, int width) {
        if ((rows > 1 && stride != columns) || (long) height * width != (long) rows * columns) {
            throw new IllegalStateException("This view cannot be reshaped to " + Words.shape(height, width));
        }
        return new Dense(data, height, width, width);
    }

    /** Overwrites this matrix with entries listed row by row, and returns it. */
    public Dense load(double[] entries) {
        if (stride == columns) {
            data.put(0, entries, 0, rows * columns);
        } else {
            for (int i = 0; i < rows; i++) {
                setRun(i, 0, entries, i * columns, columns);
            }
        }
        return this;
    }

    /** Overwrites this matrix with another of its shape, and returns it. */
    public Dense load(Dense source) {
        if (stride == columns && source.stride == columns) {
            data.put(0, source.data, 0, rows * columns);
        } else {
            for (int i = 0; i < rows && columns > 0; i++) {
                data.put(i * stride, source.data, i * source.stride, columns);
            }
        }
        return this;
    }

    /** Overwrites this matrix with the transpose of another, and returns it. */
    public Dense loadTransposed(Dense source) {
        for (int left = 0; left < columns && rows > 0; left += TILE) {
            int width = Math.min(TILE, columns - left);
            Lapack.transpose(source.rowBlock(left, width), block(0, left, rows, width));
        }
        return this;
    }

    /** Sets every entry to zero, and returns this matrix. */
    public Dense clear() {
        var zeros = new double[columns];
        for (int i = 0; i < rows && columns > 0; i++) {
            setRow(i, zeros);
        }
        return this;
    }

    /** Copies the upper triangle onto the lower, and returns this matrix. */
    public Dense mirrorUpper() {
        for (int top = 0; top < rows; top += TILE) {
            int end = Math.min(rows, top + TILE);
            for (int i = top; i < end; i++) {
                for (int j = top; j < i; j++) {
                    set(i, j, get(j, i));
                }
            }
            block(end, top, rows - end, end - top).loadTransposed(block(top, end, end - top, rows - end));
        }
        return this;
    }

    /** The entries, row by row, on the heap. */
    public double[] toArray() {
        var entries = new double[rows * columns];
        if (stride == columns) {
            data.get(0, entries);
        } else {
            for (int i = 0; i < rows && columns > 0; i++) {
                getRun(i, 0, entries, i * columns, columns);
            }
        }
        return entries;
    }

    public Dense copy() {
        return zeros(rows, columns).load(this);
    }

    public Dense transposed() {
        return zeros(columns, rows).loadTransposed(this);
    }
}
