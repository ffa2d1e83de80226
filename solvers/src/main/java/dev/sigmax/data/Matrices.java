package dev.sigmax.data;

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

    /** The identity of order n. */
    public static Matrix identity(int n) {
        return Matrix.identity(n);
    }
}
