package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.ComplexLapacke.*;
import static dev.sigmax.internal.linalg.Lapacke.*;
import static dev.sigmax.internal.linalg.OpenBlas.at;

import org.jspecify.annotations.Nullable;

/**
 * LAPACK's LU and QR drivers, for the calls on a user's own matrices. No argument is changed. LAPACK reads columns
 * where {@link Dense} keeps rows, so it is handed adjoints. Of a complex system it then solves the conjugate.
 */
public final class LinearSystems {
    /**
     * The answer, and an estimate of the reciprocal condition number of the equilibrated matrix. Where that is zero,
     * the answer means nothing.
     */
    public record Solved(Dense x, double reciprocalCondition) {}

    private static final byte ONE_NORM = '1';
    private static final byte NO = 'N';

    private LinearSystems() {}

    /** X with AX = B for a square A, by LU with partial pivoting after scaling rows and columns by powers of two. */
    public static Solved square(Field field, Dense a, Dense b) {
        NativeLibrary.load();
        boolean real = field == Field.REAL;
        int n = a.rows();
        var scaled = a.copy();
        var rowScales = equilibrateRows(scaled);
        var lu = field.adjoint(scaled);
        var columnScales = equilibrateRows(lu);
        var sides = field.adjoint(scaleRows(b.copy(), rowScales));
        double norm = real
                ? LAPACKE_dlange(LAPACK_COL_MAJOR, ONE_NORM, n, n, at(lu), n)
                : LAPACKE_zlange(LAPACK_COL_MAJOR, ONE_NORM, n, n, at(lu), n);
        var pivots = NativeMemory.ints(n);
        if (checked(
                        real
                                ? LAPACKE_dgetrf(LAPACK_COL_MAJOR, n, n, at(lu), n, pivots)
                                : LAPACKE_zgetrf(LAPACK_COL_MAJOR, n, n, at(lu), n, pivots))
                > 0) {
            return new Solved(b, 0);
        }
        var condition = Dense.zeros(1, 1);
        checked(
                real
                        ? LAPACKE_dgecon(LAPACK_COL_MAJOR, ONE_NORM, n, at(lu), n, norm, at(condition))
                        : LAPACKE_zgecon(LAPACK_COL_MAJOR, ONE_NORM, n, at(lu), n, norm, at(condition)));
        checked(
                real
                        ? LAPACKE_dgetrs(LAPACK_COL_MAJOR, NO, n, sides.rows(), at(lu), n, pivots, at(sides), n)
                        : LAPACKE_zgetrs(LAPACK_COL_MAJOR, NO, n, sides.rows(), at(lu), n, pivots, at(sides), n));
        return new Solved(scaleRows(field.adjoint(sides), columnScales), condition.get(0, 0));
    }

    /** The X that minimizes ‖AX − B‖ for a tall A, or the shortest X with AX = B for a wide one, by QR or LQ. */
    public static Solved leastSquares(Field field, Dense a, Dense b) {
        NativeLibrary.load();
        boolean real = field == Field.REAL;
        int m = a.rows();
        int n = field.columns(a);
        int count = field.columns(b);
        int longer = Math.max(m, n);
        boolean tall = m >= n;
        // Scaling the columns of a tall matrix, or the rows of a wide one, leaves the problem the same.
        var lines = tall ? field.adjoint(a) : a.copy();
        var scales = equilibrateRows(lines);
        var factors = tall ? lines : field.adjoint(lines);
        var sides = Dense.zeros(count, field.width() * longer);
        field.adjoint(tall ? b : scaleRows(b.copy(), scales), sides.block(0, 0, count, field.width() * m));
        int info = checked(
                real
                        ? LAPACKE_dgels(LAPACK_COL_MAJOR, NO, m, n, count, at(factors), m, at(sides), longer)
                        : LAPACKE_zgels(LAPACK_COL_MAJOR, NO, m, n, count, at(factors), m, at(sides), longer));
        if (info > 0) {
            return new Solved(b, 0);
        }
        var condition = Dense.zeros(1, 1);
        byte half = (byte) (tall ? 'U' : 'L');
        checked(
                real
                        ? LAPACKE_dtrcon(
                                LAPACK_COL_MAJOR, ONE_NORM, half, NO, Math.min(m, n), at(factors), m, at(condition))
                        : LAPACKE_ztrcon(
                                LAPACK_COL_MAJOR, ONE_NORM, half, NO, Math.min(m, n), at(factors), m, at(condition)));
        var x = field.adjoint(sides.block(0, 0, count, field.width() * n));
        return new Solved(tall ? scaleRows(x, scales) : x, condition.get(0, 0));
    }

    /** The lower Cholesky factor of a symmetric or Hermitian matrix, or null if a pivot is not positive. */
    public static @Nullable Dense cholesky(Field field, Dense a) {
        NativeLibrary.load();
        int n = a.rows();
        var factor = a.copy();
        int info = checked(
                field == Field.REAL
                        ? LAPACKE_dpotrf(LAPACK_COL_MAJOR, (byte) 'U', n, at(factor), n)
                        : LAPACKE_zpotrf_work(LAPACK_COL_MAJOR, (byte) 'U', n, at(factor), n));
        return info == 0 ? lowerTriangle(field, factor) : null;
    }

    /** The lower triangle L with LL* = BB* and a real diagonal, for a square B, from the QR factorization of Bᵀ. */
    public static Dense triangularFactor(Field field, Dense b) {
        NativeLibrary.load();
        int n = b.rows();
        var factor = b.copy();
        var scales = Dense.zeros(1, b.columns());
        checked(
                field == Field.REAL
                        ? LAPACKE_dgeqrf(LAPACK_COL_MAJOR, n, n, at(factor), n, at(scales))
                        : LAPACKE_zgeqrf(LAPACK_COL_MAJOR, n, n, at(factor), n, at(scales)));
        return lowerTriangle(field, factor);
    }

    private static Dense lowerTriangle(Field field, Dense a) {
        var zeros = new double[a.columns()];
        for (int i = 1; i < a.rows(); i++) {
            a.setRun(i - 1, field.width() * i, zeros, 0, a.columns() - field.width() * i);
        }
        return a;
    }

    /** Brings each row's largest entry near 1 without rounding, and returns the powers of two that did so. */
    private static int[] equilibrateRows(Dense a) {
        var exponents = new int[a.rows()];
        var row = new double[a.columns()];
        for (int i = 0; i < exponents.length; i++) {
            a.getRow(i, row);
            double largest = Vectors.largest(row);
            exponents[i] = largest == 0 ? 0 : -Math.getExponent(largest);
        }
        scaleRows(a, exponents);
        return exponents;
    }

    private static Dense scaleRows(Dense a, int[] exponents) {
        var row = new double[a.columns()];
        for (int i = 0; i < exponents.length; i++) {
            a.getRow(i, row);
            a.setRow(i, Vectors.times(Math.scalb(1.0, exponents[i]), row));
        }
        return a;
    }

    /** LAPACK's status. A negative one means that it refused an argument or found no memory. */
    private static int checked(int info) {
        if (info < 0) {
            throw new ArithmeticException("A LAPACK factorization failed, with code " + info);
        }
        return info;
    }
}
