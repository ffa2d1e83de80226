package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;

/** The indicator of {‖x‖ ≤ radius}, for any norm with a prox. The Jacobian of its projection is J − Jn nᵀJ/(nᵀJn). */
public record Ball(ConvexFunction norm, double radius) implements ConvexFunction {
    @Override
    public int size() {
        return norm.size();
    }

    @Override
    public Evaluation prox(Flat v, double step) {
        var found = Sublevel.project(norm, v, radius, 0);
        if (found == null) {
            return Projection.inside(v);
        }
        return new Projection(found.prox().point(), (shift, factor) -> {
            var descent = found.descent();
            double pivot = descent.dot(found.normal());
            return new Bordered(
                    found.prox().jacobian(shift, factor), Pointwise.NONE, pivot > 0 ? -factor / pivot : 0, descent);
        });
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return SmoothedSublevel.admits(norm, smoothing);
    }

    @Override
    public Evaluation smoothedProx(Flat v, double step, Smoothing smoothing, double epsilon) {
        return new SmoothedSublevel(norm, v, radius, false, epsilon);
    }

    @Override
    public Reduced reduce(double[] x) {
        var inner = norm.reduce(x);
        return new Reduced(new Ball(inner.function(), radius), inner.argument());
    }

    @Override
    public Measure measure(double[] x) {
        var small = reduce(x);
        var nearest = small.function().proxPoint(small.argument(), 1);
        return new Measure(
                0, Vectors.distance(small.argument(), nearest), norm.measure(x).value() / radius);
    }

    /** The radius times the dual norm. */
    @Override
    public Measure measureConjugate(double[] z) {
        return Measure.finite(radius * norm.measureConjugate(z).gauge());
    }

    @Override
    public ConvexFunction scaled(double weight, double stretch) {
        return new Ball(norm, radius / stretch);
    }

    @Override
    public Magnitude magnitude() {
        return new Magnitude(radius / norm.magnitude().slope(), 0, 0);
    }

    @Override
    public ConvexFunction domain() {
        return this;
    }

    @Override
    public ConvexFunction recession() {
        return Piecewise.box(size(), 0, 0);
    }

    @Override
    public boolean isIndicator() {
        return true;
    }
}
