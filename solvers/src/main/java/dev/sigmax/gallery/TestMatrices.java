package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.data.Matrix;

/** Matrices with known Chebyshev polynomials. */
public final class TestMatrices {
    private TestMatrices() {}

    /** Grcar's matrix: −1 below the diagonal, and 1 on it and on the three diagonals above. */
    public static Matrix grcar(int n) {
        Require.atLeast("The order", n, 1);
        return Matrix.of(n, n, (i, j) -> j == i - 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0);
    }
}
