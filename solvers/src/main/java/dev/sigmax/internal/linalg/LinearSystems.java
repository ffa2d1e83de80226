package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.Lapacke.*;
import static dev.sigmax.internal.linalg.OpenBlas.at;

import org.jspecify.annotations.Nullable;

/**
 * LAPACK's LU and QR drivers, for the calls on a user's own matrices. No argument is changed. LAPACK reads columns
 * where {@link Dense} keeps rows, so it is handed transposed copies.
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
    public static Solved square(Dense a, Dense b) {
        NativeLibrary.load();
        int n = a.rows();
        var scaled = a.copy();
        var rowScales = equilibrateRows(scaled);
        var lu = scaled.transposed();
        var columnScales = equilibrateRows(lu);
        var sides = scaleRows(b.copy(), rowScales).transposed();
        double norm = LAPACKE_dlange(LAPACK_COL_MAJOR, ONE_NORM, n, n, at(lu), lu.stride());
        var pivots = NativeMemory.ints(n);
        if (checked(LAPACKE_dgetrf(LAPACK_COL_MAJOR, n, n, at(lu), lu.stride(), pivots)) > 0) {
            return new Solved(b, 0);
        }
        var condition = Dense.zeros(1, 1);
        checked(LAPACKE_dgecon(LAPACK_COL_MAJOR, ONE_NORM, n, at(lu), lu.stride(), norm, at(condition)));
        checked(LAPACKE_dgetrs(
                LAPACK_COL_MAJOR, NO, n, b.columns(), at(lu), lu.stride(), pivots, at(sides), sides.stride()));
        return new Solved(scaleRows(sides.transposed(), columnScales), condition.get(0, 0));
    }

    /** The X that minimizes ‖AX − B‖ for a tall A, or the shortest X with AX = B for a wide one, by QR or LQ. */
    public static Solved leastSquares(Dense a, Dense b) {
        NativeLibrary.load();
        int m = a.rows();
        int n = a.columns();
        boolean tall = m >= n;
        // Scaling the columns of a tall matrix, or the rows of a wide one, leaves the problem the same.
        var lines = tall ? a.transposed() : a.copy();
        var scales = equilibrateRows(lines);
        var factors = tall ? lines : lines.transposed();
        var sides = Dense.zeros(b.columns(), Math.max(m, n));
        sides.block(0, 0, b.columns(), m).loadTransposed(tall ? b : scaleRows(b.copy(), scales));
        int info = checked(LAPACKE_dgels(
                LAPACK_COL_MAJOR, NO, m, n, b.columns(), at(factors), factors.stride(), at(sides), sides.stride()));
        if (info > 0) {
            return new Solved(b, 0);
        }
        var condition = Dense.zeros(1, 1);
        checked(LAPACKE_dtrcon(
                LAPACK_COL_MAJOR,
                ONE_NORM,
                (byte) (tall ? 'U' : 'L'),
                NO,
                Math.min(m, n),
                at(factors),
                factors.stride(),
                at(condition)));
        var x = sides.block(0, 0, b.columns(), n).transposed();
        return new Solved(tall ? scaleRows(x, scales) : x, condition.get(0, 0));
    }

    /** The lower Cholesky factor of a symmetric matrix, or null if a pivot is not positive. */
    public static @Nullable Dense cholesky(Dense a) {
        NativeLibrary.load();
        var factor = a.copy();
        int info = checked(LAPACKE_dpotrf(LAPACK_COL_MAJOR, (byte) 'U', a.rows(), at(factor), factor.stride()));
        return info == 0 ? lowerTriangle(factor) : null;
    }

    /** The lower triangle L with LLᵀ = BBᵀ for a square B, from the QR factorization of Bᵀ. */
    public static Dense triangularFactor(Dense b) {
        NativeLibrary.load();
        int n = b.rows();
        var factor = b.copy();
        checked(LAPACKE_dgeqrf(LAPACK_COL_MAJOR, n, n, at(factor), factor.stride(), at(Dense.zeros(1, n))));
        return lowerTriangle(factor);
    }

    private static Dense lowerTriangle(Dense a) {
        var zeros = new double[a.columns()];
        for (int i = 0; i + 1 < a.rows(); i++) {
            a.setRun(i, i + 1, zeros, 0, a.columns() - i - 1);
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
