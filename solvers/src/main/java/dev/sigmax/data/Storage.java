package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Lets Sigmax's own packages reach a matrix's memory without a copy. What they are given, they must not change. */
@Internal
public final class Storage {
    private Storage() {}

    /** A matrix that takes over this memory. */
    public static Matrix matrix(Dense dense) {
        return new Matrix(dense, null, null);
    }

    /** A matrix over these sparse entries. */
    public static Matrix matrix(Sparse sparse) {
        return new Matrix(null, sparse, null);
    }

    /** A dense matrix's own memory, or a sparse one's entries written out. */
    public static Dense dense(Matrix a) {
        return a.dense();
    }

    /** The numbers that some matrices need: complex ones if any is complex. */
    public static Field field(Matrix... all) {
        return Arrays.stream(all).anyMatch(Matrix::isComplex) ? Field.COMPLEX : Field.REAL;
    }

    /** The entries in a field's layout. The complex one is always a copy. */
    public static Dense dense(Field field, Matrix a) {
        return field == Field.REAL ? a.dense() : ComplexMatrices.interleaved(a);
    }

    /** The matrix whose entries lie in a field's layout. */
    public static Matrix matrix(Field field, Dense dense) {
        return field == Field.REAL ? matrix(dense) : ComplexMatrices.separated(dense);
    }

    /** The matrix that a flat vector stands for. */
    public static Matrix matrix(Shape shape, double[] flat) {
        return matrix(shape.field(), shape.matrix(flat));
    }

    /** A matrix as a flat vector. */
    public static double[] flat(Shape shape, Matrix a) {
        return shape.pack(dense(shape.field(), a));
    }

    /** The real part and, of a complex matrix, the imaginary part. */
    public static List<Matrix> parts(Matrix a) {
        return a.isComplex() ? List.of(ComplexMatrices.real(a), ComplexMatrices.imaginary(a)) : List.of(a);
    }

    /** The inverse of {@link #parts}. */
    public static Matrix ofParts(List<Matrix> parts) {
        return parts.size() == 1 ? parts.get(0) : parts.get(0).withImaginary(parts.get(1));
    }

    /** A rule for real matrices, applied to each part. */
    public static Matrix byParts(Matrix a, UnaryOperator<Matrix> rule) {
        return ComplexMatrices.linear(a, rule);
    }

    /** A real matrix whose entries have the same sizes, and so the same gaps and zeros. */
    public static Matrix bySize(Matrix a) {
        return MatrixEntries.bySize(a);
    }

    /** A sparse matrix's own entries, or a dense one's nonzeros. */
    public static Sparse sparse(Matrix a) {
        return a.sparse();
    }

    /** The same matrix, with the account of how it was read. */
    public static Matrix withAccount(Matrix a, String account) {
        return a.with(a.rowLabels(), a.columnLabels(), account);
    }

    /** The same graph, with the account of how it was read. */
    public static Graph withAccount(Graph graph, String account) {
        return graph.withAccount(account);
    }

    /** "20×30". */
    public static String shape(Matrix a) {
        return Words.shape(a.rows(), a.columns());
    }

    /** Refuses a slice that does not lie inside the given shape. */
    public static void requireSlice(int fromRow, int toRow, int fromColumn, int toColumn, int rows, int columns) {
        if (fromRow < 0
                || fromRow >= toRow
                || toRow > rows
                || fromColumn < 0
                || fromColumn >= toColumn
                || toColumn > columns) {
            throw new SigmaxException("Rows " + fromRow + " to " + toRow + " and columns " + fromColumn + " to "
                    + toColumn + " are no part of a " + Words.shape(rows, columns)
                    + " matrix: ranges start at 0 and exclude their end.");
        }
    }
}
