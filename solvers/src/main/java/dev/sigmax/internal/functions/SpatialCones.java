package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** The geometry that the cones in three dimensions share. */
final class SpatialCones {
    static final int SIZE = 3;

    /** A test of membership allows this relative error, which covers a few roundings and a logarithm or power. */
    static final double ROUNDING = 8 * Math.ulp(1.0);

    /** A point's depth along the axis of either cone, or of its polar, is below this multiple of its largest entry. */
    private static final double DEEPEST = 16;

    private SpatialCones() {}

    /** shift · I + factor · (rrᵀ + damping · ttᵀ), for the unit ray r and the unit tangent t across it. */
    private record Jacobian(double shift, double factor, double[] ray, double[] tangent, double damping)
            implements Curvature {
        @Override
        public void apply(Flat x, Flat target) {
            var d = x.toArray();
            var image = Vectors.mix(Vectors.dot(ray, d), ray, damping * Vectors.dot(tangent, d), tangent);
            target.load(Vectors.mix(shift, d, factor, image));
        }

        @Override
        public Weights diagonal() {
            return Weights.of(Vectors.of(
                    SIZE, i -> Math.max(0, shift + factor * (ray[i] * ray[i] + damping * tangent[i] * tangent[i]))));
        }

        @Override
        public double cost() {
            return Maps.ENTRY_COST * SIZE * SIZE;
        }
    }

    /**
     * A projection onto the curved boundary. It follows its argument along the ray, not at all along the normal, and
     * by the share {@code damping} along the tangent.
     */
    static Evaluation onBoundary(Flat point, double[] ray, double[] tangent, double damping) {
        return new Projection(point, (shift, factor) -> new Jacobian(shift, factor, ray, tangent, damping));
    }

    /** The projection of a point of the polar cone. */
    static Evaluation apex(Workspace space) {
        return new KernelEvaluation(Pointwise.of(new double[SIZE], 0, new double[SIZE]), space);
    }

    static double[] unit(double x, double y, double z) {
        double length = Math.hypot(Math.hypot(x, y), z);
        return new double[] {x / length, y / length, z / length};
    }

    static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    static Measure measure(double distance) {
        return new Measure(0, distance, distance == 0 ? 0 : Double.POSITIVE_INFINITY);
    }

    /** The largest t for which a point with these errors stays inside when it is moved back by t times the axis. */
    static double depth(double[] point, double[] errors, DoublePredicate staysInside) {
        double reach = DEEPEST * (Vectors.largest(point) + Vectors.largest(errors));
        if (!Double.isFinite(reach)) {
            return Double.NEGATIVE_INFINITY;
        }
        // A step far below the entries' rounding moves nothing, so the sign is settled at the point itself.
        return staysInside.test(0) ? Bisection.last(0, reach, staysInside) : Bisection.last(-reach, 0, staysInside);
    }

    /** About the least share of the sizes by which the entries must move to pass a test; infinite if it is above 1. */
    static double entrywiseMiss(double[] y, double[] sizes, Predicate<double[]> inside) {
        for (double share = 0; share <= 1; share = share == 0 ? Math.ulp(1.0) : 2 * share) {
            // Each entry stays, moves either way, or moves towards zero.
            for (int choice = 0; choice < 4 * 4 * 4; choice++) {
                var point = y.clone();
                for (int i = 0; i < 3; i++) {
                    double reach = share * sizes[i];
                    double[] moves = {0, reach, -reach, Math.max(-reach, Math.min(reach, -y[i]))};
                    point[i] += moves[(choice >> (2 * i)) % 4];
                }
                if (inside.test(point)) {
                    return share;
                }
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
