package dev.sigmax.internal.linalg;

import static dev.sigmax.internal.linalg.Cblas.*;
import static dev.sigmax.internal.linalg.ComplexLapacke.*;
import static dev.sigmax.internal.linalg.Lapacke.*;
import static dev.sigmax.internal.linalg.OpenBlas.at;

import dev.sigmax.base.SigmaxException;
import java.nio.DoubleBuffer;
import java.util.function.Consumer;

/**
 * The complex routines of BLAS and LAPACK on row-major matrices. LAPACK sees each matrix transposed, which of a Hermitian one is the
 * conjugate. So its lower triangle is our upper one, and its eigenvectors, read as our rows, are the adjoints q*.
 */
final class HostComplex implements ComplexRoutines {
    static final HostComplex ROUTINES = new HostComplex();

    private static final byte UPPER_HALF = 'L';

    /** Divide and conquer needs 2n² + 5n + 1 doubles for eigenvectors, and LAPACK counts them in 32 bits. */
    private static final int MAX_EIGEN_ORDER = 32_766;

    /** Room for the panels of LAPACK's blocked routines, in columns. */
    private static final int PANEL = 128;

    private HostComplex() {}

    /** The distance between rows, in complex numbers. */
    static int stride(Dense a) {
        return Math.max(1, a.stride() / 2);
    }

    private static int columns(Dense a) {
        return Field.COMPLEX.columns(a);
    }

    /** BLAS takes a complex factor by its address. */
    private static DoubleBuffer number(double real, Workspace scratch) {
        return at(scratch.row(new double[] {real, 0}));
    }

    private static int flag(boolean adjoint) {
        return adjoint ? CblasConjTrans : CblasNoTrans;
    }

    @Override
    public void adjoint(Dense source, Dense target) {
        var line = new double[source.columns()];
        for (int i = 0; i < source.rows(); i++) {
            source.getRow(i, line);
            for (int j = 0; j < target.rows(); j++) {
                target.set(j, 2 * i, line[2 * j]);
                target.set(j, 2 * i + 1, 0 - line[2 * j + 1]);
            }
        }
    }

    @Override
    public void mirrorUpper(Dense target) {
        for (int i = 0; i < target.rows(); i++) {
            target.set(i, 2 * i + 1, 0);
            int rest = target.rows() - i - 1;
            adjoint(target.block(i, 2 * i + 2, 1, 2 * rest), target.block(i + 1, 2 * i, rest, 2));
        }
    }

    @Override
    public void gemm(double alpha, Dense a, boolean adjointOfA, Dense b, boolean adjointOfB, double beta, Dense c) {
        multiplying(scratch -> cblas_zgemm(
                CblasRowMajor,
                flag(adjointOfA),
                flag(adjointOfB),
                c.rows(),
                columns(c),
                adjointOfA ? a.rows() : columns(a),
                number(alpha, scratch),
                at(a),
                stride(a),
                at(b),
                stride(b),
                number(beta, scratch),
                at(c),
                stride(c)));
    }

    @Override
    public void herk(double alpha, Dense a, boolean adjointFirst, double beta, Dense c) {
        multiplying(scratch -> cblas_zherk(
                CblasRowMajor,
                CblasUpper,
                flag(adjointFirst),
                c.rows(),
                adjointFirst ? a.rows() : columns(a),
                alpha,
                at(a),
                stride(a),
                beta,
                at(c),
                stride(c)));
    }

    @Override
    public void her2k(double alpha, Dense a, Dense b, double beta, Dense c) {
        multiplying(scratch -> cblas_zher2k(
                CblasRowMajor,
                CblasUpper,
                CblasConjTrans,
                c.rows(),
                a.rows(),
                number(alpha, scratch),
                at(a),
                stride(a),
                at(b),
                stride(b),
                beta,
                at(c),
                stride(c)));
    }

    @Override
    public void hemm(Dense a, Dense s, Dense c) {
        multiplying(scratch -> cblas_zhemm(
                CblasRowMajor,
                CblasRight,
                CblasUpper,
                c.rows(),
                columns(c),
                number(1, scratch),
                at(s),
                stride(s),
                at(a),
                stride(a),
                number(0, scratch),
                at(c),
                stride(c)));
    }

    private static void multiplying(Consumer<Workspace> routine) {
        try (var scratch = new Scratch()) {
            HostLapack.timed(Work.Kind.PRODUCT, () -> {
                routine.accept(scratch);
                return 0;
            });
        }
    }

    @Override
    public boolean cholesky(Dense a) {
        // Some builds test a pivot with "≤ 0", which lets NaN pass.
        return HostLapack.timed(
                                Work.Kind.FACTORIZATION,
                                () -> LAPACKE_zpotrf_work(LAPACK_COL_MAJOR, UPPER_HALF, a.rows(), at(a), stride(a)))
                        == 0
                && Double.isFinite(Vectors.sum(Field.COMPLEX.diagonal(a).toArray()));
    }

