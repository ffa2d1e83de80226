package dev.sigmax.internal.linalg;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;

/**
 * A space of matrices, and how one is laid out as a flat vector. A general matrix is listed row by row. A symmetric
 * one lists its upper triangle, with entries off the diagonal multiplied by √2, so that inner products carry over.
 *
 * <p>A complex entry is its real part followed by its imaginary part, so the flat inner product is Re tr(A*B). A complex
 * matrix that is {@code symmetric} is Hermitian: its diagonal is real, and lists no imaginary parts.
 */
public record Shape(int rows, int columns, boolean symmetric, Field field) {
    public static final double ROOT_TWO = Math.sqrt(2);

    /** The longest array that every JVM allows. */
    static final int MAX_SIZE = Integer.MAX_VALUE - 8;

    /** A space of real matrices. */
    public Shape(int rows, int columns, boolean symmetric) {
        this(rows, columns, symmetric, Field.REAL);
    }

    public static Shape vector(int size) {
        return new Shape(size, 1, false);
    }

    public static Shape general(int rows, int columns) {
        return new Shape(rows, columns, false);
    }

    public static Shape symmetric(int order) {
        return new Shape(order, order, true);
    }

    public boolean isComplex() {
        return field == Field.COMPLEX;
    }

    /** The same shape with other numbers. */
    public Shape over(Field other) {
        return other == field ? this : new Shape(rows, columns, symmetric, other);
    }

    /** The same shape with all entries listed. */
    public Shape general() {
        return symmetric ? new Shape(rows, columns, false, field) : this;
    }

    /** The real shape whose flat places name this one's entries. In a Hermitian matrix (i, j) and (j, i) need two. */
    public Shape places() {
        return isComplex() ? general(rows, columns) : this;
    }

    /** The number of independent real entries, which may be beyond what a flat vector can hold. */
    public long dimension() {
        return symmetric ? rows + field.width() * (rows * (rows - 1L) / 2) : (long) field.width() * rows * columns;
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

    /** Where entry (i, j) lies in the flat vector; of a complex one, its real part. */
    public int index(int i, int j) {
        if (!symmetric) {
            return field.width() * (i * columns + j);
        }
        int low = Math.min(i, j);
        int high = Math.max(i, j);
        return isComplex()
                ? low * (2 * rows - low) + Math.max(0, 2 * (high - low) - 1)
                : (int) (low * (2L * rows - low - 1) / 2) + high;
    }

    /** The flat entry after {@link #index}, times this sign, stands for the imaginary part of entry (i, j). Zero if it has none. */
    public int imaginarySign(int i, int j) {
        return !isComplex() ? 0 : symmetric ? Integer.signum(j - i) : 1;
    }

    /** The row of a flat entry; in a symmetric matrix, the smaller of its two indices. */
    public int row(int index) {
        if (!symmetric) {
            return index / field.width() / columns;
        }
        if (isComplex()) {
            return (int) (rows - Math.sqrt((double) rows * rows - index));
        }
        double width = 2.0 * rows + 1;
        return (int) ((width - Math.sqrt(width * width - 8.0 * index)) / 2);
    }

    /** The column of a flat entry. */
    public int column(int index) {
        if (!symmetric) {
            return index / field.width() % columns;
        }
        int row = row(index);
        return row + (index - index(row, row) + field.width() - 1) / field.width();
    }

    /** Whether a flat entry is an imaginary part. */
    public boolean isImaginary(int index) {
        return isComplex() && index != index(row(index), column(index));
    }

    /** Numbers in the layout of the real shape, with each given to both parts of a complex entry. */
    public double[] spread(double[] ofEntries) {
        if (!isComplex() || !symmetric) {
            return field.spread(ofEntries);
        }
        var flat = new double[size()];
        int next = 0;
        for (int i = 0; i < rows; i++) {
            for (int j = i; j < rows; j++) {
                flat[index(i, j)] = ofEntries[next];
                flat[index(i, j) + imaginarySign(i, j)] = ofEntries[next++];
            }
        }
        return flat;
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

    /** A matrix of this shape, with arbitrary contents. */
    public Dense allocate(Workspace owner) {
        return field.matrix(rows, columns, owner);
    }

    /** Writes a flat vector into a matrix: of a symmetric one, the upper triangle only. Returns the matrix. */
    public Dense unpack(double[] flat, Dense target) {
        if (!symmetric) {
            return target.load(flat);
        }
        int width = field.width();
        var line = new double[width * rows];
        for (int i = 0; i < rows; i++) {
            int start = index(i, i);
            int length = width * (rows - i);
            line[0] = flat[start];
            System.arraycopy(flat, start + 1, line, width, length - width);
            for (int j = width; j < length; j++) {
                line[j] *= 1 / ROOT_TWO;
            }
            target.setRun(i, width * i, line, 0, length);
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
        var result = unpack(flat, allocate(Workspace.COLLECTED));
        return symmetric ? field.mirrorUpper(result) : result;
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
                && matrix.columns() == field.width() * columns
                && flat.backend() == matrix.backend());
        return flat.backend();
    }

    double[] pack(Dense source, double[] flat) {
        if (!symmetric) {
            return source.read(flat);
        }
        int width = field.width();
        for (int i = 0; i < rows; i++) {
            int start = index(i, i);
            int length = width * (rows - i - 1);
            flat[start] = source.get(i, width * i);
            source.getRun(i, width * (i + 1), flat, start + 1, length);
            for (int k = start + 1; k <= start + length; k++) {
                flat[k] *= ROOT_TWO;
            }
        }
        return flat;
    }

    @Override
    public String toString() {
        return (!isComplex() ? "" : symmetric ? "Hermitian " : "complex ") + Words.shape(rows, columns);
    }
}
