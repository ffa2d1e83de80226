package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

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

    /** About the least share of the sizes within which, entry by entry, a point of the cone lies; infinite if it is above 1. */
    double miss(double[] y, double[] sizes) {
        for (double share = 0; share <= 1; share = share == 0 ? ROUNDING : 2 * share) {
            var errors = Vectors.times(share, sizes);
            double bound = polar ? errors[1] - y[1] : y[0] + errors[0];
            double scale = polar ? -y[0] : y[1];
            double error = errors[polar ? 0 : 1];
            if (scale + error >= 0
                    && DoubleStream.of(scale, scale + error, scale - error)
                            .anyMatch(one -> least(Math.max(0, one), y, errors) <= bound)) {
                return share;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** A value that the perspective takes at this scale within the errors of the entries, and that is near the least. */
    private double least(double scale, double[] y, double[] errors) {
        var range = polar ? f.f().slopes() : f.f().domain();
        var growth = polar ? f.f().domain() : f.f().slopes();
        double sum = 0;
        for (int i = 0; i < f.size(); i++) {
            double unit = polar
                    ? 1 / (f.weight().at(i) * f.stretch().at(i))
                    : f.stretch().at(i);
            var near = new Univariate.Interval(unit * (y[i + 2] - errors[i + 2]), unit * (y[i + 2] + errors[i + 2]));
            double best = Double.POSITIVE_INFINITY;
            for (double x : new double[] {near.lower(), near.upper(), near.nearest(0)}) {
                // At the scale 0 the perspective is the growth along rays.
                double value = scale > 0
                        ? range.contains(x / scale) ? scale * at(x / scale) : best
                        : x == 0 ? 0 : x * (x > 0 ? growth.upper() : growth.lower());
                best = value < best ? value : best;
            }
            sum += f.weight().at(i) * best;
        }
        return sum;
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
