package dev.sigmax.internal.linalg;

/**
 * Solves with a positive semidefinite matrix. A singular one gets the smallest shift, relative to its diagonal, that
 * lets it be factored, so repeated or dependent columns need no special care.
 */
public final class Cholesky {
    private static final double FIRST_SHIFT = 1e-14;
    private static final double SHIFT_GROWTH = 100;

    private final Dense factor;

    /** Factors the matrix in the upper triangle of {@code a}, and takes over its memory. */
    public Cholesky(Dense a) {
        int n = a.rows();
        var diagonal = Vectors.of(n, i -> a.get(i, i));
        // The lower triangle keeps a copy for another try.
        a.mirrorUpper();
        for (double shift = FIRST_SHIFT; ; shift *= SHIFT_GROWTH) {
            for (int i = 0; i < n; i++) {
                a.set(i, i, diagonal[i] > 0 ? diagonal[i] * (1 + shift) : 1);
            }
            if (Lapack.factor(a)) {
                break;
            }
            if (shift > n) {
                throw new ArithmeticException("A Newton matrix is not positive semidefinite");
            }
            for (int i = 0; i < n; i++) {
                for (int j = i + 1; j < n; j++) {
                    a.set(i, j, a.get(j, i));
                }
            }
        }
        factor = a;
    }

    public double[] solve(double[] rightSide) {
        try (var scratch = new Scratch()) {
            var half = Blas.solveTriangular(factor, true, scratch.row(rightSide));
            return Blas.solveTriangular(factor, false, half).toArray();
        }
    }
}
