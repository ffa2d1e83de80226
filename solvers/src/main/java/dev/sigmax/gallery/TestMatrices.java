package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** The matrices whose Chebyshev polynomials Chen tabulates. */
public final class TestMatrices {
    private static final List<String> NAMES = List.of(
            "Rand",
            "Randtri",
            "Diag",
            "Bidiag",
            "Ellipse",
            "Grcar",
            "Lemniscate1",
            "Lemniscate2",
            "Wilkinson",
            "Chebyshev");

    private TestMatrices() {}

    /** Grcar's matrix: −1 below the diagonal, and 1 on it and on the three diagonals above. */
    public static Matrix grcar(int n) {
        Require.atLeast("The order", n, 1);
        return Matrix.of(n, n, (i, j) -> j == i - 1 ? -1 : j >= i && j <= i + 3 ? 1 : 0);
    }

    /** The names that {@link #testMatrix} knows, in the order of Chen's Table 5.3. */
    public static List<String> testMatrixNames() {
        return NAMES;
    }

    /** {@link #testMatrix(String, int, long)} with the seed 1. */
    public static Matrix testMatrix(String name, int n) {
        return testMatrix(name, n, 1);
    }

    /**
     * A matrix of order n from Chen's Table 5.3. The thesis does not define them. The first five below give its figures,
     * and the others are of the same kind as its own.
     *
     * <ul>
     *   <li>Grcar: see {@link #grcar}.
     *   <li>Ellipse: 3 above the diagonal and 2 below.
     *   <li>Lemniscate1: 1, −1, 1, … on the diagonal and 1 above.
     *   <li>Wilkinson: 1/n, 2/n, …, 1 on the diagonal and 1 above.
     *   <li>Chebyshev: xₖ = cos(kπ/(n − 1)) on the diagonal, for k from 0, and ½ − xₖ to its right.
     *   <li>Lemniscate2: 1, 5, 5, 1, 5, 5, … on the diagonal and ∛(256/27) above.
     *   <li>Diag: diagonal, with 1 and then evenly spaced points from −1 to 0.8.
     *   <li>Bidiag: Diag with 0.2 above the diagonal.
     *   <li>Rand: independent normal entries of variance 1/n.
     *   <li>Randtri: the upper triangle of Rand.
     * </ul>
     *
     * @param seed matters to Rand and Randtri only
     */
    public static Matrix testMatrix(String name, int n, long seed) {
        Require.atLeast("The order", n, 1);
        IntToDoubleFunction spaced = k -> k == 0 ? 1 : -1 + 1.8 * (k - 1) / Math.max(1, n - 2);
        IntToDoubleFunction extremum = k -> StrictMath.cos(k * Math.PI / Math.max(1, n - 1));
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "rand" -> normal(n, seed, false);
            case "randtri" -> normal(n, seed, true);
            case "diag" -> bidiagonal(n, spaced, k -> 0);
            case "bidiag" -> bidiagonal(n, spaced, k -> 0.2);
            case "ellipse" -> Matrix.of(n, n, (i, j) -> j == i + 1 ? 3 : j == i - 1 ? 2 : 0);
            case "grcar" -> grcar(n);
            case "lemniscate1" -> bidiagonal(n, k -> k % 2 == 0 ? 1 : -1, k -> 1);
            case "lemniscate2" -> bidiagonal(n, k -> k % 3 == 0 ? 1 : 5, k -> StrictMath.cbrt(256.0 / 27));
            case "wilkinson" -> bidiagonal(n, k -> (k + 1.0) / n, k -> 1);
            case "chebyshev" -> bidiagonal(n, extremum, k -> 0.5 - extremum.applyAsDouble(k));
            default ->
                throw new SigmaxException("There is no test matrix named \"" + name + "\": choose one of "
                        + String.join(", ", NAMES) + ".");
        };
    }

    private static Matrix bidiagonal(int n, IntToDoubleFunction diagonal, IntToDoubleFunction above) {
        return Matrix.of(n, n, (i, j) -> j == i ? diagonal.applyAsDouble(i) : j == i + 1 ? above.applyAsDouble(i) : 0);
    }

    /** Random's normal numbers are fixed by its specification, so a seed gives one matrix on every JDK. */
    private static Matrix normal(int n, long seed, boolean triangular) {
        var random = new Random(seed);
        return Matrix.of(n, n, (i, j) -> {
            double entry = random.nextGaussian() / Math.sqrt(n);
            return triangular && j < i ? 0 : entry;
        });
    }
}
