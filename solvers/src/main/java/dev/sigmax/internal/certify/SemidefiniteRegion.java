package dev.sigmax.internal.certify;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The symmetric or Hermitian matrices with sign · (Y − level · I) ⪰ 0. Membership is shown by a Cholesky factorization with a margin for
 * rounding (Rump; Jansson, Chaykin and Keil). Each row's margin follows its own diagonal entry, so the test does not
 * depend on the rows' units.
 */
record SemidefiniteRegion(Shape shape, double sign, double level) implements Region.Solid {
    /** The diagonal of sign · (Y − level · I). */
    double[] diagonal(double[] y) {
        return Vectors.of(shape.rows(), i -> sign * (y[shape.index(i, i)] - level));
    }

    private Dense matrix(double[] y, double[] diagonal, Scratch scratch) {
        var matrix = shape.unpack(sign > 0 ? y : Vectors.times(-1, y), shape.allocate(scratch));
        shape.field().diagonal(matrix).load(diagonal);
        return matrix;
    }

    /**
     * A diagonal that outweighs the errors in y and those of a factorization, by Gershgorin's theorem after scaling.
     * It is infinite for a row that has no diagonal to speak of, unless the whole row is exactly zero. The error
     * of a complex entry is at most the sum of its parts' errors, and that of a complex inner product of length n is √2 γₙ₊₂
     * (Higham, Section 3.6), which twice the order covers as the order does γₙ.
     */
    private double[] margins(double[] y, double[] errors) {
        int n = shape.rows();
        var diagonal = diagonal(y);
        var roots = Vectors.of(n, i -> Math.sqrt(Math.max(diagonal[i], errors[shape.index(i, i)])));
        var inverses = Vectors.of(n, i -> roots[i] > 0 ? 1 / roots[i] : 0);
        var sums = new double[n];
        for (int i = 0; i < n; i++) {
            int next = shape.index(i, i);
            double sum = errors[next++] * inverses[i];
            for (int j = i + 1; j < n; j++) {
                double error = errors[next++] + (shape.isComplex() ? errors[next++] : 0);
                sum += error * inverses[j];
                sums[j] += error * inverses[i];
            }
            sums[i] += sum;
        }
        double rounding = (shape.isComplex() ? 2 * (n + 2) : n + 1) * Math.ulp(1.0);
        return Vectors.of(
                n,
                i -> roots[i] > 0
                        ? roots[i] * (sums[i] + rounding * roots[i])
                        : diagonal[i] == 0 && isZeroRow(y, i) && isZeroRow(errors, i) ? 0 : Double.POSITIVE_INFINITY);
    }

    private boolean isZeroRow(double[] y, int i) {
        return IntStream.range(0, shape.rows())
                .allMatch(j -> j == i
                        || (y[shape.index(i, j)] == 0
                                && y[shape.index(i, j) + shape.field().width() - 1] == 0));
    }

    /** Whether the matrix is definite once side · margins is added to its diagonal. A zero row is left out. */
    private boolean factors(double[] y, double[] margins, double side) {
        var diagonal = diagonal(y);
        try (var scratch = new Scratch()) {
            return Double.isFinite(Vectors.sum(margins))
                    && shape.field()
                            .factor(matrix(
                                    y,
                                    Vectors.of(
                                            diagonal.length,
                                            i -> margins[i] == 0 ? 1 : diagonal[i] + side * margins[i]),
                                    scratch));
        }
    }

    @Override
    public boolean contains(double[] y, double[] errors) {
        return factors(y, margins(y, errors), -1);
    }

    /** Whether y lies in the set up to its errors. */
    boolean touches(double[] y, double[] errors) {
        return factors(y, margins(y, errors), 1);
    }

    @Override
    public double depthAtLeast(double[] y, double[] errors) {
        var margins = margins(y, errors);
        return factors(y, margins, 1) ? -2 * Vectors.largest(margins) : depth(y, errors);
    }

    /** The least eigenvalue, less its error. */
    @Override
    public double depth(double[] y, double[] errors) {
        var diagonal = diagonal(y);
        var values = isDiagonal(y) ? diagonal : eigenvalues(y, diagonal);
        return Arrays.stream(values).min().orElse(0)
                - shape.field().width() * Math.sqrt(values.length) * ROUNDING * Vectors.largest(values)
                - Vectors.norm(errors);
    }

    private boolean isDiagonal(double[] y) {
        for (int i = 1; i < shape.rows(); i++) {
            int end = shape.index(i, i);
            for (int k = shape.index(i - 1, i); k < end; k++) {
                if (y[k] != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private double[] eigenvalues(double[] y, double[] diagonal) {
        try (var scratch = new Scratch()) {
            return Eigen.values(shape.field(), matrix(y, diagonal, scratch));
        }
    }

    /** The flat matrix of √(dᵢdⱼ), which bounds each entry of a semidefinite matrix with the diagonal d. */
    double[] geometricMeans(double[] diagonal) {
        int n = shape.rows();
        var roots = Vectors.of(n, i -> Math.sqrt(Math.abs(diagonal[i])));
        var entries = Shape.symmetric(n);
        var means = new double[entries.size()];
        for (int i = 0; i < n; i++) {
            int start = entries.index(i, i) - i;
            for (int j = i; j < n; j++) {
                means[start + j] = roots[i] * roots[j];
            }
        }
        return shape.spread(means);
    }

    @Override
    public double[] inward(double[] y, double share) {
        var diagonal = diagonal(y);
        double least = share * Vectors.sum(diagonal) / diagonal.length;
        var moved = y.clone();
        for (int i = 0; i < diagonal.length; i++) {
            moved[shape.index(i, i)] += sign * share * Math.max(diagonal[i], least);
        }
        return moved;
    }

    /** The least v with Y + vD ⪰ 0, where D is the diagonal of the sizes. */
    @Override
    public Violation violation(double[] y, double[] sizes, double[] z) {
        int n = shape.rows();
        var d = Vectors.of(n, i -> sizes[shape.index(i, i)] + Math.abs(level));
        if (IntStream.range(0, n).anyMatch(i -> d[i] == 0 && !isZeroRow(y, i))) {
            return new Violation(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        var inverses = Vectors.of(n, i -> d[i] > 0 ? 1 / d[i] : 0);
        double excess =
                -eigenvalues(Vectors.times(geometricMeans(inverses), y), Vectors.times(inverses, diagonal(y)))[n - 1];
        return excess <= 0
                ? Violation.NONE
                : new Violation(excess, excess * Vectors.absoluteDot(d, Vectors.of(n, i -> z[shape.index(i, i)])));
    }
}
