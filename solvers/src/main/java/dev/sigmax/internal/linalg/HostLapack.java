package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.Lapacke.*;
import static dev.sigmax.internal.linalg.OpenBlas.at;

import dev.sigmax.base.SigmaxException;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * LAPACK's routines on row-major matrices. LAPACK sees each matrix transposed, so its lower triangle is our upper one
 * and its column vectors are our rows.
 */
final class HostLapack {
    private static final byte UPPER_HALF = 'L';

    /** Room for the panels of LAPACK's blocked routines, in columns. */
    private static final int PANEL = 64;

    /** Reflectors applied in one product. LAPACK's own 32 leave the product far from the processor's peak. */
    private static final int REFLECTOR_BLOCK = 96;

    /** Divide and conquer needs n² + 4n + 1 doubles for eigenvectors, and LAPACK counts them in 32 bits. */
    private static final int MAX_EIGEN_ORDER = 46_338;

    /** For singular vectors it needs about 4n², which stays within that count up to this order. */
    private static final int MAX_DIVIDED_ORDER = 23_000;

    private HostLapack() {}

    /** Writes a matrix's transpose into the target, which must not overlap it. */
    static void transpose(Dense a, Dense target) {
        LAPACKE_dge_trans(LAPACK_ROW_MAJOR, a.rows(), a.columns(), at(a), a.stride(), at(target), target.stride());
    }

    /** Reduces a symmetric matrix to tridiagonal form, leaving the reflectors in its place. */
    static void tridiagonalize(Dense a, Dense diagonal, Dense offDiagonal, Dense scales) {
        int n = a.rows();
        try (var scratch = new Scratch()) {
            var work = scratch.matrix(PANEL, n + 1);
            decomposing(() -> LAPACKE_dsytrd_work(
                    LAPACK_COL_MAJOR,
                    UPPER_HALF,
                    n,
                    at(a),
                    a.stride(),
                    at(diagonal),
                    at(offDiagonal),
                    at(scales),
                    at(work),
                    PANEL * (n + 1)));
        }
    }

    /** Replaces the diagonal of a tridiagonal matrix by its eigenvalues, smallest first. */
    static void tridiagonalValues(Dense diagonal, Dense offDiagonal) {
        decomposing(() -> LAPACKE_dsterf_work(diagonal.columns(), at(diagonal), at(offDiagonal)));
    }

    /** The same, by divide and conquer, with the eigenvectors as rows. */
    static void tridiagonalVectors(Dense diagonal, Dense offDiagonal, Dense vectors) {
        int n = vectors.rows();
        if (n > MAX_EIGEN_ORDER) {
            throw new SigmaxException("LAPACK finds eigenvectors up to order " + MAX_EIGEN_ORDER
                    + ", and this matrix has order " + n + ": use a smaller problem.");
        }
        try (var scratch = new Scratch()) {
            var work = scratch.matrix(n + 4, n + 1);
            var indices = NativeMemory.ints(3 + 5 * n);
            decomposing(() -> LAPACKE_dstedc_work(
                    LAPACK_COL_MAJOR,
                    (byte) 'I',
                    n,
                    at(diagonal),
                    at(offDiagonal),
                    at(vectors),
                    vectors.stride(),
                    at(work),
                    (n + 4) * (n + 1),
                    indices,
                    indices.capacity()));
        }
    }

    /** Turns rows that are eigenvectors of the tridiagonal form into eigenvectors of the original matrix. */
    static void applyReflectors(Dense reflectors, Dense scales, Dense rows) {
        int n = reflectors.rows();
        int count = rows.rows();
        if (count == 0) {
            return;
        }
        if (n <= 48 || count < 4) {
            try (var scratch = new Scratch()) {
                // With no room for a panel, LAPACK applies the reflectors one by one, which is faster here.
                var work = scratch.matrix(1, count);
                decomposing(() -> LAPACKE_dormtr_work(
                        LAPACK_COL_MAJOR,
                        (byte) 'L',
                        UPPER_HALF,
                        (byte) 'N',
                        n,
                        count,
                        at(reflectors),
                        reflectors.stride(),
                        at(scales),
                        at(rows),
                        rows.stride(),
                        at(work),
                        count));
            }
            return;
        }
        int block = Math.min(REFLECTOR_BLOCK, Math.max(16, count / 2));
        try (var scratch = new Scratch()) {
            var triangle = scratch.matrix(block, block);
            var work = scratch.matrix(block, count);
            for (int first = (n - 2) / block * block; first >= 0; first -= block) {
                int width = Math.min(block, n - 1 - first);
                int length = n - 1 - first;
                var panel = reflectors.block(first, first + 1, width, length);
                var panelScales = scales.block(0, first, 1, width);
                var target = rows.block(0, first + 1, count, length);
                decomposing(() -> LAPACKE_dlarft_work(
                        LAPACK_COL_MAJOR,
                        (byte) 'F',
                        (byte) 'C',
                        length,
                        width,
                        at(panel),
                        panel.stride(),
                        at(panelScales),
                        at(triangle),
                        block));
                decomposing(() -> LAPACKE_dlarfb_work(
                        LAPACK_COL_MAJOR,
                        (byte) 'L',
                        (byte) 'N',
                        (byte) 'F',
                        (byte) 'C',
                        length,
                        count,
                        width,
                        at(panel),
                        panel.stride(),
                        at(triangle),
                        block,
                        at(target),
                        target.stride(),
                        at(work),
                        count));
            }
        }
    }

