package dev.sigmax.data;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Svd;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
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

    /** The graph with an edge between each pair of nodes, which are numbered from 0. The edges keep their order. */
    public static Graph graph(int nodeCount, int[][] edges) {
        for (var edge : edges) {
            Require.that(edge.length == 2, "The number of nodes in an edge", edge.length, "2");
        }
        return Graph.of(
                nodeCount,
                Arrays.stream(edges).mapToInt(edge -> edge[0]).toArray(),
                Arrays.stream(edges).mapToInt(edge -> edge[1]).toArray());
    }

    /** The eigenvalues of a symmetric or Hermitian matrix, as one column, largest first. */
    public static Matrix eigenvalues(Matrix a) {
        return Matrix.column(Eigen.values(
                Storage.field(a),
                LinearAlgebra.entries(LinearAlgebra.symmetric(a)).copy()));
    }

    /** The singular values, as one column, largest first. */
    public static Matrix singularValues(Matrix a) {
        return Matrix.column(Svd.values(Storage.field(a), LinearAlgebra.entries(Checks.finite(a, "The matrix"))));
    }

    /** A symmetric matrix from one of which a triangle was left at zero, or missing. */
    public static Matrix mirrorTriangle(Matrix given) {
        var a = Checks.square(given, "The matrix");
        if (!Triangles.isOneSided(a) && !Checks.isSymmetric(a)) {
            throw new SigmaxException(
                    "The matrix has numbers in both triangles, so neither can replace the other: average it with its transpose.");
        }
        return Triangles.isOneSided(a) ? Triangles.mirrored(a) : a;
    }

    /** A dense matrix of zeros. */
    public static Matrix zeros(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> 0);
    }

    /** A matrix of ones. */
    public static Matrix ones(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> 1);
    }

    /** Independent standard normal entries. A seed gives the same ones on every machine. */
    public static Matrix randomNormal(int rows, int columns, long seed) {
        // Random's algorithm is fixed by its specification, but neighbouring seeds start it alike unless they are
        // mixed.
        var random = new Random(new SplittableRandom(seed).nextLong());
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    /**
     * The correlation of each pair of columns, over the rows that have both. It is missing where a pair shares fewer
     * than two rows, or a column does not vary over them.
     */
    public static Matrix pairwiseCorrelation(Matrix table) {
        return pairwiseCorrelation(table, 2);
    }

    /** The same, but missing where a pair shares fewer than {@code leastOverlap} rows. */
    public static Matrix pairwiseCorrelation(Matrix table, int leastOverlap) {
        Require.atLeast("The least overlap", leastOverlap, 0);
        return new PairwiseMoments(table).correlation(leastOverlap);
    }

    /** The identity of order n. */
    public static Matrix identity(int n) {
        return Matrix.identity(n);
    }
}
