package dev.sigmax.internal.linalg;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/**
 * The routines of BLAS under their C names, from whichever library {@link NativeLibrary} has loaded. A new routine needs
 * a function here and a declaration in {@link External}.
 */
final class Cblas {
    static final int CblasRowMajor = 101;
    static final int CblasNoTrans = 111;
    static final int CblasTrans = 112;
    static final int CblasConjTrans = 113;
    static final int CblasUpper = 121;
    static final int CblasNonUnit = 131;
    static final int CblasUnit = 132;
    static final int CblasLeft = 141;
    static final int CblasRight = 142;

    private Cblas() {}

    // spotless:off
    static void cblas_daxpy(int n, double alpha, DoubleBuffer x, int incx, DoubleBuffer y, int incy) {
        if (NativeLibrary.isExternal()) {
            External.cblas_daxpy(n, alpha, x, incx, y, incy);
        } else {
            openblas_nolapack.cblas_daxpy(n, alpha, x, incx, y, incy);
        }
    }

    static double cblas_ddot(int n, DoubleBuffer x, int incx, DoubleBuffer y, int incy) {
        if (NativeLibrary.isExternal()) {
            return External.cblas_ddot(n, x, incx, y, incy);
        }
        return openblas_nolapack.cblas_ddot(n, x, incx, y, incy);
    }

