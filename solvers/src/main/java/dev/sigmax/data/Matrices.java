package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Svd;
import java.util.Arrays;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The calls that make and measure matrices. */
public final class Matrices {
    private Matrices() {}

    /** A dense matrix with a copy of these rows. */
    public static Matrix matrix(double[][] rows) {
        return Matrix.of(rows);
    }

    /** A copy of an ND4J array, in doubles. */
    public static Matrix matrix(INDArray array) {
        return Matrix.of(array);
    }

    /** A dense matrix from a rule, such as {@code matrix(3, 3, (i, j) -> 1.0 / (i + j + 1))}. */
    public static Matrix matrix(int rows, int columns, Matrix.Entries entries) {
        return Matrix.of(rows, columns, entries);
    }

    /** One column with these entries. */
    public static Matrix column(double... entries) {
        return Matrix.column(entries);
    }

    /** A sparse matrix with {@code values[k]} at ({@code rowIndex[k]}, {@code columnIndex[k]}). Repeats add up. */
    public static Matrix sparseMatrix(int rows, int columns, int[] rowIndex, int[] columnIndex, double[] values) {
        return Matrix.sparse(rows, columns, rowIndex, columnIndex, values);
    }

    /** A square matrix with the same labels on its rows and columns. */
    public static Matrix matrix(List<String> labels, double[][] rows) {
        return Matrix.of(rows).withLabels(labels, labels);
    }

    /** The graph with an edge between each pair of nodes, which are numbered from 0. */
    public static Graph graph(int nodeCount, int[][] edges) {
        for (var edge : edges) {
            Require.that(edge.length == 2, "The number of nodes in an edge", edge.length, "2");
        }
        return Graph.of(
                nodeCount,
                Arrays.stream(edges).mapToInt(edge -> edge[0]).toArray(),
                Arrays.stream(edges).mapToInt(edge -> edge[1]).toArray());
    }

    /** The eigenvalues of a symmetric matrix, as one column, largest first. */
    public static Matrix eigenvalues(Matrix a) {
        Checks.symmetric(Checks.finite(a, "The matrix"), "The matrix");
        return Matrix.column(Eigen.values(a.isSparse() ? a.dense() : a.dense().copy()));
    }

    /** The singular values, as one column, largest first. */
    public static Matrix singularValues(Matrix a) {
        return Matrix.column(Svd.values(Checks.finite(a, "The matrix").dense()));
    }

    /**
     * The correlation of each pair of columns, over the rows that have both. It is missing where a pair shares fewer
     * than two rows, or a column does not vary over them.
     */
    public static Matrix pairwiseCorrelation(Matrix table) {
        return PairwiseCorrelation.of(table);
    }

    /** The identity of order n. */
    public static Matrix identity(int n) {
        return Matrix.identity(n);
    }
}
