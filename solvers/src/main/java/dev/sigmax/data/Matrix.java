package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * An immutable matrix of doubles, real or complex, dense or sparse, with optional row and column labels. A vector is one
 * column. Indices start at 0. NaN means "missing".
 */
public final class Matrix {
    /** A rule that gives each entry of a matrix. */
    @FunctionalInterface
    public interface Entries {
        /** The entry in row i and column j. */
        double at(int i, int j);
    }

    private final @Nullable Dense dense;
    private final @Nullable Sparse sparse;

    /** The places that a sparse matrix listed with the value zero. */
    private final @Nullable Sparse listedZeros;

    /** Of a complex matrix, the imaginary part, which is stored as the real part above is. */
    private final @Nullable Matrix imaginary;

    private final List<String> rowLabels;
    private final List<String> columnLabels;
    private final String account;

    /** A real matrix without labels. */
    Matrix(@Nullable Dense dense, @Nullable Sparse sparse, @Nullable Sparse listedZeros) {
        this(dense, sparse, listedZeros, null, List.of(), List.of(), "");
    }

    private Matrix(
            @Nullable Dense dense,
            @Nullable Sparse sparse,
            @Nullable Sparse listedZeros,
            @Nullable Matrix imaginary,
            List<String> rowLabels,
            List<String> columnLabels,
            String account) {
        this.dense = dense;
        this.sparse = sparse;
        this.listedZeros = listedZeros;
        this.imaginary = imaginary;
        this.rowLabels = rowLabels;
        this.columnLabels = columnLabels;
        this.account = account;
    }

