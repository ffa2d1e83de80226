package dev.sigmax.internal.linalg;

import java.util.function.UnaryOperator;

/** The Lanczos process with full reorthogonalization, from a seeded start. */
public final class Lanczos {
    /** A step length needs two or three digits, and an unfinished estimate only makes it shorter. */
    private static final int MAX_STEPS = 40;

    /** A random start can lie near a large cluster's eigenspace, so the first few small residuals are not trusted. */
    private static final int MIN_STEPS = 4;

    /** A new direction this much shorter than the image it came from is rounding error: the subspace is invariant. */
    private static final double BREAKDOWN = 1e-14;

    private Lanczos() {}

    /**
     * The least Ritz value of a symmetric operator, less the norm of its residual. That lies below an eigenvalue, which
     * is the least one unless the start is almost orthogonal to its eigenvector.
     *
     * @param accuracy the residual at which to stop, relative to the larger of 1 and the value's size
     */
    public static double least(UnaryOperator<double[]> operator, int size, double accuracy) {
        int limit = Math.min(size, MAX_STEPS);
        var basis = new double[limit][];
        var diagonal = new double[limit];
        var offDiagonal = new double[limit];
        var next = Vectors.random(size, size);
        double length = Vectors.norm(next);
        double bound = Double.POSITIVE_INFINITY;
        for (int k = 0; k < limit; k++) {
            basis[k] = Vectors.times(1 / length, next);
            next = operator.apply(basis[k]).clone();
            double imageLength = Vectors.norm(next);
            if (!Double.isFinite(imageLength)) {
                throw new ArithmeticException("An operator's image has overflowed");
            }
            diagonal[k] = Vectors.dot(basis[k], next);
            Vectors.addTo(next, -diagonal[k], basis[k]);
            if (k > 0) {
                Vectors.addTo(next, -length, basis[k - 1]);
            }
            for (int j = 0; j <= k; j++) {
                Vectors.addTo(next, -Vectors.dot(basis[j], next), basis[j]);
            }
            length = Vectors.norm(next);
            offDiagonal[k] = length;
            boolean exhausted = k + 1 == limit || length <= BREAKDOWN * imageLength;
            if (exhausted || k + 1 >= MIN_STEPS) {
                var ritz = leastRitzValue(diagonal, offDiagonal, k + 1);
                bound = ritz.value() - ritz.residual();
                if (exhausted || ritz.residual() < accuracy * Math.max(1, Math.abs(ritz.value()))) {
                    break;
                }
            }
        }
        return bound;
    }

    private record RitzValue(double value, double residual) {}

    private static RitzValue leastRitzValue(double[] diagonal, double[] offDiagonal, int steps) {
        try (var scratch = new Scratch()) {
            var values = scratch.matrix(1, steps).load(diagonal);
            var vectors = scratch.matrix(steps, steps);
            HostLapack.tridiagonalVectors(values, scratch.matrix(1, steps).load(offDiagonal), vectors);
            return new RitzValue(values.get(0, 0), Math.abs(offDiagonal[steps - 1] * vectors.get(0, steps - 1)));
        }
    }
}