    @Override
    public double[] eigenvalues(Dense a) {
        return spectrum(a, false);
    }

    @Override
    public Backend.Eigenpairs eigenpairs(Dense a, Workspace owner) {
        var values = spectrum(a, true);
        return new Backend.Eigenpairs() {
            @Override
            public double[] values() {
                return values;
            }

            @Override
            public Dense vectors(int top, int bottom) {
                return a;
            }
        };
    }

    /** Divide and conquer, which scales the matrix itself and leaves the eigenvectors in its place. */
    private static double[] spectrum(Dense a, boolean vectors) {
        int n = a.rows();
        if (vectors && n > MAX_EIGEN_ORDER) {
            throw new SigmaxException("LAPACK finds complex eigenvectors up to order " + MAX_EIGEN_ORDER
                    + ", and this matrix has order " + n + ": use a smaller problem.");
        }
        // LAPACK sorts upwards, so it is given the negated matrix.
        for (int i = 0; i < n; i++) {
            var run = a.block(i, 2 * i, 1, 2 * (n - i));
            run.load(Vectors.times(-1, finite(run.toArray())));
        }
        try (var scratch = new Scratch()) {
            var values = scratch.matrix(1, n);
            var work = Field.COMPLEX.matrix(vectors ? n + PANEL : PANEL, n + 1, scratch);
            var reals = scratch.matrix(vectors ? 2 * n + 5 : 1, n + 1);
            var indices = NativeMemory.ints(3 + 5 * n);
            HostLapack.decomposing(() -> LAPACKE_zheevd_work(
                    LAPACK_COL_MAJOR,
                    (byte) (vectors ? 'V' : 'N'),
                    UPPER_HALF,
                    n,
                    at(a),
                    stride(a),
                    at(values),
                    at(work),
                    work.rows() * (n + 1),
                    at(reals),
                    (int) Math.min(Integer.MAX_VALUE, reals.entries()),
                    indices,
                    indices.capacity()));
            return Vectors.of(n, i -> 0 - values.get(0, i));
        }
    }

    private static double[] finite(double[] entries) {
        for (double entry : entries) {
            if (!Double.isFinite(entry)) {
                throw new ArithmeticException("A matrix to decompose has overflowed");
            }
        }
        return entries;
    }

    @Override
    public double[] singularValues(Dense a) {
        return singular(a, false, a, a);
    }

    @Override
    public double[] singularTriples(Dense a, Dense u, Dense v) {
        return singular(a, true, u, v);
    }

    /** Divide and conquer works on a copy, so that QR iteration can start afresh if it does not converge. */
    private static double[] singular(Dense a, boolean vectors, Dense u, Dense v) {
        int m = a.rows();
        int n = columns(a);
        byte job = (byte) (vectors ? 'S' : 'N');
        try (var scratch = new Scratch()) {
            var values = scratch.matrix(1, m);
            var copy = scratch.matrix(m, a.columns()).load(a);
            var reals = scratch.matrix(m, vectors ? Math.max(5 * m + 7, 2 * n + 2 * m + 1) : 7);
            var indices = NativeMemory.ints(8 * m);
            int info = HostLapack.withWorkspace(
                    Field.COMPLEX,
                    (work, length) -> LAPACKE_zgesdd_work(
                            LAPACK_COL_MAJOR,
                            job,
                            n,
                            m,
                            at(copy),
                            stride(copy),
                            at(values),
                            at(v),
                            stride(v),
                            at(u),
                            stride(u),
                            at(work),
                            length,
                            at(reals),
                            indices));
            HostLapack.requireSuccess(
                    info <= 0
                            ? info
                            : HostLapack.withWorkspace(
                                    Field.COMPLEX,
                                    (work, length) -> LAPACKE_zgesvd_work(
                                            LAPACK_COL_MAJOR,
                                            job,
                                            job,
                                            n,
                                            m,
                                            at(a),
                                            stride(a),
                                            at(values),
                                            at(v),
                                            stride(v),
                                            at(u),
                                            stride(u),
                                            at(work),
                                            length,
                                            at(reals))));
            return values.toArray();
        }
    }

    /** The eigenvalues of a square matrix: a row of real parts and a row of imaginary parts. */
    static double[][] generalEigenvalues(Dense matrix) {
        int n = matrix.rows();
        try (var scratch = new Scratch()) {
            var a = scratch.matrix(n, 2 * n).load(matrix);
            var values = scratch.matrix(n, 2);
            HostLapack.decomposing(() -> LAPACKE_zgeev(
                    LAPACK_COL_MAJOR, (byte) 'N', (byte) 'N', n, at(a), n, at(values), at(a), 1, at(a), 1));
            return new double[][] {Vectors.of(n, k -> values.get(k, 0)), Vectors.of(n, k -> values.get(k, 1))};
        }
    }
}
