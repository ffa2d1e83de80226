package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The limit of (P(v + δh) − P(v))/δ as δ ↓ 0 in closed form, for the proxes of the norms and the projections onto their
 * balls and epigraphs. It is Sun's Theorem 2 for any such function: the matrix is reduced to its spectrum, the kernel's
 * derivative is taken there, and the result is lifted again.
 */
public final class DirectionalDerivative {
    /** Values are tied, or lie on a kink, if they are within this share of the largest. */
    private static final double TIE = 1e-11;

    /** The search for a bracket widens it this much in each step. */
    private static final double WIDENING = 8;

    /** The values on which a kernel acts, and the rates at which a direction moves them. */
    interface Frame {
        double[] values();

        double[] rates();

        /** The derivative of the lifted map whose kernel gives y at the values, and moves it at the rates d. */
        double[] lift(double[] y, double[] d);
    }

    private DirectionalDerivative() {}

    /** The derivative of the prox of step · f at v along h. Null if f is of another kind. */
    public static double @Nullable [] of(ConvexFunction f, double[] v, double step, double[] h) {
        if (f instanceof Ball ball) {
            var both = ofSublevel(
                    ball.norm(), Vectors.join(new double[] {ball.radius()}, v), Vectors.join(new double[1], h), 0);
            return both == null ? null : tail(both);
        }
        if (f instanceof Epigraph cone) {
            return ofSublevel(cone.function(), v, h, 1);
        }
        var kernel = Lifting.kernel(f);
        if (kernel == null || !KernelRates.covers(kernel)) {
            return null;
        }
        var frame = frame(f, v, h);
        return frame.lift(
                kernel.prox(frame.values(), step).point(),
                rates(kernel, frame).ofProx(frame.values(), step, frame.rates(), 0));
    }

    private static double[] tail(double[] v) {
        return Arrays.copyOfRange(v, 1, v.length);
    }

    private static KernelRates rates(Kernel kernel, Frame frame) {
        return new KernelRates(kernel, TIE * Vectors.largest(frame.values()));
    }

    /**
     * The bound and its rate come first in v, h and the result. The multiplier's rate λ′ keeps f(y) = bound + give · λ. On
     * the boundary λ is zero, and λ′ cannot be negative.
     */
    private static double @Nullable [] ofSublevel(ConvexFunction f, double[] v, double[] h, double give) {
        var kernel = Lifting.kernel(f);
        if (kernel == null || !SmoothedSum.covers(kernel)) {
            return null;
        }
        var frame = frame(f, tail(v), tail(h));
        var values = frame.values();
        var rates = rates(kernel, frame);
        double slope = kernel.magnitude().slope();
        double excess = kernel.measure(values).value() - v[0];
        if (excess < -slope * rates.tie()) {
            return h.clone();
        }
        var found = excess <= slope * rates.tie()
                ? null
                : Sublevel.project(kernel, Workspace.COLLECTED.vector(values), v[0], give);
        double lambda = found == null ? 0 : found.multiplier();
        var y = found == null ? values : found.prox().point().toArray();
        DoubleFunction<double[]> moved = rate -> rates.ofProx(values, lambda, frame.rates(), rate);
        DoubleUnaryOperator gain = rate -> rates.ofValue(y, moved.apply(rate)) - h[0] - give * rate;
        double size = slope * Vectors.norm(frame.rates()) + Math.abs(h[0]);
        double reach = size / (slope * slope + give);
        while (reach > 0
                && reach < Double.MAX_VALUE
                && (gain.applyAsDouble(reach) > 0 || (found != null && gain.applyAsDouble(-reach) < 0))) {
            reach *= WIDENING;
        }
        double rate = KernelRates.root(gain, found == null ? 0 : -reach, reach, size);
        return Vectors.join(new double[] {h[0] + give * rate}, frame.lift(y, moved.apply(rate)));
    }

    private static Frame frame(ConvexFunction f, double[] v, double[] h) {
        return f instanceof Spectral spectral
                ? new SpectralFrame(spectral.shape(), v, h, TIE)
                : f instanceof Radial radial ? new Groups(radial, v, h) : new Entries(v, h);
    }

    private record Entries(double[] values, double[] rates) implements Frame {
        @Override
        public double[] lift(double[] y, double[] d) {
            return d;
        }
    }

    /** A group moves along itself and turns. One of length zero takes its direction from h. */
    private static final class Groups implements Frame {
        private final int width;
        private final double[] h;
        private final double[] values;
        private final double[] unit;
        private final double[] rates;

        Groups(Radial f, double[] v, double[] h) {
            this.h = h;
            width = f.groupSize();
            var lengths = f.norms(v);
            double tie = TIE * Vectors.largest(lengths);
            values = Vectors.of(lengths.length, g -> lengths[g] > tie ? lengths[g] : 0);
            var speeds = f.norms(h);
            unit = Vectors.of(
                    v.length,
                    i -> values[i / width] > 0 ? v[i] / values[i / width] : h[i] == 0 ? 0 : h[i] / speeds[i / width]);
            rates = new double[values.length];
            for (int i = 0; i < v.length; i++) {
                rates[i / width] += unit[i] * h[i];
            }
        }

        @Override
        public double[] values() {
            return values;
        }

        @Override
        public double[] rates() {
            return rates;
        }

        @Override
        public double[] lift(double[] y, double[] d) {
            return Vectors.of(h.length, i -> {
                int g = i / width;
                return d[g] * unit[i] + (values[g] > 0 ? y[g] / values[g] * (h[i] - rates[g] * unit[i]) : 0);
            });
        }
    }
}