    /**
     * The values of the thin SVD A = U Diag(values) V of a matrix that is not tall, which it destroys. Without {@code
     * vectors}, U and V are left alone. Both drivers scale the matrix themselves.
     */
    static double[] singular(Dense a, boolean vectors, Dense u, Dense v) {
        try (var scratch = new Scratch()) {
            var values = scratch.matrix(1, a.rows());
            // Divide and conquer works on a copy, so that QR iteration can start afresh if it does not converge.
            int info = vectors && a.rows() > MAX_DIVIDED_ORDER
                    ? 1
                    : singularByDivision(scratch.matrix(a.rows(), a.columns()).load(a), vectors, values, u, v);
            requireSuccess(info > 0 ? singularByQr(a, vectors, values, u, v) : info);
            return values.toArray();
        }
    }

    private static int singularByDivision(Dense a, boolean vectors, Dense values, Dense u, Dense v) {
        var indices = NativeMemory.ints(8 * a.rows());
        return withWorkspace(
                Field.REAL,
                (work, length) -> LAPACKE_dgesdd_work(
                        LAPACK_COL_MAJOR,
                        job(vectors),
                        a.columns(),
                        a.rows(),
                        at(a),
                        a.stride(),
                        at(values),
                        at(v),
                        v.stride(),
                        at(u),
                        u.stride(),
                        at(work),
                        length,
                        indices));
    }

    /** Returns LAPACK's code, which is 0 on success. */
    static int singularByQr(Dense a, boolean vectors, Dense values, Dense u, Dense v) {
        return withWorkspace(
                Field.REAL,
                (work, length) -> LAPACKE_dgesvd_work(
                        LAPACK_COL_MAJOR,
                        job(vectors),
                        job(vectors),
                        a.columns(),
                        a.rows(),
                        at(a),
                        a.stride(),
                        at(values),
                        at(v),
                        v.stride(),
                        at(u),
                        u.stride(),
                        at(work),
                        length));
    }

    private static byte job(boolean vectors) {
        return (byte) (vectors ? 'S' : 'N');
    }

    /** A routine that says how much room it wants when it is given a length of −1. */
    interface Routine {
        int call(Dense work, int length);
    }

    static int withWorkspace(Field field, Routine routine) {
        try (var scratch = new Scratch()) {
            var size = field.matrix(1, 1, scratch);
            decomposing(() -> routine.call(size, -1));
            int length = (int) size.get(0, 0);
            var work = field.matrix(1, length, scratch);
            return timed(Work.Kind.DECOMPOSITION, () -> routine.call(work, length));
        }
    }

    /** The eigenvalues of a square matrix: a row of real parts and a row of imaginary parts. */
    static double[][] generalEigenvalues(Dense matrix) {
        int n = matrix.rows();
        try (var scratch = new Scratch()) {
            var a = scratch.matrix(n, n).load(matrix);
            var real = scratch.matrix(1, n);
            var imaginary = scratch.matrix(1, n);
            var work = scratch.matrix(PANEL, n + 1);
            decomposing(() -> LAPACKE_dgeev_work(
                    LAPACK_COL_MAJOR,
                    (byte) 'N',
                    (byte) 'N',
                    n,
                    at(a),
                    a.stride(),
                    at(real),
                    at(imaginary),
                    at(work),
                    1,
                    at(work),
                    1,
                    at(work),
                    PANEL * (n + 1)));
            return new double[][] {real.toArray(), imaginary.toArray()};
        }
    }

    /** Replaces the upper triangle by its Cholesky factor. Returns whether the matrix was positive definite. */
    static boolean factor(Dense a) {
        return timed(
                        Work.Kind.FACTORIZATION,
                        () -> LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER_HALF, a.rows(), at(a), a.stride()))
                == 0;
    }

    /** The pivots of Cholesky with complete pivoting, up to the first that is at most the tolerance. */
    static int[] pivotedFactor(Dense a, double tolerance) {
        int n = a.rows();
        // LAPACK tests its first pivot against zero alone.
        if (IntStream.range(0, n).noneMatch(i -> a.get(i, i) > tolerance)) {
            return new int[0];
        }
        var pivots = NativeMemory.ints(n);
        var rank = NativeMemory.ints(1);
        try (var scratch = new Scratch()) {
            var work = scratch.matrix(2, n);
            timed(
                    Work.Kind.FACTORIZATION,
                    () -> LAPACKE_dpstrf_work(
                            LAPACK_COL_MAJOR, UPPER_HALF, n, at(a), a.stride(), pivots, rank, tolerance, at(work)));
        }
        return IntStream.range(0, rank.get(0)).map(k -> pivots.get(k) - 1).toArray();
    }

    /** Replaces the Cholesky factor U by the upper triangle of (UᵀU)⁻¹. */
    static void invert(Dense factor) {
        int n = factor.rows();
        int info = timed(
                Work.Kind.FACTORIZATION,
                () -> LAPACKE_dpotri_work(LAPACK_COL_MAJOR, UPPER_HALF, n, at(factor), factor.stride()));
        if (info != 0) {
            throw new ArithmeticException("A Cholesky factor to invert is singular");
        }
    }

    static void decomposing(IntSupplier routine) {
        requireSuccess(timed(Work.Kind.DECOMPOSITION, routine));
    }

    static void requireSuccess(int info) {
        if (info != 0) {
            throw new ArithmeticException("A LAPACK decomposition failed, with code " + info);
        }
    }

    static int timed(Work.Kind kind, IntSupplier routine) {
        NativeLibrary.load();
        long start = System.nanoTime();
        int info = routine.getAsInt();
        Work.book(kind, start);
        return info;
    }
}
