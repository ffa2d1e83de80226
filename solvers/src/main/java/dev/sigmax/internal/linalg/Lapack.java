package dev.sigmax.internal.linalg;

import static org.bytedeco.openblas.global.openblas.*;

import java.util.function.IntSupplier;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * LAPACK's routines on row-major matrices. LAPACK sees each matrix transposed, so its lower triangle is our upper one
 * and its column vectors are our rows.
 */
public final class Lapack {
    private static final byte UPPER_HALF = 'L';

    /** Room for the panels of LAPACK's blocked routines, in columns. */
    private static final int PANEL = 64;

    /** Reflectors applied in one product. LAPACK's own 32 leave the product far from the processor's peak. */
    private static final int REFLECTOR_BLOCK = 96;

    private Lapack() {}

    /** Writes a matrix's transpose into the target, which must not overlap it. */
    static void transpose(Dense a, Dense target) {
        if (a.rows() != target.columns() || a.columns() != target.rows()) {
            throw new IllegalArgumentException("A transpose does not fit its target");
        }
        NativeLibrary.load();
        LAPACKE_dge_trans(
                LAPACK_ROW_MAJOR, a.rows(), a.columns(), a.buffer(), a.stride(), target.buffer(), target.stride());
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
                    a.buffer(),
                    a.stride(),
                    diagonal.buffer(),
                    offDiagonal.buffer(),
                    scales.buffer(),
                    work.buffer(),
                    PANEL * (n + 1)));
        }
    }

    /** Replaces the diagonal of a tridiagonal matrix by its eigenvalues, smallest first. */
    static void tridiagonalValues(Dense diagonal, Dense offDiagonal) {
        decomposing(() -> LAPACKE_dsterf_work(diagonal.columns(), diagonal.buffer(), offDiagonal.buffer()));
    }

    /** The same, by divide and conquer, with the eigenvectors as rows. */
    static void tridiagonalVectors(Dense diagonal, Dense offDiagonal, Dense vectors) {
        int n = vectors.rows();
        try (var scratch = new Scratch()) {
            var work = scratch.matrix(n + 4, n + 1);
            var indices = NativeMemory.ints(3 + 5 * n);
            decomposing(() -> LAPACKE_dstedc_work(
                    LAPACK_COL_MAJOR,
                    (byte) 'I',
                    n,
                    diagonal.buffer(),
                    offDiagonal.buffer(),
                    vectors.buffer(),
                    vectors.stride(),
                    work.buffer(),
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
                        reflectors.buffer(),
                        reflectors.stride(),
                        scales.buffer(),
                        rows.buffer(),
                        rows.stride(),
                        work.buffer(),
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
                        panel.buffer(),
                        panel.stride(),
                        panelScales.buffer(),
                        triangle.buffer(),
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
                        panel.buffer(),
                        panel.stride(),
                        triangle.buffer(),
                        block,
                        target.buffer(),
                        target.stride(),
                        work.buffer(),
                        count));
            }
        }
    }

    /**
     * The thin SVD A = U Diag(values) V of a matrix that is not tall, which it destroys. Without {@code vectors}, U and
     * V are left alone.
     */
    static void singular(Dense a, boolean vectors, Dense values, Dense u, Dense v) {
        int m = a.rows();
        int n = a.columns();
        byte job = (byte) (vectors ? 'S' : 'N');
        var indices = NativeMemory.ints(8 * m);
        ObjIntConsumer<Dense> routine = (work, length) -> decomposing(() -> LAPACKE_dgesdd_work(
                LAPACK_COL_MAJOR,
                job,
                n,
                m,
                a.buffer(),
                a.stride(),
                values.buffer(),
                v.buffer(),
                n,
                u.buffer(),
                m,
                work.buffer(),
                length,
                indices));
        try (var scratch = new Scratch()) {
            // A length of −1 asks how much room the routine wants.
            var size = scratch.matrix(1, 1);
            routine.accept(size, -1);
            int length = (int) size.get(0, 0);
            routine.accept(scratch.matrix(1, length), length);
        }
    }

    /** The eigenvalues of a square matrix: a row of real parts and a row of imaginary parts. */
    public static double[][] generalEigenvalues(Dense matrix) {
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
                    a.buffer(),
                    a.stride(),
                    real.buffer(),
                    imaginary.buffer(),
                    work.buffer(),
                    1,
                    work.buffer(),
                    1,
                    work.buffer(),
                    PANEL * (n + 1)));
            return new double[][] {real.toArray(), imaginary.toArray()};
        }
    }

    /** Replaces the upper triangle by its Cholesky factor. Returns whether the matrix was positive definite. */
    public static boolean factor(Dense a) {
        Work.count(Work.Kind.FACTORIZATION);
        return timed(
                        Work.Kind.FACTORIZATION,
                        () -> LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, UPPER_HALF, a.rows(), a.buffer(), a.stride()))
                == 0;
    }

    /**
     * Cholesky with complete pivoting, for a positive semidefinite matrix. It stops at the first pivot that is at most
     * the tolerance, which is absolute; a negative one stands for nε times the largest diagonal entry. The leading rows
     * of the upper triangle then hold the factor of the matrix in its pivoted order.
     *
     * @return the rows that were chosen as pivots, in order and counted from 0: as many as the numerical rank
     */
    public static int[] pivotedFactor(Dense a, double tolerance) {
        int n = order(a);
        // LAPACK tests its first pivot against zero alone.
        if (IntStream.range(0, n).noneMatch(i -> a.get(i, i) > tolerance)) {
            return new int[0];
        }
        Work.count(Work.Kind.FACTORIZATION);
        var pivots = NativeMemory.ints(n);
        var rank = NativeMemory.ints(1);
        try (var scratch = new Scratch()) {
            var work = scratch.matrix(2, n);
            timed(
                    Work.Kind.FACTORIZATION,
                    () -> LAPACKE_dpstrf_work(
                            LAPACK_COL_MAJOR,
                            UPPER_HALF,
                            n,
                            a.buffer(),
                            a.stride(),
                            pivots,
                            rank,
                            tolerance,
                            work.buffer()));
        }
        return IntStream.range(0, rank.get(0)).map(k -> pivots.get(k) - 1).toArray();
    }

    /** Replaces the Cholesky factor U by the upper triangle of (UᵀU)⁻¹, and returns it. */
    public static Dense invert(Dense factor) {
        int n = order(factor);
        int info = timed(
                Work.Kind.FACTORIZATION,
                () -> LAPACKE_dpotri_work(LAPACK_COL_MAJOR, UPPER_HALF, n, factor.buffer(), factor.stride()));
        if (info != 0) {
            throw new ArithmeticException("A Cholesky factor to invert is singular");
        }
        return factor;
    }

    private static int order(Dense a) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException("A matrix to factor or invert is not square");
        }
        return a.rows();
    }

    private static void decomposing(IntSupplier routine) {
        int info = timed(Work.Kind.DECOMPOSITION, routine);
        if (info != 0) {
            throw new ArithmeticException("A LAPACK decomposition failed, with code " + info);
        }
    }

    private static int timed(Work.Kind kind, IntSupplier routine) {
        NativeLibrary.load();
        long start = System.nanoTime();
        int info = routine.getAsInt();
        Work.book(kind, start);
        return info;
    }
}
