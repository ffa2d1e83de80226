package dev.sigmax.internal.linalg;

/** Factorizations of square matrices. A symmetric matrix and its factor live in the upper triangle. */
public final class Lapack {
    private Lapack() {}

    /** Replaces A by its Cholesky factor U, with A = UᵀU. Returns whether the matrix was positive definite. */
    public static boolean factor(Dense a) {
        requireSquare(a);
        Work.count(Work.Kind.FACTORIZATION);
        return a.backend().cholesky(a);
    }

    /** Replaces the Cholesky factor U by (UᵀU)⁻¹, and returns it. */
    public static Dense invert(Dense factor) {
        requireSquare(factor);
        factor.backend().invert(factor);
        return factor;
    }

    /**
     * Cholesky with complete pivoting, for a positive semidefinite matrix on the host. It stops at the first pivot that is
     * at most the tolerance, which is absolute; a negative one stands for nε times the largest diagonal entry. The leading
     * rows of the upper triangle then hold the factor of the matrix in its pivoted order.
     *
     * @return the rows that were chosen as pivots, in order and counted from 0: as many as the numerical rank
     */
    public static int[] pivotedFactor(Dense a, double tolerance) {
        requireSquare(a);
        Work.count(Work.Kind.FACTORIZATION);
        return HostLapack.pivotedFactor(a, tolerance);
    }

    /** The eigenvalues of a square matrix: a row of real parts and a row of imaginary parts. */
    public static double[][] generalEigenvalues(Field field, Dense matrix) {
        field.requireSquare(matrix);
        return field == Field.REAL ? HostLapack.generalEigenvalues(matrix) : HostComplex.generalEigenvalues(matrix);
    }

    private static void requireSquare(Dense a) {
        Blas.require(a.rows() == a.columns());
    }
}
