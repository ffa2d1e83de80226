package dev.sigmax.internal.linalg;

import dev.sigmax.base.Words;
import java.util.Arrays;

/** A mutable row-major matrix in a back end's memory, or a rectangular view of one. */
public final class Dense {
    private final Memory memory;
    private final long start;
    private final int rows;
    private final int columns;
    private final int stride;

    Dense(Memory memory, long start, int rows, int columns, int stride) {
        this.memory = memory;
        this.start = start;
        this.rows = rows;
        this.columns = columns;
        this.stride = stride;
    }

    /** A new matrix of zeros on the host, which lives as long as it can be reached. */
    public static Dense zeros(int rows, int columns) {
        var memory = new HostMemory(Backend.host(), NativeMemory.collected((long) rows * columns));
        return new Dense(memory, 0, rows, columns, columns);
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

    /** The number of entries. */
    public long entries() {
        return (long) rows * columns;
    }

    public Backend backend() {
        return memory.backend();
    }

    /** A new workspace on the same back end, for temporaries. */
    public Workspace scratch() {
        return new Workspace(backend());
    }

    /** The distance between rows, as BLAS wants it. */
    int stride() {
        return Math.max(1, stride);
    }

    Memory memory() {
        return memory;
    }

    /** Where entry (i, j) lies in the memory. */
    long place(int i, int j) {
        return start + (long) i * stride + j;
    }

    /** Whether the rows follow each other without gaps. */
    boolean isContiguous() {
        return rows <= 1 || stride == columns;
    }

    public double get(int i, int j) {
        return memory.get(place(i, j));
    }

    public void set(int i, int j, double value) {
        memory.set(place(i, j), value);
    }

    public void add(int i, int j, double value) {
        set(i, j, get(i, j) + value);
    }

    /** Copies row i into the start of {@code target}. */
    public void getRow(int i, double[] target) {
        getRun(i, 0, target, 0, columns);
    }

    /** Overwrites row i from the start of {@code source}. */
    public void setRow(int i, double[] source) {
        setRun(i, 0, source, 0, columns);
    }

    /** Copies {@code length} entries of row i, from column j on, to {@code target[at]} and on. */
    public void getRun(int i, int j, double[] target, int at, int length) {
        memory.read(place(i, j), target, at, length);
    }

    /** Overwrites {@code length} entries of row i, from column j on. */
    public void setRun(int i, int j, double[] source, int at, int length) {
        memory.write(place(i, j), source, at, length);
    }

    /** A view that shares this matrix's memory. */
    public Dense block(int row, int column, int height, int width) {
        return new Dense(memory, height == 0 || width == 0 ? start : place(row, column), height, width, stride);
    }

    /** A view of {@code count} whole rows. */
    public Dense rowBlock(int first, int count) {
        return block(first, 0, count, columns);
    }

    /** A view of the diagonal, as one column. */
    public Dense diagonal() {
        return new Dense(memory, start, Math.min(rows, columns), 1, stride + 1);
    }

    /** The same memory under another shape. The rows must follow each other without gaps. */
    public Dense reshape(int height, int width) {
        if (!isContiguous() || (long) height * width != entries()) {
            throw new IllegalStateException("This view cannot be reshaped to " + Words.shape(height, width));
        }
        return new Dense(memory, start, height, width, width);
    }

    /** Overwrites this matrix with entries listed row by row, and returns it. */
    public Dense load(double[] entries) {
        if (isContiguous()) {
            memory.write(start, entries, 0, Math.toIntExact(entries()));
        } else {
            for (int i = 0; i < rows && columns > 0; i++) {
                setRun(i, 0, entries, i * columns, columns);
            }
        }
        return this;
    }

    /** Overwrites this matrix with a vector's entries, row by row, and returns it. */
    public Dense load(Flat entries) {
        return Shape.general(rows, columns).unpack(entries, this);
    }

    /** Overwrites this matrix with another of its shape, which may lie on another back end, and returns it. */
    public Dense load(Dense source) {
        Blas.require(source.rows == rows && source.columns == columns);
        if (source.backend() == backend()) {
            backend().copy(source, this);
        } else {
            for (int i = 0; i < rows; i++) {
                rowBlock(i, 1).load(source.rowBlock(i, 1).toArray());
            }
        }
        return this;
    }

    /** Overwrites this matrix with the transpose of another, and returns it. */
    public Dense loadTransposed(Dense source) {
        Blas.require(source.rows == columns && source.columns == rows);
        Blas.backend(source, this).transpose(source, this);
        return this;
    }

    /** Overwrites row k with {@code factors[k]} times row {@code indices[k]} of the source, and returns this matrix. */
    public Dense loadRows(Dense source, int[] indices, double[] factors) {
        Blas.require(indices.length == rows && factors.length == rows && source.columns == columns);
        Blas.backend(source, this).gatherRows(source, indices, factors, this);
        return this;
    }

    /** Overwrites this matrix with Diag(factors) times another, and returns it. */
    public Dense loadScaled(Dense source, double[] factors) {
        var indices = new int[source.rows];
        Arrays.setAll(indices, i -> i);
        return loadRows(source, indices, factors);
    }

    /** Overwrites this matrix with A ∘ B, either of which it may be, and returns it. */
    public Dense loadProduct(Dense a, Dense b) {
        Blas.require(a.rows == rows && a.columns == columns && b.rows == rows && b.columns == columns);
        Blas.backend(a, b, this).multiplyEntries(a, b, this);
        return this;
    }

    /** Sets every entry to zero, and returns this matrix. */
    public Dense clear() {
        backend().clear(this);
        return this;
    }

    /** Copies the upper triangle onto the lower, and returns this matrix. */
    public Dense mirrorUpper() {
        Blas.require(rows <= columns);
        backend().mirrorUpper(this);
        return this;
    }

    /** The entries, row by row, on the heap. */
    public double[] toArray() {
        return read(new double[Shape.general(rows, columns).size()]);
    }

    /** Writes the entries, row by row, into an array of their number, and returns it. */
    double[] read(double[] target) {
        if (isContiguous()) {
            memory.read(start, target, 0, target.length);
        } else {
            for (int i = 0; i < rows && columns > 0; i++) {
                getRun(i, 0, target, i * columns, columns);
            }
        }
        return target;
    }

    /** A copy on the host. */
    public Dense copy() {
        return zeros(rows, columns).load(this);
    }

    /** The transpose of a host's matrix, in new memory. */
    public Dense transposed() {
        return zeros(columns, rows).loadTransposed(this);
    }
}
