package dev.sigmax.internal.functions;

import static dev.sigmax.internal.functions.SpatialCones.ROUNDING;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;

/**
 * The indicator of the power cone {(x, y, z): x^α y^(1−α) ≥ |z|, x ≥ 0, y ≥ 0}, for α strictly between 0 and 1. The
 * projection splits |z| into the part r that stays and the multiplier μ, as Hien does: the new x is the positive root
 * of p(p − x) = αrμ, the new y likewise with 1 − α, and their weighted geometric mean must be r.
 */
public record PowerIndicator(double alpha) implements ProperCone {
    /** The quotient r/μ is sought between this and its inverse, past which the point no longer changes. */
    private static final double MOST_UNEVEN = 1e150;

    /** A smaller |z|, against the largest entry, counts as this much, so that rμ cannot underflow. */
    private static final double LEAST_HEIGHT = 1e-30;

    public PowerIndicator {
        if (!(alpha > 0 && alpha < 1)) {
            throw new IllegalArgumentException("A power cone's exponent must lie between 0 and 1, not " + alpha);
        }
    }

    @Override
    public int size() {
        return SpatialCones.SIZE;
    }

    @Override
    public Evaluation prox(Flat argument, double step) {
        var v = argument.toArray();
        var space = argument.workspace();
        if (contains(v[0], v[1], Math.abs(v[2]), 0)) {
            return Projection.inside(argument);
        }
        if (polarContains(v[0], v[1], Math.abs(v[2]), 0)) {
            return SpatialCones.apex(space);
        }
        double scale = Vectors.largest(v);
        double x = v[0] / scale;
        double y = v[1] / scale;
        double height = Math.max(Math.abs(v[2]) / scale, LEAST_HEIGHT);
        // The unknown is the quotient r/μ, from which both follow without cancellation.
        double quotient = Bisection.last(1 / MOST_UNEVEN, MOST_UNEVEN, q -> {
            double mu = height / (1 + q);
            double r = q * mu;
            return mean(root(x, alpha * r * mu), root(y, (1 - alpha) * r * mu)) >= r;
        });
        double mu = height / (1 + quotient);
        double r = quotient * mu;
        double newX = root(x, alpha * r * mu);
        double newY = root(y, (1 - alpha) * r * mu);
        double side = v[2] < 0 ? -1 : 1;
        var ray = SpatialCones.unit(newX, newY, side * r);
        var tangent = SpatialCones.cross(ray, SpatialCones.unit(-alpha * r / newX, -(1 - alpha) * r / newY, side));
        // The Hessian of −x^α y^(1−α) is α(1 − α)r·wwᵀ with w = (1/x, −1/y, 0).
        double bend = tangent[0] / newX - tangent[1] / newY;
        return SpatialCones.onBoundary(
                space.vector(new double[] {scale * newX, scale * newY, side * Math.min(scale * r, Math.abs(v[2]))}),
                ray,
                tangent,
                1 / (1 + alpha * (1 - alpha) * r * mu * bend * bend));
    }

    /** The positive p with p(p − x) = product. */
    private static double root(double x, double product) {
        double larger = (Math.abs(x) + Math.sqrt(x * x + 4 * product)) / 2;
        return x >= 0 ? larger : product / larger;
    }

    /** x^α y^(1−α), in a form that does not depend on how 1 − α is rounded. */
    private double mean(double x, double y) {
        return y == 0 ? 0 : Math.pow(x, alpha) * (y / Math.pow(y, alpha));
    }

    private boolean contains(double x, double y, double height, double rounding) {
        return x >= 0 && y >= 0 && mean(x, y) * (1 - rounding) >= height;
    }

    /** The polar cone holds (u, v, w) where the cone holds (−u/α, −v/(1 − α), w). */
    private boolean polarContains(double u, double v, double height, double rounding) {
        return contains(-u / alpha, -v / (1 - alpha), height, rounding);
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

    /** Raising x or y or lowering |z| never leaves the cone, so one corner of the box of errors decides. */
    @Override
    public double depth(double[] y, double[] errors) {
        double height = Math.abs(y[2]) + errors[2];
        return SpatialCones.depth(
                y, errors, t -> contains(y[0] - errors[0] - t, y[1] - errors[1] - t, height, ROUNDING));
    }

    @Override
    public double polarDepth(double[] z, double[] errors) {
        double height = Math.abs(z[2]) + errors[2];
        return SpatialCones.depth(
                z, errors, t -> polarContains(z[0] + errors[0] + t, z[1] + errors[1] + t, height, ROUNDING));
    }

    @Override
    public boolean isPointed() {
        return true;
    }

    @Override
    public double[] axis() {
        return new double[] {1, 1, 0};
    }

    @Override
    public double entrywiseMiss(double[] y, double[] sizes, boolean polar) {
        return SpatialCones.entrywiseMiss(
                y, sizes, v -> polar ? holds(-v[0] / alpha, -v[1] / (1 - alpha), v[2]) : holds(v[0], v[1], v[2]));
    }

    private boolean holds(double x, double y, double z) {
        return x >= 0 && y >= 0 && Math.pow(x, alpha) * Math.pow(y, 1 - alpha) >= Math.abs(z);
    }
}
