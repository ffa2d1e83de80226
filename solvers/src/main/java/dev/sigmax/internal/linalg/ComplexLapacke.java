package dev.sigmax.internal.linalg;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.bytedeco.openblas.global.openblas;

/** The complex routines of LAPACK, bound as {@link Lapacke} binds the real ones. */
final class ComplexLapacke {
    private ComplexLapacke() {}

    // spotless:off
    static double LAPACKE_zlange(int order, byte norm, int m, int n, DoubleBuffer a, int lda) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zlange(order, norm, m, n, a, lda);
        }
        return openblas.LAPACKE_zlange(order, norm, m, n, a, lda);
    }

    static int LAPACKE_zgetrf(int order, int m, int n, DoubleBuffer a, int lda, IntBuffer ipiv) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgetrf(order, m, n, a, lda, ipiv);
        }
        return openblas.LAPACKE_zgetrf(order, m, n, a, lda, ipiv);
    }

    static int LAPACKE_zgetrs(
            int order, byte trans, int n, int nrhs, DoubleBuffer a, int lda, IntBuffer ipiv, DoubleBuffer b, int ldb) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgetrs(order, trans, n, nrhs, a, lda, ipiv, b, ldb);
        }
        return openblas.LAPACKE_zgetrs(order, trans, n, nrhs, a, lda, ipiv, b, ldb);
    }

    static int LAPACKE_zgecon(int order, byte norm, int n, DoubleBuffer a, int lda, double anorm, DoubleBuffer rcond) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgecon(order, norm, n, a, lda, anorm, rcond);
        }
        return openblas.LAPACKE_zgecon(order, norm, n, a, lda, anorm, rcond);
    }

    static int LAPACKE_ztrcon(
            int order, byte norm, byte uplo, byte diag, int n, DoubleBuffer a, int lda, DoubleBuffer rcond) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_ztrcon(order, norm, uplo, diag, n, a, lda, rcond);
        }
        return openblas.LAPACKE_ztrcon(order, norm, uplo, diag, n, a, lda, rcond);
    }

    static int LAPACKE_zgels(
            int order, byte trans, int m, int n, int nrhs, DoubleBuffer a, int lda, DoubleBuffer b, int ldb) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgels(order, trans, m, n, nrhs, a, lda, b, ldb);
        }
        return openblas.LAPACKE_zgels(order, trans, m, n, nrhs, a, lda, b, ldb);
    }

    static int LAPACKE_zgeqrf(int order, int m, int n, DoubleBuffer a, int lda, DoubleBuffer tau) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgeqrf(order, m, n, a, lda, tau);
        }
        return openblas.LAPACKE_zgeqrf(order, m, n, a, lda, tau);
    }

    static int LAPACKE_zpotrf_work(int order, byte uplo, int n, DoubleBuffer a, int lda) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zpotrf_work(order, uplo, n, a, lda);
        }
        return openblas.LAPACKE_zpotrf_work(order, uplo, n, a, lda);
    }

    static int LAPACKE_zheevd_work(
            int order,
            byte jobz,
            byte uplo,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer w,
            DoubleBuffer work,
            int lwork,
            DoubleBuffer rwork,
            int lrwork,
            IntBuffer iwork,
            int liwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zheevd_work(
                    order, jobz, uplo, n, a, lda, w, work, lwork, rwork, lrwork, iwork, liwork);
        }
        return openblas.LAPACKE_zheevd_work(order, jobz, uplo, n, a, lda, w, work, lwork, rwork, lrwork, iwork, liwork);
    }

    static int LAPACKE_zgesdd_work(
            int order,
            byte jobz,
            int m,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer s,
            DoubleBuffer u,
            int ldu,
            DoubleBuffer vt,
            int ldvt,
            DoubleBuffer work,
            int lwork,
            DoubleBuffer rwork,
            IntBuffer iwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgesdd_work(
                    order, jobz, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, rwork, iwork);
        }
        return openblas.LAPACKE_zgesdd_work(order, jobz, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, rwork, iwork);
    }

    static int LAPACKE_zgesvd_work(
            int order,
            byte jobu,
            byte jobvt,
            int m,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer s,
            DoubleBuffer u,
            int ldu,
            DoubleBuffer vt,
            int ldvt,
            DoubleBuffer work,
            int lwork,
            DoubleBuffer rwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgesvd_work(
                    order, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, rwork);
        }
        return openblas.LAPACKE_zgesvd_work(order, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, rwork);
    }

    static int LAPACKE_zgeev(
            int order,
            byte jobvl,
            byte jobvr,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer w,
            DoubleBuffer vl,
            int ldvl,
            DoubleBuffer vr,
            int ldvr) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_zgeev(order, jobvl, jobvr, n, a, lda, w, vl, ldvl, vr, ldvr);
        }
        return openblas.LAPACKE_zgeev(order, jobvl, jobvr, n, a, lda, w, vl, ldvl, vr, ldvr);
    }

    /** The same routines, which {@link ExternalLibrary} binds. */
    static final class External {
        private External() {}

        static native double LAPACKE_zlange(int order, byte norm, int m, int n, DoubleBuffer a, int lda);

        static native int LAPACKE_zgetrf(int order, int m, int n, DoubleBuffer a, int lda, IntBuffer ipiv);

        static native int LAPACKE_zgetrs(
                int order,
                byte trans,
                int n,
                int nrhs,
                DoubleBuffer a,
                int lda,
                IntBuffer ipiv,
                DoubleBuffer b,
                int ldb);

        static native int LAPACKE_zgecon(
                int order, byte norm, int n, DoubleBuffer a, int lda, double anorm, DoubleBuffer rcond);

        static native int LAPACKE_ztrcon(
                int order, byte norm, byte uplo, byte diag, int n, DoubleBuffer a, int lda, DoubleBuffer rcond);

        static native int LAPACKE_zgels(
                int order, byte trans, int m, int n, int nrhs, DoubleBuffer a, int lda, DoubleBuffer b, int ldb);

        static native int LAPACKE_zgeqrf(int order, int m, int n, DoubleBuffer a, int lda, DoubleBuffer tau);

        static native int LAPACKE_zpotrf_work(int order, byte uplo, int n, DoubleBuffer a, int lda);

        static native int LAPACKE_zheevd_work(
                int order,
                byte jobz,
                byte uplo,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer w,
                DoubleBuffer work,
                int lwork,
                DoubleBuffer rwork,
                int lrwork,
                IntBuffer iwork,
                int liwork);

        static native int LAPACKE_zgesdd_work(
                int order,
                byte jobz,
                int m,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer s,
                DoubleBuffer u,
                int ldu,
                DoubleBuffer vt,
                int ldvt,
                DoubleBuffer work,
                int lwork,
                DoubleBuffer rwork,
                IntBuffer iwork);

        static native int LAPACKE_zgesvd_work(
                int order,
                byte jobu,
                byte jobvt,
                int m,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer s,
                DoubleBuffer u,
                int ldu,
                DoubleBuffer vt,
                int ldvt,
                DoubleBuffer work,
                int lwork,
                DoubleBuffer rwork);

        static native int LAPACKE_zgeev(
                int order,
                byte jobvl,
                byte jobvr,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer w,
                DoubleBuffer vl,
                int ldvl,
                DoubleBuffer vr,
                int ldvr);
    }
    // spotless:on
}
