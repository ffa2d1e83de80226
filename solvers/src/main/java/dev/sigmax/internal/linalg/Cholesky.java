package dev.sigmax.internal.linalg;

/**
 * Solves with a positive semidefinite matrix. A singular one gets the smallest shift, relative to its diagonal, that
 * lets it be factored, so repeated or dependent columns need no special care.
 */
public final class Cholesky {
    /** The shifts to try begin at the size of rounding, and reach 1 in seven steps. */
    private static final double FIRST_SHIFT = 1e-14;

    private static final double SHIFT_GROWTH = 100;

    private final Dense factor;

    /** Factors the matrix in the upper triangle of {@code a}, and takes over its memory. */
    public Cholesky(Dense a) {
        int n = a.rows();
        var diagonal = a.diagonal().toArray();
        // The lower triangle keeps a copy for another try.
        a.mirrorUpper();
        for (double shift = FIRST_SHIFT; ; shift *= SHIFT_GROWTH) {
            double growth = 1 + shift;
            a.diagonal().load(Vectors.of(n, i -> diagonal[i] > 0 ? diagonal[i] * growth : 1));
            if (Lapack.factor(a)) {
                break;
            }
            if (shift > n) {
                throw new ArithmeticException("A Newton matrix is not positive semidefinite");
            }
            for (int i = 0; i + 1 < n; i++) {
                a.block(i, i + 1, 1, n - i - 1).loadTransposed(a.block(i + 1, i, n - i - 1, 1));
            }
        }
        factor = a;
    }

    public double[] solve(double[] rightSide) {
        try (var scratch = factor.scratch()) {
            return solve(scratch.row(rightSide)).toArray();
        }
    }

    /** target ← A⁻¹ rightSide. */
    public void solve(Flat rightSide, Flat target) {
        try (var scratch = factor.scratch()) {
            target.load(solve(scratch.row(rightSide)));
        }
    }

    /** The W with A⁻¹ = WWᵀ that is upper triangular, row by row. */
    public double[] inverseFactor() {
        int n = factor.rows();
        try (var scratch = factor.scratch()) {
            var identity = scratch.matrix(n, n).clear();
            identity.diagonal().load(Vectors.filled(n, 1));
            return Blas.solveTriangular(factor, true, identity).toArray();
        }
    }

    private Dense solve(Dense row) {
        return Blas.solveTriangular(factor, false, Blas.solveTriangular(factor, true, row));
    }
}
