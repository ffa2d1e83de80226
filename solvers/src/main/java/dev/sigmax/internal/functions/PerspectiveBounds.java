package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.function.DoublePredicate;

/**
 * Tests of membership in the cone {s f(x/s) ≤ t} of a sum of scalar functions, and in its polar, which holds (−τ, σ, z)
 * where τ f*(z/τ) ≤ −σ. Both sides are convex, so over a box of errors they are largest at a corner.
 */
record PerspectiveBounds(ScalarSum f, boolean polar) {
    /** The relative error of one value of a scalar function, and of its argument. */
    private static final double ROUNDING = 16 * Math.ulp(1.0);

    /** A depth is sought within this many doublings of the point's size. */
    private static final int DOUBLINGS = 60;

    /** Whether the point lies inside, as far as rounding shows. */
    boolean contains(double[] y) {
        return Vectors.largest(y) == 0 || holds(y, new double[y.length], 0);
    }

    /** The largest multiple of an inner direction that can be taken from every point within the errors of y. */
    double depth(double[] y, double[] errors, double[] direction) {
        double reach = (Vectors.largest(y) + Vectors.largest(errors)) / Vectors.largest(direction);
        if (reach == 0 || !Double.isFinite(reach)) {
            return reach == 0 ? 0 : Double.NEGATIVE_INFINITY;
        }
        DoublePredicate staysInside = t -> holds(Vectors.plus(y, -t, direction), errors, ROUNDING);
        boolean inside = staysInside.test(0);
        for (int k = 0; k < DOUBLINGS; k++, reach *= 2) {
            if (staysInside.test(inside ? reach : -reach) != inside) {
                return inside ? Bisection.last(0, reach, staysInside) : Bisection.last(-reach, 0, staysInside);
            }
        }
        return inside ? 0 : Double.NEGATIVE_INFINITY;
    }

    private boolean holds(double[] y, double[] errors, double rounding) {
        double bound = polar ? -y[1] - errors[1] : y[0] - errors[0];
        double scale = polar ? -y[0] : y[1];
        double error = errors[polar ? 0 : 1];
        return scale > error
                && largest(scale - error, y, errors, rounding) <= bound
                && (error == 0 || largest(scale + error, y, errors, rounding) <= bound);
    }

    /** The largest value of the perspective at this scale, over the errors of the entries. */
    private double largest(double scale, double[] y, double[] errors, double rounding) {
        var g = f.f();
        var range = polar ? g.slopes() : g.domain();
        double sum = 0;
        double size = 0;
        for (int i = 0; i < f.size(); i++) {
            double unit = (polar
                            ? 1 / (f.weight().at(i) * f.stretch().at(i))
                            : f.stretch().at(i))
                    / scale;
            double error = errors[i + 2] + rounding * Math.abs(y[i + 2]);
            double low = unit * (y[i + 2] - error);
            double high = unit * (y[i + 2] + error);
            if (!range.contains(low) || !range.contains(high)) {
                return Double.POSITIVE_INFINITY;
            }
            double value = f.weight().at(i) * (low == high ? at(low) : Math.max(at(low), at(high)));
            sum += value;
            size += Math.abs(value);
        }
        return scale * (sum + rounding * Math.sqrt(f.size()) * size);
    }

    private double at(double u) {
        return polar ? f.f().conjugate(u) : f.f().value(u);
    }
}
