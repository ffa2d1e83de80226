package dev.sigmax.internal.linalg;

import static org.bytedeco.openblas.global.openblas_nolapack.*;

/** Matrix products on OpenBLAS. A symmetric operand or result lives in its upper triangle. */
public final class Blas {
    private Blas() {}

    /** C ← α AB + β C. */
    public static Dense multiply(double alpha, Dense a, Dense b, double beta, Dense c) {
        return gemm(alpha, a, false, b, false, beta, c);
    }

    /** C ← α ABᵀ + β C. */
    public static Dense multiplyByTranspose(double alpha, Dense a, Dense b, double beta, Dense c) {
        return gemm(alpha, a, false, b, true, beta, c);
    }

    /** C ← α AᵀB + β C. */
    public static Dense transposeMultiply(double alpha, Dense a, Dense b, double beta, Dense c) {
        return gemm(alpha, a, true, b, false, beta, c);
    }

    /** AB, in new memory. */
    public static Dense product(Dense a, Dense b) {
        return multiply(1, a, b, 0, Dense.zeros(a.rows(), b.columns()));
    }

    private static Dense gemm(double alpha, Dense a, boolean flipA, Dense b, boolean flipB, double beta, Dense c) {
        int inner = flipA ? a.rows() : a.columns();
        require(inner == (flipB ? b.columns() : b.rows())
                && c.rows() == (flipA ? a.columns() : a.rows())
                && c.columns() == (flipB ? b.rows() : b.columns()));
        long start = begin();
        cblas_dgemm(
                CblasRowMajor,
                flag(flipA),
                flag(flipB),
                c.rows(),
                c.columns(),
                inner,
                alpha,
                a.buffer(),
                a.stride(),
                b.buffer(),
                b.stride(),
                beta,
                c.buffer(),
                c.stride());
        return end(start, c);
    }

    /** C ← α AAᵀ + β C, or with AᵀA if {@code transposed}. */
    public static Dense gram(double alpha, Dense a, boolean transposed, double beta, Dense c) {
        require(c.rows() == c.columns() && c.rows() == (transposed ? a.columns() : a.rows()));
        long start = begin();
        cblas_dsyrk(
                CblasRowMajor,
                CblasUpper,
                flag(transposed),
                c.rows(),
                transposed ? a.rows() : a.columns(),
                alpha,
                a.buffer(),
                a.stride(),
                beta,
                c.buffer(),
                c.stride());
        return end(start, c);
    }

    /** C ← α (AᵀB + BᵀA) + β C. */
    public static Dense symmetricProduct(double alpha, Dense a, Dense b, double beta, Dense c) {
        require(a.rows() == b.rows() && a.columns() == c.rows() && b.columns() == c.rows() && c.columns() == c.rows());
        long start = begin();
        cblas_dsyr2k(
                CblasRowMajor,
                CblasUpper,
                CblasTrans,
                c.rows(),
                a.rows(),
                alpha,
                a.buffer(),
                a.stride(),
                b.buffer(),
                b.stride(),
                beta,
                c.buffer(),
                c.stride());
        return end(start, c);
    }

    /** C ← AS, for a symmetric S. */
    public static Dense multiplyBySymmetric(Dense a, Dense s, Dense c) {
        require(a.columns() == s.rows() && c.rows() == a.rows() && c.columns() == s.columns());
        long start = begin();
        cblas_dsymm(
                CblasRowMajor,
                CblasRight,
                CblasUpper,
                c.rows(),
                c.columns(),
                1,
                s.buffer(),
                s.stride(),
                a.buffer(),
                a.stride(),
                0,
                c.buffer(),
                c.stride());
        return end(start, c);
    }

    /** y ← Ax + β y, or with Aᵀ if {@code transposed}. Both vectors are single rows. */
    public static Dense multiplyVector(Dense a, boolean transposed, Dense x, double beta, Dense y) {
        require(x.columns() == (transposed ? a.rows() : a.columns())
                && y.columns() == (transposed ? a.columns() : a.rows()));
        long start = begin();
        cblas_dgemv(
                CblasRowMajor,
                flag(transposed),
                a.rows(),
                a.columns(),
                1,
                a.buffer(),
                a.stride(),
                x.buffer(),
                1,
                beta,
                y.buffer(),
                1);
        return end(start, y);
    }

    /** Replaces each row r by the x with Ux = r, or with Uᵀx = r if {@code transposed}, for an upper triangular U. */
    public static Dense solveTriangular(Dense factor, boolean transposed, Dense rows) {
        int n = factor.rows();
        require(factor.columns() == n && rows.columns() == n);
        long start = begin();
        if (rows.rows() == 1) {
            cblas_dtrsv(
                    CblasRowMajor,
                    CblasUpper,
                    flag(transposed),
                    CblasNonUnit,
                    n,
                    factor.buffer(),
                    factor.stride(),
                    rows.buffer(),
                    1);
        } else {
            cblas_dtrsm(
                    CblasRowMajor,
                    CblasRight,
                    CblasUpper,
                    flag(!transposed),
                    CblasNonUnit,
                    rows.rows(),
                    n,
                    1,
                    factor.buffer(),
                    factor.stride(),
                    rows.buffer(),
                    rows.stride());
        }
        Work.book(Work.Kind.FACTORIZATION, start);
        return rows;
    }

    /** B ← U⁻ᵀB, for an upper triangular U whose diagonal is taken to be 1. */
    static void solveUnitTransposed(Dense u, Dense b) {
        require(u.rows() == u.columns() && b.rows() == u.rows());
        long start = begin();
        cblas_dtrsm(
                CblasRowMajor,
                CblasLeft,
                CblasUpper,
                CblasTrans,
                CblasUnit,
                b.rows(),
                b.columns(),
                1,
                u.buffer(),
                u.stride(),
                b.buffer(),
                b.stride());
        Work.book(Work.Kind.FACTORIZATION, start);
    }

    /** The inner product of two single rows. */
    public static double dot(Dense x, Dense y) {
        require(x.rows() == 1 && y.rows() == 1 && x.columns() == y.columns());
        long start = begin();
        double product = cblas_ddot(x.columns(), x.buffer(), 1, y.buffer(), 1);
        Work.book(Work.Kind.PRODUCT, start);
        return product;
    }

    /** Y ← Y + α X. */
    public static Dense addTo(double alpha, Dense x, Dense y) {
        require(x.rows() == y.rows() && x.columns() == y.columns());
        long start = begin();
        if (x.rows() == 1 || (x.stride() == x.columns() && y.stride() == y.columns())) {
            cblas_daxpy(x.rows() * x.columns(), alpha, x.buffer(), 1, y.buffer(), 1);
        } else {
            for (int i = 0; i < x.rows(); i++) {
                cblas_daxpy(
                        x.columns(),
                        alpha,
                        x.rowBlock(i, 1).buffer(),
                        1,
                        y.rowBlock(i, 1).buffer(),
                        1);
            }
        }
        return end(start, y);
    }

    private static int flag(boolean transposed) {
        return transposed ? CblasTrans : CblasNoTrans;
    }

    /** A mismatch would corrupt native memory, so shapes are checked on every call. */
    private static void require(boolean shapesMatch) {
        if (!shapesMatch) {
            throw new IllegalArgumentException("The operands of a BLAS call do not match in shape");
        }
    }

    private static long begin() {
        NativeLibrary.load();
        return System.nanoTime();
    }

    private static Dense end(long start, Dense result) {
        Work.book(Work.Kind.PRODUCT, start);
        return result;
    }
}
