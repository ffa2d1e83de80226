package dev.sigmax.internal.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * The three-term Lanczos recurrence from a Gaussian start, for thousands of steps on a large operator. It keeps three
 * vectors and the tridiagonal matrix T, and runs a second time to form Ritz vectors.
 */
public final class LanczosRecurrence {
    /** A new direction this much shorter than the operator's norm is rounding error: the subspace is invariant. */
    private static final double BREAKDOWN = 1e-14;

    /** Each step of bisection gains one bit of a double. */
    private static final int BISECTIONS = 54;

    private final BiConsumer<double[], double[]> operator;
    private final long seed;
    private double[] current;
    private double[] previous;
    private double[] next;
    private double[] diagonal = new double[0];
    private double[] offDiagonal = new double[0];
    private int steps;
    private double radius;
    private boolean exhausted;

    /** @param operator writes the image of its first argument into its second */
    public LanczosRecurrence(BiConsumer<double[], double[]> operator, int size, long seed) {
        this.operator = operator;
        this.seed = seed;
        var random = new SplittableRandom(seed);
        var start = Vectors.of(size, i -> random.nextGaussian());
        current = Vectors.times(1 / Vectors.norm(start), start);
        previous = new double[size];
        next = new double[size];
    }

    public int steps() {
        return steps;
    }

    /** Whether the subspace is invariant, so that the Ritz values are all the eigenvalues that the start touches. */
    public boolean isExhausted() {
        return exhausted;
    }

    /** Takes more steps, unless the subspace is invariant. */
    public void advance(int count) {
        if (steps + count > diagonal.length) {
            diagonal = Arrays.copyOf(diagonal, 2 * steps + count);
            offDiagonal = Arrays.copyOf(offDiagonal, diagonal.length);
        }
        for (int k = 0; k < count && !exhausted; k++) {
            double before = steps == 0 ? 0 : offDiagonal[steps - 1];
            operator.accept(current, next);
            double alpha = Vectors.dot(Vectors.addTo(next, -before, previous), current);
            double beta = Vectors.norm(Vectors.addTo(next, -alpha, current));
            if (!Double.isFinite(beta)) {
                throw new ArithmeticException("An operator's image has overflowed");
            }
            diagonal[steps] = alpha;
            offDiagonal[steps++] = beta;
            radius = Math.max(radius, before + Math.abs(alpha) + beta);
            exhausted = beta <= BREAKDOWN * radius;
            for (int i = 0; i < next.length; i++) {
                next[i] *= 1 / beta;
            }
            var spare = previous;
            previous = current;
            current = next;
            next = spare;
        }
    }

    /** The Ritz value with this many below it, by bisection on the signs of the pivots of T − λI. */
    public double ritzValue(int index) {
        double low = -radius;
        double high = radius;
        var pivots = new double[steps];
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (low + high) / 2;
            if (factor(middle, pivots) > index) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    /** Writes the pivots of T − shift · I, and counts the negative ones. */
    private int factor(double shift, double[] pivots) {
        int negative = 0;
        for (int k = 0; k < steps; k++) {
            double pivot =
                    diagonal[k] - shift - (k == 0 ? 0 : offDiagonal[k - 1] * (offDiagonal[k - 1] / pivots[k - 1]));
            pivots[k] = pivot == 0 ? Math.max(Double.MIN_NORMAL, Math.ulp(radius)) : pivot;
            negative += pivot < 0 ? 1 : 0;
        }
        return negative;
    }

    /** T's unit eigenvector for one of its eigenvalues, by inverse iteration. */
    private double[] eigenvector(double value) {
        var pivots = new double[steps];
        factor(value, pivots);
        var y = Vectors.random(steps, seed);
        for (int round = 0; round < 2; round++) {
            for (int k = 1; k < steps; k++) {
                y[k] -= offDiagonal[k - 1] / pivots[k - 1] * y[k - 1];
            }
            for (int k = steps - 1; k >= 0; k--) {
                y[k] = (y[k] - (k + 1 < steps ? offDiagonal[k] * y[k + 1] : 0)) / pivots[k];
            }
            y = Vectors.times(1 / Vectors.largest(y), y);
        }
        return Vectors.times(1 / Vectors.norm(y), y);
    }

    /** The Ritz vectors of some Ritz values. */
    public double[][] ritzVectors(double[] values) {
        var weights = Arrays.stream(values).mapToObj(this::eigenvector).toArray(double[][]::new);
        var vectors = new double[values.length][current.length];
        var again = new LanczosRecurrence(operator, current.length, seed);
        for (int k = 0; k < steps; k++) {
            for (int j = 0; j < values.length; j++) {
                Vectors.addTo(vectors[j], weights[j][k], again.current);
            }
            again.advance(1);
        }
        return vectors;
    }
}
