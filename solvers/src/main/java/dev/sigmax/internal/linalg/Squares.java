package dev.sigmax.internal.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Square matrices as rows on the heap, where sparse loops read them fastest. Their products and factorizations go to
 * BLAS and LAPACK, except for tiny ones, which cost less than a native call.
 */
public final class Squares {
    /** The largest order that stays in Java. */
    public static final int TINY = 14;

    /** A transposition works in tiles of this order, which stay in the first-level cache. */
    private static final int TILE = 32;

    private Squares() {}

    /** A copy of some rows in native memory. */
    public static Dense toNative(double[][] a, Scratch scratch) {
        var result = scratch.matrix(a.length, a[0].length);
        for (int i = 0; i < a.length; i++) {
            result.setRow(i, a[i]);
        }
        return result;
    }

    /** A copy of a native matrix's rows. */
    public static double[][] toHeap(Dense a) {
        var result = new double[a.rows()][a.columns()];
        for (int i = 0; i < result.length; i++) {
            a.getRow(i, result[i]);
        }
        return result;
    }

    /** AB. */
    public static double[][] times(double[][] a, double[][] b) {
        int n = a.length;
        if (n > TINY) {
            try (var scratch = new Scratch()) {
                return toHeap(Blas.multiply(1, toNative(a, scratch), toNative(b, scratch), 0, scratch.matrix(n, n)));
            }
        }
        var product = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < n; k++) {
                Vectors.addTo(product[i], a[i][k], b[k]);
            }
        }
        return product;
    }

    /** ABC. */
    public static double[][] times(double[][] a, double[][] b, double[][] c) {
        int n = a.length;
        if (n <= TINY) {
            return times(times(a, b), c);
        }
        try (var scratch = new Scratch()) {
            var middle = toNative(b, scratch);
            var first = Blas.multiply(1, toNative(a, scratch), middle, 0, scratch.matrix(n, n));
            return toHeap(Blas.multiply(1, first, toNative(c, scratch), 0, middle));
        }
    }

    public static double[][] transposed(double[][] a) {
        int n = a.length;
        var result = new double[n][n];
        for (int top = 0; top < n; top += TILE) {
            int end = Math.min(n, top + TILE);
            for (int j = 0; j < n; j++) {
                var row = result[j];
                for (int i = top; i < end; i++) {
                    row[i] = a[i][j];
                }
            }
        }
        return result;
    }

    /** The U with A = UᵀU, in the upper triangle of the result; null if A is not positive definite. Only A's upper triangle is read. */
    public static double @Nullable [][] cholesky(double[][] a) {
        int n = a.length;
        if (n > TINY) {
            try (var scratch = new Scratch()) {
                var factor = toNative(a, scratch);
                return Lapack.factor(factor) && Double.isFinite(factor.get(n - 1, n - 1)) ? toHeap(factor) : null;
            }
        }
        var u = new double[n][];
        for (int i = 0; i < n; i++) {
            var row = a[i].clone();
            for (int k = 0; k < i; k++) {
                for (int j = i; j < n; j++) {
                    row[j] -= u[k][i] * u[k][j];
                }
            }
            if (!(row[i] > 0)) {
                return null;
            }
            u[i] = Vectors.times(1 / Math.sqrt(row[i]), row);
        }
        return u;
    }

    /** (UᵀU)⁻¹, whole. */
    public static double[][] inverse(double[][] u) {
        int n = u.length;
        if (n > TINY) {
            try (var scratch = new Scratch()) {
                return toHeap(Lapack.invert(toNative(u, scratch)).mirrorUpper());
            }
        }
        var halves = inverseTriangle(u);
        var inverse = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                inverse[i][j] = Vectors.dot(halves[i], halves[j]);
                inverse[j][i] = inverse[i][j];
            }
        }
        return inverse;
    }

    /** v ← U⁻ᵀv. */
    private static void transposeSolve(double[][] u, double[] v) {
        for (int i = 0; i < v.length; i++) {
            v[i] /= u[i][i];
            for (int j = i + 1; j < v.length; j++) {
                v[j] -= v[i] * u[i][j];
            }
        }
    }

    /** The least eigenvalue of U⁻ᵀDU⁻¹, estimated from below by Lanczos's method, for a symmetric D. */
    public static double leastRelativeEigenvalue(double[][] u, double[][] d, double accuracy) {
        try (var scratch = new Scratch()) {
            var factor = toNative(u, scratch);
            var matrix = toNative(d, scratch);
            var row = scratch.matrix(1, u.length);
            var image = scratch.matrix(1, u.length);
            return Lanczos.least(
                    v -> {
                        Blas.multiplyVector(matrix, false, Blas.solveTriangular(factor, false, row.load(v)), 0, image);
                        return Blas.solveTriangular(factor, true, image).toArray();
                    },
                    u.length,
                    accuracy);
        }
    }

    /** A copy with zeros below the diagonal. */
    public static double[][] upperTriangle(double[][] a) {
        var result = Vectors.times(1, a);
        for (int i = 0; i < a.length; i++) {
            Arrays.fill(result[i], 0, i, 0);
        }
        return result;
    }

    /** U⁻¹, for the U in the upper triangle. */
    public static double[][] inverseTriangle(double[][] u) {
        var rows = new double[u.length][u.length];
        for (int i = 0; i < u.length; i++) {
            rows[i][i] = 1;
            transposeSolve(u, rows[i]);
        }
        return rows;
    }
}
