package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;

/** Σ weightᵢ · f(stretchᵢ · xᵢ) for a function f of one number, with positive weights and stretches. */
public record ScalarSum(int size, Univariate f, Weights weight, Weights stretch) implements Kernel {
    /** Σ f(xᵢ). */
    public ScalarSum(int size, Univariate f) {
        this(size, f, Weights.ONE, Weights.ONE);
    }

    /** With u = stretch · x, the prox solves u + t f′(u) = stretch · v, and its slope is 1/(1 + t f″(u)). */
    @Override
    public Pointwise prox(double[] v, double step) {
        var t = Vectors.of(size, i -> step * weight.at(i) * stretch.at(i) * stretch.at(i));
        var u = Vectors.of(size, i -> f.prox(stretch.at(i) * v[i], t[i]));
        double scale = Vectors.largest(u);
        return Pointwise.of(
                Vectors.of(size, i -> u[i] / stretch.at(i)),
                Vectors.sum(Vectors.of(size, i -> weight.at(i) * f.value(u[i]))),
                Vectors.of(size, i -> f.proxSlope(stretch.at(i) * v[i], t[i], u[i], scale)));
    }

    /** The subgradient at entry i of a prox. Off a kink the derivative gives it without the cancellation of the estimate. */
    double subgradient(int i, double x, double estimate, double proxSlope) {
        return proxSlope > 0.5 ? weight.at(i) * stretch.at(i) * f.slope(stretch.at(i) * x) : estimate;
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return f.hasSmoothProx() || f instanceof Huber || f instanceof Hinge;
    }

    /** A prox that has kinks is smoothed through the conjugate, which is a square on an interval. */
    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        if (f.hasSmoothProx()) {
            var exact = prox(v, step);
            return new Pointwise(
                    exact.point(), exact.value(), exact.slope(), 0, Pointwise.NONE, new double[size], null);
        }
        var box = slopes();
        var curvature = f instanceof Huber ? weight.with(stretch, (w, s) -> 1 / (w * s * s)) : Weights.ZERO;
        return new Piecewise(size, curvature, Weights.ZERO, Weights.ZERO, Weights.ZERO, box.lower(), box.upper())
                .conjugate()
                .smoothedProx(v, step, smoothing, epsilon);
    }

    @Override
    public boolean isSmooth() {
        return f.isSmooth();
    }

    @Override
    public Pointwise gradient(double[] x) {
        var u = stretch.times(x);
        return Pointwise.of(
                Vectors.of(size, i -> weight.at(i) * stretch.at(i) * f.slope(u[i])),
                measure(x).value(),
                Vectors.of(size, i -> weight.at(i) * stretch.at(i) * stretch.at(i) * f.bend(u[i])));
    }

    @Override
    public Measure measure(double[] x) {
        var domain = f.domain();
        var sum = new SeparableMeasure();
        for (int i = 0; i < size; i++) {
            double s = stretch.at(i);
            sum.add(weight.at(i) * f.value(domain.nearest(s * x[i])), x[i], domain.lower() / s, domain.upper() / s);
        }
        return sum.measure();
    }

    @Override
    public Measure measureConjugate(double[] z) {
        var slopes = f.slopes();
        var sum = new SeparableMeasure();
        for (int i = 0; i < size; i++) {
            double rate = weight.at(i) * stretch.at(i);
            sum.add(
                    weight.at(i) * f.conjugate(slopes.nearest(z[i] / rate)),
                    z[i],
                    rate * slopes.lower(),
                    rate * slopes.upper());
        }
        return sum.measure();
    }

    @Override
    public boolean isSeparable() {
        return true;
    }

    @Override
    public ScalarSum scaled(double factor, double more) {
        return scaled(factor, Weights.of(more));
    }

    @Override
    public ScalarSum scaled(double factor, Weights more) {
        return new ScalarSum(size, f, weight.map(w -> factor * w), stretch.times(more));
    }

    @Override
    public Magnitude magnitude() {
        return new Magnitude(
                0, f.typicalSlope() * Vectors.norm(weight.times(stretch).toArray(size)), 0);
    }

    @Override
    public Piecewise domain() {
        var domain = f.domain();
        return Piecewise.box(size, stretch.map(s -> domain.lower() / s), stretch.map(s -> domain.upper() / s));
    }

    /** The domain of the conjugate. */
    private Piecewise slopes() {
        var slopes = f.slopes();
        var rates = weight.times(stretch);
        return Piecewise.box(size, rates.map(rate -> rate * slopes.lower()), rates.map(rate -> rate * slopes.upper()));
    }

    /** The support function of the conjugate's domain. */
    @Override
    public Kernel recession() {
        return slopes().conjugate();
    }

    @Override
    public boolean isHomogeneous() {
        return f instanceof Hinge;
    }
}
