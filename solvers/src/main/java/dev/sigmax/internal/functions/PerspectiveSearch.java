package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * The projection of (t₀, s₀, x₀) onto the cone {s f(x/s) ≤ t} of a sum of scalar functions. With the multiplier λ, it is
 * (t₀ + λ, s, sp), where p is the prox of (λ/s) f at x₀/s. Newton's method finds s for each λ, and then λ.
 *
 * @param onFace whether s is zero, but for the number that stands in for that
 * @param prox the evaluation that gives p
 */
record PerspectiveSearch(double multiplier, double s, boolean onFace, Pointwise prox) {
    /** On the face s = 0, this share of the argument's length stands in for s. */
    private static final double LEAST_SCALE = 1e-30;

    /** Where only the domain binds, this share stands in for λ. A barrier's prox moves by its root. */
    private static final double LEAST_MULTIPLIER = 1e-70;

    /** The projection is no longer than the argument, so neither λ nor s exceeds this many lengths. */
    private static final double REACH = 2;

    /** Beyond a p of this size, Fenchel's equality cancels too many digits of the conjugate. */
    private static final double FAR = 1e3;

    /** The search for a point that is neither in the cone nor in its polar. */
    static PerspectiveSearch of(ScalarSum f, double[] v) {
        double length = Vectors.norm(v);
        var state = new State(f, Vectors.times(1 / length, v));
        double lambda = Newton.root(LEAST_MULTIPLIER, REACH, Math.max(-state.t0, 0.1), state::outer);
        return new PerspectiveSearch(lambda * length, state.s * length, state.onFace(), state.prox);
    }

    /** The equations for an argument of length 1. Each search for s starts where the last one ended. */
    private static final class State {
        private final ScalarSum f;
        private final double t0;
        private final double s0;
        private final double[] x0;
        private double s;
        private double pivot = 1;
        private double[] z = Pointwise.NONE;
        private Pointwise prox = Pointwise.of(Pointwise.NONE, 0, Pointwise.NONE);

        State(ScalarSum f, double[] v) {
            this.f = f;
            t0 = v[0];
            s0 = v[1];
            x0 = Arrays.copyOfRange(v, 2, v.length);
            s = Math.max(s0, 0.1);
        }

        /** s − s₀ − λf*(z), where λz = x₀ − sp. Its derivative is 1 + pᵀ(I − J)p. */
        private Newton.Residual inner(double lambda, double trial) {
            prox = f.prox(Vectors.times(1 / trial, x0), lambda / trial);
            var p = prox.point();
            z = Vectors.of(p.length, i -> f.subgradient(i, p[i], (x0[i] - trial * p[i]) / lambda, prox.slope()[i]));
            pivot = 1 + Vectors.sum(Vectors.of(p.length, i -> (1 - prox.slope()[i]) * p[i] * p[i]));
            boolean far = Vectors.largest(p) > FAR;
            double conjugate = far ? f.measureConjugate(z).value() : Vectors.dot(z, p) - prox.value();
            double size = Math.abs(conjugate) + (far ? 0 : Vectors.absoluteDot(z, p));
            return new Newton.Residual(trial - s0 - lambda * conjugate, pivot, trial + lambda * size);
        }

        boolean onFace() {
            return s <= 2 * LEAST_SCALE;
        }

        /** t₀ + λ − s f(p). Its derivative is nᵀMn, in the notation of {@link Perspective}. */
        private Newton.Residual outer(double lambda) {
            s = Newton.root(LEAST_SCALE, REACH, s, trial -> inner(lambda, trial));
            double along = 0;
            double across = prox.value();
            for (int i = 0; i < z.length; i++) {
                along += prox.slope()[i] * z[i] * z[i];
                across -= prox.slope()[i] * z[i] * prox.point()[i];
            }
            double value = s * prox.value();
            double slope = 1 + along + (onFace() ? 0 : across * across / pivot);
            return new Newton.Residual(t0 + lambda - value, slope, lambda + Math.abs(value));
        }
    }
}
