package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * The indicator of the cone {(t, x): f(x) ≤ t} for a positively homogeneous f, on vectors that list t first. The
 * projection is (t + λ, prox of λf at x). Sun's scale ε is a weight on f.
 */
public record Epigraph(ConvexFunction function) implements ProperCone {
    @Override
    public int size() {
        return 1 + function.size();
    }

    private static double[] tail(double[] v) {
        return Arrays.copyOfRange(v, 1, v.length);
    }

    static Flat joined(double head, Flat tail) {
        var space = tail.workspace();
        return space.zeros(1 + tail.size())
                .addRange(1, tail, 0, tail.size())
                .addRange(0, space.vector(new double[] {head}), 0, 1);
    }

    @Override
    public Evaluation prox(Flat v, double step) {
        var space = v.workspace();
        double height = space.range(v, 0, 1).toArray()[0];
        var found = Sublevel.project(function, space.range(v, 1, v.size() - 1), height, 1);
        if (found == null) {
            return Projection.inside(v);
        }
        var point = joined(height + found.multiplier(), found.prox().point());
        // With d = (−1, Jn), the Jacobian is Diag(1, J) − ddᵀ/(1 + nᵀJn).
        return new Projection(point, (shift, factor) -> {
            var descent = found.descent();
            return new Bordered(
                    found.prox().jacobian(shift, factor),
                    new double[] {shift + factor},
                    -factor / (1 + descent.dot(found.normal())),
                    joined(-1, descent));
        });
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return SmoothedSublevel.admits(function, smoothing);
    }

    @Override
    public Evaluation smoothedProx(Flat v, double step, Smoothing smoothing, double epsilon) {
        var space = v.workspace();
        return new SmoothedSublevel(
                function, space.range(v, 1, v.size() - 1), space.range(v, 0, 1).toArray()[0], true, epsilon);
    }

    @Override
    public Reduced reduce(double[] x) {
        var inner = function.reduce(tail(x));
        return new Reduced(new Epigraph(inner.function()), Vectors.join(new double[] {x[0]}, inner.argument()));
    }

    @Override
    public Measure measure(double[] x) {
        var small = reduce(x);
        return cone(Vectors.distance(small.argument(), small.function().proxPoint(small.argument(), 1)));
    }

    /** By Moreau, the distance to the polar cone is the length of the projection. */
    @Override
    public Measure measureConjugate(double[] z) {
        var small = reduce(z);
        return cone(Vectors.norm(small.function().proxPoint(small.argument(), 1)));
    }

    private static Measure cone(double distance) {
        return new Measure(0, distance, distance == 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    @Override
    public double depth(double[] y, double[] errors) {
        double value = function.measure(tail(y)).value();
        return y[0] - value - errors[0] - function.magnitude().slope() * Vectors.norm(tail(errors));
    }

    /** The polar cone holds (−t, z) where the dual norm of z is at most t. */
    @Override
    public double polarDepth(double[] z, double[] errors) {
        double length = Vectors.norm(tail(z));
        double dualNorm = function.measureConjugate(tail(z)).gauge();
        return -z[0]
                - errors[0]
                - (length == 0 ? 0 : dualNorm * (1 + Math.sqrt(z.length) * Vectors.norm(tail(errors)) / length));
    }

    @Override
    public boolean isPointed() {
        return Double.isFinite(
                function.measureConjugate(new double[function.size()]).gauge());
    }

    @Override
    public double[] axis() {
        return Vectors.of(size(), i -> i == 0 ? 1 : 0);
    }
}