    static void cblas_dgemv(
            int order,
            int trans,
            int m,
            int n,
            double alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer x,
            int incx,
            double beta,
            DoubleBuffer y,
            int incy) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dgemv(order, trans, m, n, alpha, a, lda, x, incx, beta, y, incy);
        } else {
            openblas_nolapack.cblas_dgemv(order, trans, m, n, alpha, a, lda, x, incx, beta, y, incy);
        }
    }

    static void cblas_dtrsv(
            int order, int uplo, int trans, int diag, int n, DoubleBuffer a, int lda, DoubleBuffer x, int incx) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dtrsv(order, uplo, trans, diag, n, a, lda, x, incx);
        } else {
            openblas_nolapack.cblas_dtrsv(order, uplo, trans, diag, n, a, lda, x, incx);
        }
    }

    static void cblas_dgemm(
            int order,
            int transa,
            int transb,
            int m,
            int n,
            int k,
            double alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            double beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dgemm(order, transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_dgemm(order, transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
        }
    }

    static void cblas_dsymm(
            int order,
            int side,
            int uplo,
            int m,
            int n,
            double alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            double beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dsymm(order, side, uplo, m, n, alpha, a, lda, b, ldb, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_dsymm(order, side, uplo, m, n, alpha, a, lda, b, ldb, beta, c, ldc);
        }
    }

    static void cblas_dsyrk(
            int order,
            int uplo,
            int trans,
            int n,
            int k,
            double alpha,
            DoubleBuffer a,
            int lda,
            double beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dsyrk(order, uplo, trans, n, k, alpha, a, lda, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_dsyrk(order, uplo, trans, n, k, alpha, a, lda, beta, c, ldc);
        }
    }

    static void cblas_dsyr2k(
            int order,
            int uplo,
            int trans,
            int n,
            int k,
            double alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            double beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dsyr2k(order, uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_dsyr2k(order, uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
        }
    }

    static void cblas_dtrsm(
            int order,
            int side,
            int uplo,
            int trans,
            int diag,
            int m,
            int n,
            double alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb) {
        if (NativeLibrary.isExternal()) {
            External.cblas_dtrsm(order, side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb);
        } else {
            openblas_nolapack.cblas_dtrsm(order, side, uplo, trans, diag, m, n, alpha, a, lda, b, ldb);
        }
    }

    static void cblas_zgemm(
            int order,
            int transa,
            int transb,
            int m,
            int n,
            int k,
            DoubleBuffer alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            DoubleBuffer beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_zgemm(order, transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_zgemm(
                    order,
                    transa,
                    transb,
                    m,
                    n,
                    k,
                    pointer(alpha),
                    pointer(a),
                    lda,
                    pointer(b),
                    ldb,
                    pointer(beta),
                    pointer(c),
                    ldc);
        }
    }

    static void cblas_zhemm(
            int order,
            int side,
            int uplo,
            int m,
            int n,
            DoubleBuffer alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            DoubleBuffer beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_zhemm(order, side, uplo, m, n, alpha, a, lda, b, ldb, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_zhemm(
                    order,
                    side,
                    uplo,
                    m,
                    n,
                    pointer(alpha),
                    pointer(a),
                    lda,
                    pointer(b),
                    ldb,
                    pointer(beta),
                    pointer(c),
                    ldc);
        }
    }

    static void cblas_zherk(
            int order,
            int uplo,
            int trans,
            int n,
            int k,
            double alpha,
            DoubleBuffer a,
            int lda,
            double beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_zherk(order, uplo, trans, n, k, alpha, a, lda, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_zherk(order, uplo, trans, n, k, alpha, pointer(a), lda, beta, pointer(c), ldc);
        }
    }

    static void cblas_zher2k(
            int order,
            int uplo,
            int trans,
            int n,
            int k,
            DoubleBuffer alpha,
            DoubleBuffer a,
            int lda,
            DoubleBuffer b,
            int ldb,
            double beta,
            DoubleBuffer c,
            int ldc) {
        if (NativeLibrary.isExternal()) {
            External.cblas_zher2k(order, uplo, trans, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
        } else {
            openblas_nolapack.cblas_zher2k(
                    order, uplo, trans, n, k, pointer(alpha), pointer(a), lda, pointer(b), ldb, beta, pointer(c), ldc);
        }
    }

    /** The bundled glue takes complex arrays only as pointers. */
    private static DoublePointer pointer(DoubleBuffer numbers) {
        return new DoublePointer(numbers.slice());
    }

    /** The same routines, which {@link ExternalLibrary} binds. */
    static final class External {
        private External() {}

        static native void cblas_daxpy(int n, double alpha, DoubleBuffer x, int incx, DoubleBuffer y, int incy);

        static native double cblas_ddot(int n, DoubleBuffer x, int incx, DoubleBuffer y, int incy);

        static native void cblas_dgemv(
                int order,
                int trans,
                int m,
                int n,
                double alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer x,
                int incx,
                double beta,
                DoubleBuffer y,
                int incy);

        static native void cblas_dtrsv(
                int order, int uplo, int trans, int diag, int n, DoubleBuffer a, int lda, DoubleBuffer x, int incx);

        static native void cblas_dgemm(
                int order,
                int transa,
                int transb,
                int m,
                int n,
                int k,
                double alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb,
                double beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_dsymm(
                int order,
                int side,
                int uplo,
                int m,
                int n,
                double alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb,
                double beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_dsyrk(
                int order,
                int uplo,
                int trans,
                int n,
                int k,
                double alpha,
                DoubleBuffer a,
                int lda,
                double beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_dsyr2k(
                int order,
                int uplo,
                int trans,
                int n,
                int k,
                double alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb,
                double beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_dtrsm(
                int order,
                int side,
                int uplo,
                int trans,
                int diag,
                int m,
                int n,
                double alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb);

        static native void cblas_zgemm(
                int order,
                int transa,
                int transb,
                int m,
                int n,
                int k,
                DoubleBuffer alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb,
                DoubleBuffer beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_zhemm(
                int order,
                int side,
                int uplo,
                int m,
                int n,
                DoubleBuffer alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb,
                DoubleBuffer beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_zherk(
                int order,
                int uplo,
                int trans,
                int n,
                int k,
                double alpha,
                DoubleBuffer a,
                int lda,
                double beta,
                DoubleBuffer c,
                int ldc);

        static native void cblas_zher2k(
                int order,
                int uplo,
                int trans,
                int n,
                int k,
                DoubleBuffer alpha,
                DoubleBuffer a,
                int lda,
                DoubleBuffer b,
                int ldb,
                double beta,
                DoubleBuffer c,
                int ldc);
    }
    // spotless:on
}
