package dev.sigmax.data;

import dev.sigmax.base.Internal;
import java.util.stream.IntStream;

/** Recognizes and completes a symmetric matrix of which only one triangle was filled in. */
@Internal
public final class Triangles {
    private Triangles() {}

    /** Whether a square matrix has numbers on one side of its diagonal, and only zeros or gaps on the other. */
    public static boolean isOneSided(Matrix a) {
        return a.rows() == a.columns() && hasNumbers(a, true) != hasNumbers(a, false);
    }

    private static boolean hasNumbers(Matrix a, boolean below) {
        if (a.isComplex()) {
            return Storage.parts(a).stream().anyMatch(part -> hasNumbers(part, below));
        }
        if (a.isSparse()) {
            var stored = a.sparse();
            return IntStream.range(0, stored.count())
                    .anyMatch(k -> Integer.signum(stored.row(k) - stored.column(k)) == (below ? 1 : -1)
                            && Math.abs(stored.value(k)) > 0);
        }
        return IntStream.range(1, a.rows())
                .anyMatch(i -> IntStream.range(0, i).anyMatch(j -> Math.abs(below ? a.get(i, j) : a.get(j, i)) > 0));
    }

    /** A square matrix with the triangle that has numbers copied, as its conjugate, onto the other. */
    public static Matrix mirrored(Matrix a) {
        boolean below = hasNumbers(a, true);
        var real = mirrored(ComplexMatrices.real(a), below, 1);
        return a.isComplex() ? real.withImaginary(mirrored(ComplexMatrices.imaginary(a), below, -1)) : real;
    }

    private static Matrix mirrored(Matrix a, boolean below, double sign) {
        return Matrix.of(a.rows(), a.rows(), (i, j) -> i == j || (i > j) == below ? a.get(i, j) : sign * a.get(j, i))
                .withLabels(a.rowLabels(), a.columnLabels());
    }
}
