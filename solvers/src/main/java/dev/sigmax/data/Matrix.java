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
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * An immutable matrix of doubles, dense or sparse, with optional row and column labels. A vector is one column.
 * Indices start at 0. NaN means "missing".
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
    private final List<String> rowLabels;
    private final List<String> columnLabels;
    private final String account;

    Matrix(
            @Nullable Dense dense,
            @Nullable Sparse sparse,
            List<String> rowLabels,
            List<String> columnLabels,
            String account) {
        this.dense = dense;
        this.sparse = sparse;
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
        var result = new Sparse.Builder(rows, columns);
        for (int k = 0; k < values.length; k++) {
            requireCell(rowIndex[k], columnIndex[k], rows, columns);
            result.add(rowIndex[k], columnIndex[k], values[k]);
        }
        return Storage.matrix(result.build());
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
        return sparse != null ? sparse.rows() : dense().rows();
    }

    /** The number of columns. */
    public int columns() {
        return sparse != null ? sparse.columns() : dense().columns();
    }

    /** Whether only the nonzero entries are stored. */
    public boolean isSparse() {
        return sparse != null;
    }

    /** The entry in row i and column j. */
    public double get(int i, int j) {
        requireCell(i, j, rows(), columns());
        return sparse != null ? sparse.get(i, j) : dense().get(i, j);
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
        return new Matrix(
                dense, sparse, Labels.checked(rows, rows(), "row"), Labels.checked(columns, columns(), "column"), "");
    }

    /** The sum. */
    public Matrix plus(Matrix other) {
        return combine(other, 1, "add");
    }

    /** The difference. */
    public Matrix minus(Matrix other) {
        return combine(other, -1, "subtract");
    }

    private Matrix combine(Matrix other, double factor, String verb) {
        if (rows() != other.rows() || columns() != other.columns()) {
            throw new SigmaxException("Cannot " + verb + " matrices of shapes " + Storage.shape(this) + " and "
                    + Storage.shape(other) + ": they need the same shape.");
        }
        var aligned = Labels.align(other, this, "The second matrix");
        var result = sparse != null && aligned.sparse != null
                ? Storage.matrix(sparse.plus(aligned.sparse, factor))
                : Storage.matrix(Blas.addTo(factor, aligned.dense(), sparse != null ? dense() : dense().copy()));
        return result.withLabels(
                rowLabels.isEmpty() ? other.rowLabels : rowLabels,
                columnLabels.isEmpty() ? other.columnLabels : columnLabels);
    }

    /** The matrix product. */
    public Matrix times(Matrix other) {
        if (columns() != other.rows()) {
            throw new SigmaxException("Cannot multiply " + Storage.shape(this) + " by " + Storage.shape(other)
                    + ": the first needs as many columns as the second has rows.");
        }
        Matrix result;
        if (sparse != null && other.sparse != null) {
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
        if (sparse != null && Double.isFinite(factor)) {
            var stored = sparse;
            return Storage.matrix(stored.withValues(k -> factor * stored.value(k)))
                    .withLabels(rowLabels, columnLabels);
        }
        return map(entry -> factor * entry);
    }

    /** A function applied to every entry. The result is dense. */
    public Matrix map(DoubleUnaryOperator function) {
        var source = dense();
        return of(rows(), columns(), (i, j) -> function.applyAsDouble(source.get(i, j)))
                .withLabels(rowLabels, columnLabels);
    }

    /** The transpose. */
    public Matrix transpose() {
        var result = sparse != null ? Storage.matrix(sparse.transposed()) : Storage.matrix(dense().transposed());
        return result.withLabels(columnLabels, rowLabels);
    }

    /** Rows {@code fromRow} to {@code toRow} and columns {@code fromColumn} to {@code toColumn}, ends excluded. */
    public Matrix slice(int fromRow, int toRow, int fromColumn, int toColumn) {
        Storage.requireSlice(fromRow, toRow, fromColumn, toColumn, rows(), columns());
        return of(toRow - fromRow, toColumn - fromColumn, (i, j) -> get(fromRow + i, fromColumn + j))
                .withLabels(
                        rowLabels.isEmpty() ? rowLabels : rowLabels.subList(fromRow, toRow),
                        columnLabels.isEmpty() ? columnLabels : columnLabels.subList(fromColumn, toColumn));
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
        return Nd4j.create(dense().toArray(), new long[] {rows(), columns()}, DataType.DOUBLE);
    }

    /** The corners of the matrix as a plain-text table. */
    @Override
    public String toString() {
        return MatrixText.of(this);
    }

    Dense dense() {
        return dense != null ? dense : Objects.requireNonNull(sparse).toDense();
    }

    Sparse sparse() {
        return sparse != null ? sparse : Sparse.of(dense());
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
}