    /** A dense matrix with a copy of these rows. */
    @Internal
    public static Matrix of(double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        var result = Dense.zeros(rows.length, width);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != width) {
                throw new SigmaxException("Row " + i + " has " + Words.count(rows[i].length, "entry")
                        + " but row 0 has " + width + ": every row needs the same length.");
            }
            result.setRow(i, rows[i]);
        }
        return Storage.matrix(result);
    }

    /** A dense matrix whose rule is called once for each entry, row by row. */
    @Internal
    public static Matrix of(int rows, int columns, Entries entries) {
        requireShape(rows, columns);
        var result = Dense.zeros(rows, columns);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                result.set(i, j, entries.at(i, j));
            }
        }
        return Storage.matrix(result);
    }

    /** A copy of an ND4J matrix, in doubles. An ND4J vector becomes one column. */
    @Internal
    public static Matrix of(INDArray array) {
        if (array.rank() > 2) {
            throw new SigmaxException("The array has shape " + Arrays.toString(array.shape())
                    + " but a matrix has two axes: take a slice of it first.");
        }
        int rows = array.rank() == 0 ? 1 : (int) array.size(0);
        int columns = array.rank() == 2 ? (int) array.size(1) : 1;
        if (array.isEmpty() || array.length() == 0) {
            return Storage.matrix(Dense.zeros(array.rank() == 0 ? 0 : rows, columns));
        }
        return Storage.matrix(Dense.of(
                rows, columns, array.castTo(DataType.DOUBLE).dup('c').data().asDouble()));
    }

    /** One column with these entries. */
    @Internal
    public static Matrix column(double... entries) {
        return Storage.matrix(Dense.of(entries.length, 1, entries));
    }

    /** A sparse matrix with {@code values[k]} at ({@code rowIndex[k]}, {@code columnIndex[k]}). Repeats add up. */
    @Internal
    public static Matrix sparse(int rows, int columns, int[] rowIndex, int[] columnIndex, double[] values) {
        requireShape(rows, columns);
        if (rowIndex.length != values.length || columnIndex.length != values.length) {
            throw new SigmaxException("There are " + rowIndex.length + " row indices, " + columnIndex.length
                    + " column indices and " + values.length + " values: give one of each for every entry.");
        }
        var result = new SparseEntries(rows, columns);
        for (int k = 0; k < values.length; k++) {
            requireCell(rowIndex[k], columnIndex[k], rows, columns);
            result.add(rowIndex[k], columnIndex[k], values[k]);
        }
        return result.build();
    }

    /** The identity of order n, stored sparsely. */
    @Internal
    public static Matrix identity(int n) {
        requireShape(n, n);
        var ones = new double[n];
        Arrays.fill(ones, 1);
        return Storage.matrix(Sparse.diagonal(ones));
    }

    /** The number of rows. */
    public int rows() {
        return sparse != null ? sparse.rows() : Objects.requireNonNull(dense).rows();
    }

    /** The number of columns. */
    public int columns() {
        return sparse != null ? sparse.columns() : Objects.requireNonNull(dense).columns();
    }

    /** Whether only the nonzero entries are stored. */
    public boolean isSparse() {
        return sparse != null;
    }

    /** Whether it has an imaginary part, even one of zeros. */
    public boolean isComplex() {
        return imaginary != null;
    }

    /** The entry in row i and column j. Of a complex matrix, ask {@code real(Z)} or {@code imaginary(Z)}. */
    public double get(int i, int j) {
        requireReal();
        requireCell(i, j, rows(), columns());
        return sparse != null ? sparse.get(i, j) : dense().get(i, j);
    }

    /** Entry k of a vector, or of a matrix that is read row by row. */
    public double get(int k) {
        if (k < 0 || k >= (long) rows() * columns()) {
            throw new SigmaxException(
                    "There is no entry " + k + " in a " + Storage.shape(this) + " matrix: indices start at 0.");
        }
        return get(k / columns(), k % columns());
    }

    /** The entry with these labels. */
    public double get(String row, String column) {
        return get(Labels.indexOf(rowLabels, row, "row"), Labels.indexOf(columnLabels, column, "column"));
    }

    /** The rows' labels, or an empty list. */
    public List<String> rowLabels() {
        return rowLabels;
    }

    /** The columns' labels, or an empty list. */
    public List<String> columnLabels() {
        return columnLabels;
    }

    /** How this matrix was read from its file, in one line; empty if it came from none. */
    public String account() {
        return account;
    }

    /** The same entries under these labels. An empty list leaves a side without labels. */
    public Matrix withLabels(List<String> rows, List<String> columns) {
        return with(Labels.checked(rows, rows(), "row"), Labels.checked(columns, columns(), "column"), "");
    }

    Matrix with(List<String> rows, List<String> columns, String newAccount) {
        return new Matrix(dense, sparse, listedZeros, imaginary, rows, columns, newAccount);
    }

    /** This real matrix plus i times another of its shape. */
    Matrix withImaginary(Matrix part) {
        return isSparse() && part.isSparse()
                ? new Matrix(null, sparse, listedZeros, part, rowLabels, columnLabels, "")
                : new Matrix(dense(), null, null, Storage.matrix(part.dense()), rowLabels, columnLabels, "");
    }

    Matrix realPart() {
        return imaginary == null ? this : new Matrix(dense, sparse, listedZeros, null, rowLabels, columnLabels, "");
    }

    @Nullable
    Matrix imaginaryPart() {
        return imaginary;
    }

    /** The same entries with the rows' dates spelled as 2016-12-31. {@code pattern}, such as "M/d/yyyy", is how they are spelled now. */
    public Matrix withDates(String pattern) {
        return withLabels(Dates.respelled(rowLabels, pattern), columnLabels);
    }

    /** A number added to every entry. */
    public Matrix plus(double number) {
        var sum = realPart().map(entry -> entry + number);
        return imaginary == null ? sum : sum.withImaginary(imaginary);
    }

    /** A number taken from every entry. */
    public Matrix minus(double number) {
        return plus(-number);
    }

    /** The sum, aligned by label. */
    public Matrix plus(Matrix other) {
        return combine(other, 1, "add");
    }

    /** The difference, aligned by label. */
    public Matrix minus(Matrix other) {
        return combine(other, -1, "subtract");
    }

    private Matrix combine(Matrix other, double factor, String verb) {
        if (isComplexNumber() != other.isComplexNumber()
                && (long) rows() * columns() != (long) other.rows() * other.columns()) {
            return isComplexNumber()
                    ? filling(other).combine(other, factor, verb)
                    : combine(other.filling(this), factor, verb);
        }
        var aligned = Labels.align(other, this, "The second matrix");
        if (rows() != other.rows() || columns() != other.columns()) {
            throw new SigmaxException("Cannot " + verb + " matrices of shapes " + Storage.shape(this) + " and "
                    + Storage.shape(other) + ": they need the same shape.");
        }

        if (isComplex() || aligned.isComplex()) {
            return realPart()
                    .combine(aligned.realPart(), factor, verb)
                    .withImaginary(
                            ComplexMatrices.imaginary(this).combine(ComplexMatrices.imaginary(aligned), factor, verb));
        }
        var result = sparse != null && aligned.sparse != null
                ? Storage.matrix(sparse.plus(aligned.sparse, factor))
                : Storage.matrix(Blas.addTo(factor, aligned.dense(), sparse != null ? dense() : dense().copy()));
        return result.withLabels(
                Labels.either(rowLabels, other.rowLabels), Labels.either(columnLabels, other.columnLabels));
    }

    /** Java has no complex numbers, so a 1 × 1 matrix serves as one. */
    private boolean isComplexNumber() {
        return isComplex() && rows() == 1 && columns() == 1;
    }

    private Matrix filling(Matrix other) {
        return ComplexMatrices.multiple(this, Matrices.ones(other.rows(), other.columns()));
    }

    /** The product of each two entries, aligned by label. */
    public Matrix timesEntrywise(Matrix other) {
        return ComplexMatrices.bilinear(this, other, (x, y) -> MatrixEntries.pairwise(x, y, (a, b) -> a * b));
    }

    /**
     * X with AX = B, where A is this matrix. If A is tall, X minimizes ‖AX − B‖; if it is wide, X is the shortest
     * solution. B's rows are aligned with A's by label. A singular A is refused.
     */
    public Matrix solve(Matrix b) {
        return LinearAlgebra.solve(this, b);
    }

    /** The matrix product. The second factor's rows are aligned with the first's columns by label. */
    public Matrix times(Matrix second) {
        if (columns() != second.rows() && (isComplexNumber() || second.isComplexNumber())) {
            return isComplexNumber() ? ComplexMatrices.multiple(this, second) : ComplexMatrices.multiple(second, this);
        }
        var other = Labels.alignRows(second, columnLabels, "The second factor");
        if (columns() != other.rows()) {
            throw new SigmaxException("Cannot multiply " + Storage.shape(this) + " by " + Storage.shape(other)
                    + ": the first needs as many columns as the second has rows.");
        }
        Matrix result;
        if (isComplex() || other.isComplex()) {
            result = ComplexMatrices.bilinear(with(List.of(), List.of(), ""), other, Matrix::times);
        } else if (sparse != null && other.sparse != null) {
            result = Storage.matrix(sparse.times(other.sparse));
        } else if (sparse != null) {
            result = Storage.matrix(Dense.zeros(rows(), other.columns()));
            for (int k = 0; k < sparse.count(); k++) {
                Blas.addTo(
                        sparse.value(k),
                        other.dense().rowBlock(sparse.column(k), 1),
                        result.dense().rowBlock(sparse.row(k), 1));
            }
        } else if (other.sparse != null) {
            result = other.transpose().times(transpose()).transpose();
        } else {
            result = Storage.matrix(Blas.product(dense(), other.dense()));
        }
        return result.withLabels(rowLabels, other.columnLabels);
    }

    /** Every entry multiplied by a number. */
    public Matrix times(double factor) {
        return ComplexMatrices.linear(
                this,
                part -> Double.isFinite(factor)
                        ? MatrixEntries.keepingZeros(part, entry -> factor * entry)
                        : part.map(entry -> factor * entry));
    }

    /** A function applied to every entry. The result is dense. */
    public Matrix map(DoubleUnaryOperator function) {
        var source = dense();
        return of(rows(), columns(), (i, j) -> function.applyAsDouble(source.get(i, j)))
                .withLabels(rowLabels, columnLabels);
    }

    /** The transpose, without conjugation. */
    public Matrix transpose() {
        return new Matrix(
                dense == null ? null : dense.transposed(),
                sparse == null ? null : sparse.transposed(),
                listedZeros == null ? null : listedZeros.transposed(),
                imaginary == null ? null : imaginary.transpose(),
                columnLabels,
                rowLabels,
                "");
    }

    /** The complex conjugate of every entry. */
    public Matrix conjugate() {
        return imaginary == null
                ? this
                : realPart().withImaginary(MatrixEntries.keepingZeros(imaginary, entry -> 0 - entry));
    }

    /** The conjugate transpose, A*. */
    public Matrix adjoint() {
        return transpose().conjugate();
    }

    /** Rows {@code fromRow} to {@code toRow} and columns {@code fromColumn} to {@code toColumn}, ends excluded. */
    public Matrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
        Storage.requireSlice(fromRow, toRow, fromColumn, toColumn, rows(), columns());
        return Selection.of(
                this,
                IntStream.range(fromRow, toRow).toArray(),
                IntStream.range(fromColumn, toColumn).toArray());
    }

    /** The rows with these indices, in the order given. */
    public Matrix selectRows(int... indices) {
        return Selection.of(this, Selection.checked(indices, rows(), "row"), Selection.all(columns()));
    }

    /** The rows with these labels, in the order given. */
    public Matrix selectRows(String... labels) {
        return selectRows(List.of(labels));
    }

    /** The rows with these labels, in the order given. */
    public Matrix selectRows(List<String> labels) {
        return selectRows(Labels.indicesOf(rowLabels, labels, "row"));
    }

    /** The columns with these indices, in the order given. */
    public Matrix selectColumns(int... indices) {
        return Selection.of(this, Selection.all(rows()), Selection.checked(indices, columns(), "column"));
    }

    /** The columns with these labels, in the order given. */
    public Matrix selectColumns(String... labels) {
        return selectColumns(List.of(labels));
    }

    /** The columns with these labels, in the order given. */
    public Matrix selectColumns(List<String> labels) {
        return selectColumns(Labels.indicesOf(columnLabels, labels, "column"));
    }

    /**
     * The rows whose label is a date from the first to the second, both included, however the labels spell them. An end
     * may be a month or a year, such as "2016".
     */
    public Matrix rowsBetween(String from, String to) {
        return selectRows(Dates.between(this, from, to));
    }

    /** A copy of the entries, one array for each row. */
    public double[][] toArray() {
        var source = dense();
        var result = new double[rows()][columns()];
        for (int i = 0; i < result.length; i++) {
            source.getRow(i, result[i]);
        }
        return result;
    }

    /** A copy as an ND4J array of doubles. */
    public INDArray toNd() {
        return Nd4j.create(
                entries(),
                new long[] {rows(), columns()},
                new long[] {Math.max(1, columns()), 1},
                'c',
                DataType.DOUBLE);
    }

    /** The corners of the matrix as a plain-text table. */
    @Override
    public String toString() {
        return MatrixText.of(this);
    }

    /** A copy of the entries, row by row. */
    double[] entries() {
        return dense().toArray();
    }

    @Nullable
    Sparse listedZeros() {
        return listedZeros;
    }

    Dense dense() {
        requireReal();
        return dense != null ? dense : Objects.requireNonNull(sparse).toDense();
    }

    Sparse sparse() {
        requireReal();
        return sparse != null ? sparse : Sparse.of(dense());
    }

    /** Every way to the entries passes here, so no code that knows only real numbers can lose an imaginary part. */
    private void requireReal() {
        if (imaginary != null) {
            throw new SigmaxException("This " + Storage.shape(this)
                    + " matrix is complex, but real numbers are needed here: take real(Z), imaginary(Z) or abs(Z).");
        }
    }

    private static void requireShape(int rows, int columns) {
        if (rows < 0 || columns < 0) {
            throw new SigmaxException("A matrix cannot be " + Words.shape(rows, columns) + ": sizes start at 0.");
        }
    }

    private static void requireCell(int i, int j, int rows, int columns) {
        if (i < 0 || i >= rows || j < 0 || j >= columns) {
            throw new SigmaxException("There is no entry (" + i + ", " + j + ") in a " + Words.shape(rows, columns)
                    + " matrix: indices start at 0.");
        }
    }

    /** The product with an expression in variables. */
    public <T> T times(Operand<T> expression) {
        return expression.multipliedBy(this);
    }

    /** The sum with an expression in variables. */
    public <T> T plus(Operand<T> expression) {
        return expression.addedTo(this);
    }

    /** This matrix less an expression in variables. */
    public <T> T minus(Operand<T> expression) {
        return expression.takenFrom(this);
    }
}
