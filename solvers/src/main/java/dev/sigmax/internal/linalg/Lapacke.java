package dev.sigmax.internal.linalg;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import org.bytedeco.openblas.global.openblas;

/**
 * The routines of LAPACK under their C names, from whichever library {@link NativeLibrary} has loaded. A new routine needs
 * a function here and a declaration in {@link External}.
 */
final class Lapacke {
    static final int LAPACK_ROW_MAJOR = 101;
    static final int LAPACK_COL_MAJOR = 102;

    private Lapacke() {}

    // spotless:off
    static void LAPACKE_dge_trans(int order, int m, int n, DoubleBuffer a, int lda, DoubleBuffer b, int ldb) {
        if (NativeLibrary.isExternal()) {
            External.LAPACKE_dge_trans(order, m, n, a, lda, b, ldb);
        } else {
            openblas.LAPACKE_dge_trans(order, m, n, a, lda, b, ldb);
        }
    }

    static double LAPACKE_dlange(int order, byte norm, int m, int n, DoubleBuffer a, int lda) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dlange(order, norm, m, n, a, lda);
        }
        return openblas.LAPACKE_dlange(order, norm, m, n, a, lda);
    }

    static int LAPACKE_dgetrf(int order, int m, int n, DoubleBuffer a, int lda, IntBuffer ipiv) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgetrf(order, m, n, a, lda, ipiv);
        }
        return openblas.LAPACKE_dgetrf(order, m, n, a, lda, ipiv);
    }

    static int LAPACKE_dgetrs(
            int order, byte trans, int n, int nrhs, DoubleBuffer a, int lda, IntBuffer ipiv, DoubleBuffer b, int ldb) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgetrs(order, trans, n, nrhs, a, lda, ipiv, b, ldb);
        }
        return openblas.LAPACKE_dgetrs(order, trans, n, nrhs, a, lda, ipiv, b, ldb);
    }

    static int LAPACKE_dgecon(int order, byte norm, int n, DoubleBuffer a, int lda, double anorm, DoubleBuffer rcond) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgecon(order, norm, n, a, lda, anorm, rcond);
        }
        return openblas.LAPACKE_dgecon(order, norm, n, a, lda, anorm, rcond);
    }

    static int LAPACKE_dtrcon(
            int order, byte norm, byte uplo, byte diag, int n, DoubleBuffer a, int lda, DoubleBuffer rcond) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dtrcon(order, norm, uplo, diag, n, a, lda, rcond);
        }
        return openblas.LAPACKE_dtrcon(order, norm, uplo, diag, n, a, lda, rcond);
    }

    static int LAPACKE_dgels(
            int order, byte trans, int m, int n, int nrhs, DoubleBuffer a, int lda, DoubleBuffer b, int ldb) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgels(order, trans, m, n, nrhs, a, lda, b, ldb);
        }
        return openblas.LAPACKE_dgels(order, trans, m, n, nrhs, a, lda, b, ldb);
    }

    static int LAPACKE_dgeqrf(int order, int m, int n, DoubleBuffer a, int lda, DoubleBuffer tau) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgeqrf(order, m, n, a, lda, tau);
        }
        return openblas.LAPACKE_dgeqrf(order, m, n, a, lda, tau);
    }

    static int LAPACKE_dpotrf(int order, byte uplo, int n, DoubleBuffer a, int lda) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dpotrf(order, uplo, n, a, lda);
        }
        return openblas.LAPACKE_dpotrf(order, uplo, n, a, lda);
    }

    static int LAPACKE_dpotrf_work(int order, byte uplo, int n, DoubleBuffer a, int lda) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dpotrf_work(order, uplo, n, a, lda);
        }
        return openblas.LAPACKE_dpotrf_work(order, uplo, n, a, lda);
    }

    static int LAPACKE_dpotri_work(int order, byte uplo, int n, DoubleBuffer a, int lda) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dpotri_work(order, uplo, n, a, lda);
        }
        return openblas.LAPACKE_dpotri_work(order, uplo, n, a, lda);
    }

    static int LAPACKE_dpstrf_work(
            int order,
            byte uplo,
            int n,
            DoubleBuffer a,
            int lda,
            IntBuffer piv,
            IntBuffer rank,
            double tol,
            DoubleBuffer work) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dpstrf_work(order, uplo, n, a, lda, piv, rank, tol, work);
        }
        return openblas.LAPACKE_dpstrf_work(order, uplo, n, a, lda, piv, rank, tol, work);
    }

    static int LAPACKE_dsytrd_work(
            int order,
            byte uplo,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer d,
            DoubleBuffer e,
            DoubleBuffer tau,
            DoubleBuffer work,
            int lwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dsytrd_work(order, uplo, n, a, lda, d, e, tau, work, lwork);
        }
        return openblas.LAPACKE_dsytrd_work(order, uplo, n, a, lda, d, e, tau, work, lwork);
    }

    static int LAPACKE_dsterf_work(int n, DoubleBuffer d, DoubleBuffer e) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dsterf_work(n, d, e);
        }
        return openblas.LAPACKE_dsterf_work(n, d, e);
    }

    static int LAPACKE_dstedc_work(
            int order,
            byte compz,
            int n,
            DoubleBuffer d,
            DoubleBuffer e,
            DoubleBuffer z,
            int ldz,
            DoubleBuffer work,
            int lwork,
            IntBuffer iwork,
            int liwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dstedc_work(order, compz, n, d, e, z, ldz, work, lwork, iwork, liwork);
        }
        return openblas.LAPACKE_dstedc_work(order, compz, n, d, e, z, ldz, work, lwork, iwork, liwork);
    }

    static int LAPACKE_dormtr_work(
            int order,
            byte side,
            byte uplo,
            byte trans,
            int m,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer tau,
            DoubleBuffer c,
            int ldc,
            DoubleBuffer work,
            int lwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dormtr_work(order, side, uplo, trans, m, n, a, lda, tau, c, ldc, work, lwork);
        }
        return openblas.LAPACKE_dormtr_work(order, side, uplo, trans, m, n, a, lda, tau, c, ldc, work, lwork);
    }

    static int LAPACKE_dlarft_work(
            int order,
            byte direct,
            byte storev,
            int n,
            int k,
            DoubleBuffer v,
            int ldv,
            DoubleBuffer tau,
            DoubleBuffer t,
            int ldt) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dlarft_work(order, direct, storev, n, k, v, ldv, tau, t, ldt);
        }
        return openblas.LAPACKE_dlarft_work(order, direct, storev, n, k, v, ldv, tau, t, ldt);
    }

    static int LAPACKE_dlarfb_work(
            int order,
            byte side,
            byte trans,
            byte direct,
            byte storev,
            int m,
            int n,
            int k,
            DoubleBuffer v,
            int ldv,
            DoubleBuffer t,
            int ldt,
            DoubleBuffer c,
            int ldc,
            DoubleBuffer work,
            int ldwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dlarfb_work(
                    order, side, trans, direct, storev, m, n, k, v, ldv, t, ldt, c, ldc, work, ldwork);
        }
        return openblas.LAPACKE_dlarfb_work(
                order, side, trans, direct, storev, m, n, k, v, ldv, t, ldt, c, ldc, work, ldwork);
    }

    static int LAPACKE_dgesdd_work(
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
            IntBuffer iwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgesdd_work(order, jobz, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, iwork);
        }
        return openblas.LAPACKE_dgesdd_work(order, jobz, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork, iwork);
    }

    static int LAPACKE_dgesvd_work(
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
            int lwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgesvd_work(order, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork);
        }
        return openblas.LAPACKE_dgesvd_work(order, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, work, lwork);
    }

    static int LAPACKE_dgeev_work(
            int order,
            byte jobvl,
            byte jobvr,
            int n,
            DoubleBuffer a,
            int lda,
            DoubleBuffer wr,
            DoubleBuffer wi,
            DoubleBuffer vl,
            int ldvl,
            DoubleBuffer vr,
            int ldvr,
            DoubleBuffer work,
            int lwork) {
        if (NativeLibrary.isExternal()) {
            return External.LAPACKE_dgeev_work(order, jobvl, jobvr, n, a, lda, wr, wi, vl, ldvl, vr, ldvr, work, lwork);
        }
        return openblas.LAPACKE_dgeev_work(order, jobvl, jobvr, n, a, lda, wr, wi, vl, ldvl, vr, ldvr, work, lwork);
    }

    /** The same routines, which {@link ExternalLibrary} binds. */
    static final class External {
        private External() {}

        static native void LAPACKE_dge_trans(int order, int m, int n, DoubleBuffer a, int lda, DoubleBuffer b, int ldb);

        static native double LAPACKE_dlange(int order, byte norm, int m, int n, DoubleBuffer a, int lda);

        static native int LAPACKE_dgetrf(int order, int m, int n, DoubleBuffer a, int lda, IntBuffer ipiv);

        static native int LAPACKE_dgetrs(
                int order,
                byte trans,
                int n,
                int nrhs,
                DoubleBuffer a,
                int lda,
                IntBuffer ipiv,
                DoubleBuffer b,
                int ldb);

        static native int LAPACKE_dgecon(
                int order, byte norm, int n, DoubleBuffer a, int lda, double anorm, DoubleBuffer rcond);

        static native int LAPACKE_dtrcon(
                int order, byte norm, byte uplo, byte diag, int n, DoubleBuffer a, int lda, DoubleBuffer rcond);

        static native int LAPACKE_dgels(
                int order, byte trans, int m, int n, int nrhs, DoubleBuffer a, int lda, DoubleBuffer b, int ldb);

        static native int LAPACKE_dgeqrf(int order, int m, int n, DoubleBuffer a, int lda, DoubleBuffer tau);

        static native int LAPACKE_dpotrf(int order, byte uplo, int n, DoubleBuffer a, int lda);

        static native int LAPACKE_dpotrf_work(int order, byte uplo, int n, DoubleBuffer a, int lda);

        static native int LAPACKE_dpotri_work(int order, byte uplo, int n, DoubleBuffer a, int lda);

        static native int LAPACKE_dpstrf_work(
                int order,
                byte uplo,
                int n,
                DoubleBuffer a,
                int lda,
                IntBuffer piv,
                IntBuffer rank,
                double tol,
                DoubleBuffer work);

        static native int LAPACKE_dsytrd_work(
                int order,
                byte uplo,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer d,
                DoubleBuffer e,
                DoubleBuffer tau,
                DoubleBuffer work,
                int lwork);

        static native int LAPACKE_dsterf_work(int n, DoubleBuffer d, DoubleBuffer e);

        static native int LAPACKE_dstedc_work(
                int order,
                byte compz,
                int n,
                DoubleBuffer d,
                DoubleBuffer e,
                DoubleBuffer z,
                int ldz,
                DoubleBuffer work,
                int lwork,
                IntBuffer iwork,
                int liwork);

        static native int LAPACKE_dormtr_work(
                int order,
                byte side,
                byte uplo,
                byte trans,
                int m,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer tau,
                DoubleBuffer c,
                int ldc,
                DoubleBuffer work,
                int lwork);

        static native int LAPACKE_dlarft_work(
                int order,
                byte direct,
                byte storev,
                int n,
                int k,
                DoubleBuffer v,
                int ldv,
                DoubleBuffer tau,
                DoubleBuffer t,
                int ldt);

        static native int LAPACKE_dlarfb_work(
                int order,
                byte side,
                byte trans,
                byte direct,
                byte storev,
                int m,
                int n,
                int k,
                DoubleBuffer v,
                int ldv,
                DoubleBuffer t,
                int ldt,
                DoubleBuffer c,
                int ldc,
                DoubleBuffer work,
                int ldwork);

        static native int LAPACKE_dgesdd_work(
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
                IntBuffer iwork);

        static native int LAPACKE_dgesvd_work(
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
                int lwork);

        static native int LAPACKE_dgeev_work(
                int order,
                byte jobvl,
                byte jobvr,
                int n,
                DoubleBuffer a,
                int lda,
                DoubleBuffer wr,
                DoubleBuffer wi,
                DoubleBuffer vl,
                int ldvl,
                DoubleBuffer vr,
                int ldvr,
                DoubleBuffer work,
                int lwork);
    }
    // spotless:on
}
