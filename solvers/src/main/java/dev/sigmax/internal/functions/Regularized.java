package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;

/** f(x) + (q/2)‖x‖² with q &gt; 0. Its prox is f's at a shrunken point, and its conjugate is smooth. */
public record Regularized(Kernel original, double q) implements Kernel {
    @Override
    public int size() {
        return original.size();
    }

    @Override
    public Pointwise prox(double[] v, double step) {
        double shrink = 1 / (1 + step * q);
        return shrunk(v, shrink, original.prox(Vectors.times(shrink, v), shrink * step));
    }

    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        double shrink = 1 / (1 + step * q);
        return shrunk(v, shrink, original.smoothedProx(Vectors.times(shrink, v), shrink * step, smoothing, epsilon));
    }

    private Pointwise shrunk(double[] v, double shrink, Pointwise inner) {
        return inner.combined(0, v, 1, shrink, inner.value() + square(inner.point()));
    }

    private double square(double[] x) {
        return q / 2 * Vectors.dot(x, x);
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return original.admits(smoothing);
    }

    @Override
    public Measure measure(double[] x) {
        var inner = original.measure(x);
        var nearest = inner.distance() == 0 ? x : original.domain().prox(x, 1).point();
        return new Measure(inner.value() + square(nearest), inner.distance(), inner.gauge());
    }

    @Override
    public Measure measureConjugate(double[] z) {
        return Measure.finite(conjugateGradient(z).value());
    }

    @Override
    public boolean hasSmoothConjugate() {
        return true;
    }

    @Override
    public Pointwise conjugateGradient(double[] z) {
        var inner = original.prox(Vectors.times(1 / q, z), 1 / q);
        return inner.combined(0, z, 1, 1 / q, Vectors.dot(z, inner.point()) - inner.value() - square(inner.point()));
    }

    @Override
    public Kernel plusSquare(double more) {
        return new Regularized(original, q + more);
    }

    @Override
    public Kernel scaled(double weight, double stretch) {
        return new Regularized(original.scaled(weight, stretch), weight * stretch * stretch * q);
    }

    @Override
    public Magnitude magnitude() {
        var inner = original.magnitude();
        return new Magnitude(inner.reach(), inner.slope(), inner.curvature() + q);
    }

    @Override
    public Kernel domain() {
        return original.domain();
    }

    @Override
    public Kernel recession() {
        return Piecewise.box(size(), 0, 0);
    }
}
