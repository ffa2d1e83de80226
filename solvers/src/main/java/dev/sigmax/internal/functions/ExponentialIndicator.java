package dev.sigmax.internal.functions;

import static dev.sigmax.internal.functions.SpatialCones.ROUNDING;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;

/**
 * The indicator of the exponential cone, the closure of {(x, y, z): y·exp(x/y) ≤ z, y &gt; 0}. Its curved boundary
 * consists of the rays p(ρ) = (ρ, 1, exp ρ), with the outer normals n(ρ) = (1, 1 − ρ, −exp(−ρ)). The projection finds
 * the one ρ for which v = a·p(ρ) + b·n(ρ) with positive a and b, as Friberg does.
 */
public record ExponentialIndicator() implements ProperCone {
    /** Beyond this ρ the ray no longer turns in double precision, and ρ² is still far from overflow. */
    private static final double STEEPEST = 1e100;

    @Override
    public int size() {
        return SpatialCones.SIZE;
    }

    @Override
    public Evaluation prox(Flat argument, double step) {
        var v = argument.toArray();
        var space = argument.workspace();
        if (contains(v[0], v[1], v[2], 0)) {
            return Projection.inside(argument);
        }
        if (polarContains(v[0], v[1], v[2], 0)) {
            return SpatialCones.apex(space);
        }
        if (v[0] <= 0 && v[1] <= 0) {
            var face =
                    Pointwise.of(new double[] {v[0], 0, Math.max(v[2], 0)}, 0, new double[] {1, 0, v[2] > 0 ? 1 : 0});
            return new KernelEvaluation(face, space);
        }
        double scale = Vectors.largest(v);
        double rho = ratio(v[0] / scale, v[1] / scale, v[2] / scale);
        double decay = Math.exp(-Math.abs(rho));
        var ray = rho > 0 ? SpatialCones.unit(rho * decay, decay, 1) : SpatialCones.unit(rho, 1, decay);
        var normal = rho > 0 ? SpatialCones.unit(1, 1 - rho, -decay) : SpatialCones.unit(decay, (1 - rho) * decay, -1);
        // The formula for a cancels where ρ is large, and the component along the ray does not.
        var point = Vectors.times(Math.max(0, Vectors.dot(v, ray)), ray);
        var tangent = SpatialCones.cross(ray, normal);
        // The Hessian of y·exp(x/y), times the multiplier, is (b/a)·wwᵀ with w = (1, −ρ, 0).
        double a = point[1];
        double b = Math.max(0, Vectors.dot(v, normal)) * normal[0];
        double bend = tangent[0] - rho * tangent[1];
        return SpatialCones.onBoundary(space.vector(point), ray, tangent, a == 0 ? 0 : a / (a + b * bend * bend));
    }

    /** The root of a·exp(ρ) − b·exp(−ρ) − z, which increases on the interval where a and b are positive. */
    private static double ratio(double x, double y, double z) {
        double low = x > 0 ? limited(1 - y / x) : -STEEPEST;
        double high = y > 0 ? limited(x / y) : STEEPEST;
        return Bisection.last(low, high, rho -> {
            double determinant = rho * (rho - 1) + 1;
            double a = ((rho - 1) * x + y) / determinant;
            double b = (x - rho * y) / determinant;
            double decay = Math.exp(-Math.abs(rho));
            return rho > 0 ? a <= (b * decay + z) * decay : (a * decay - z) * decay <= b;
        });
    }

    private static double limited(double rho) {
        return Math.max(-STEEPEST, Math.min(STEEPEST, rho));
    }

    /** Whether x ≤ y·log(z/y), even if the logarithm has this relative error. */
    private static boolean contains(double x, double y, double z, double rounding) {
        if (y <= 0 || z <= 0) {
            return y == 0 && x <= 0 && z >= 0;
        }
        double quotient = z / y;
        double log = quotient >= Double.MIN_NORMAL && quotient <= Double.MAX_VALUE
                ? Math.log(quotient)
                : Math.log(z) - Math.log(y);
        return x <= y * (log - rounding * (1 + Math.abs(log)));
    }

    /** The polar cone holds (u, v, w) where the cone holds (v − u, u, −w). */
    private static boolean polarContains(double u, double v, double w, double rounding) {
        return contains(v - u, u, -w, rounding);
    }

    @Override
    public Measure measure(double[] x) {
        return SpatialCones.measure(Vectors.distance(x, proxPoint(x, 1)));
    }

    /** By Moreau, the distance to the polar cone is the length of the projection. */
    @Override
    public Measure measureConjugate(double[] z) {
        return SpatialCones.measure(Vectors.norm(proxPoint(z, 1)));
    }

    /** Lowering x or raising z never leaves the cone, so two corners of the box of errors decide. */
    @Override
    public double depth(double[] y, double[] errors) {
        double first = y[0] + errors[0];
        double last = y[2] - errors[2];
        return SpatialCones.depth(
                y,
                errors,
                t -> contains(first + t, y[1] - errors[1] - t, last - t, ROUNDING)
                        && contains(first + t, y[1] + errors[1] - t, last - t, ROUNDING));
    }

    @Override
    public double polarDepth(double[] z, double[] errors) {
        double middle = z[1] + errors[1];
        double last = z[2] + errors[2];
        return SpatialCones.depth(
                z,
                errors,
                t -> polarContains(z[0] - errors[0] - t, middle + t, last + t, ROUNDING)
                        && polarContains(z[0] + errors[0] - t, middle + t, last + t, ROUNDING));
    }

    @Override
    public boolean isPointed() {
        return true;
    }

    @Override
    public double[] axis() {
        return new double[] {-1, 1, 1};
    }

    @Override
    public double entrywiseMiss(double[] y, double[] sizes, boolean polar) {
        return SpatialCones.entrywiseMiss(
                y, sizes, v -> polar ? holds(v[1] - v[0], v[0], -v[2]) : holds(v[0], v[1], v[2]));
    }

    private static boolean holds(double x, double y, double z) {
        return y > 0 ? z > 0 && x <= y * Math.log(z / y) : y == 0 && x <= 0 && z >= 0;
    }
}
