package dev.sigmax.internal.functions;

/** A closed convex function of one number. {@link ScalarSum} adds it up over a vector, and so over a spectrum. */
public interface Univariate {
    /** The ends of an interval, which may be infinite. */
    record Interval(double lower, double upper) {
        static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        static final Interval NONNEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);
        static final Interval NONPOSITIVE = new Interval(Double.NEGATIVE_INFINITY, 0);

        public double nearest(double x) {
            return x < lower ? lower : x > upper ? upper : x;
        }

        boolean contains(double x) {
            return x >= lower && x <= upper;
        }
    }

    /** The closure of its domain. */
    default Interval domain() {
        return Interval.ALL;
    }

    /** The closure of its conjugate's domain. */
    default Interval slopes() {
        return Interval.ALL;
    }

    /** f(x), within {@link #domain}. It may be infinite at an end. */
    double value(double x);

    /** f′(x), or at a kink a subgradient. */
    double slope(double x);

    /** f″(x). */
    double bend(double x);

    /** f*(z), within {@link #slopes}. It may be infinite at an end. */
    double conjugate(double z);

    /** The u with u + t f′(u) = v. */
    double prox(double v, double t);

    /** The derivative in v of that prox, whose value is u. The scale is the size of the other entries. */
    default double proxSlope(double v, double t, double u, double scale) {
        return 1 / (1 + t * bend(u));
    }

    /** A point well inside the domain. */
    default double centre() {
        return domain().lower() == 0 ? 1 : 0;
    }

    /** The size of its slope near that point. */
    default double typicalSlope() {
        return 1;
    }

    /** Whether the prox is differentiable everywhere, so that it needs no smoothing. */
    default boolean hasSmoothProx() {
        return true;
    }

    /** Whether f′ exists everywhere and is Lipschitz continuous. */
    default boolean isSmooth() {
        return false;
    }
}
