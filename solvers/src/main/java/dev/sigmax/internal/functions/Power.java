package dev.sigmax.internal.functions;

/**
 * xᵖ on x ≥ 0, with the sign that makes it convex: negative for 0 &lt; p &lt; 1. If {@code even}, it is |x|ᵖ on the whole
 * line, for p &gt; 1. Lifted with p = −1, it is the trace of the inverse.
 */
public record Power(double p, boolean even) implements Univariate {
    public static final Power SQUARE = new Power(2, true);

    /** Whether xᵖ itself is concave. */
    public boolean isRoot() {
        return p > 0 && p < 1;
    }

    private double sign() {
        return isRoot() ? -1 : 1;
    }

    @Override
    public Interval domain() {
        return even ? Interval.ALL : Interval.NONNEGATIVE;
    }

    @Override
    public Interval slopes() {
        return p > 1 ? Interval.ALL : Interval.NONPOSITIVE;
    }

    @Override
    public double value(double x) {
        return sign() * Math.pow(Math.abs(x), p);
    }

    @Override
    public double slope(double x) {
        return (x < 0 ? -1 : sign()) * p * Math.pow(Math.abs(x), p - 1);
    }

    @Override
    public double bend(double x) {
        return sign() * p * (p - 1) * Math.pow(Math.abs(x), p - 2);
    }

    /** At the maximizer x, zx − f(x) = (p − 1) f(x). */
    @Override
    public double conjugate(double z) {
        return p > 1 && !even && z <= 0 ? 0 : (p - 1) * sign() * Math.pow(Math.abs(z / p), p / (p - 1));
    }

    @Override
    public double prox(double v, double t) {
        if (p > 1 && v <= 0) {
            return even && v < 0 ? -prox(-v, t) : 0;
        }
        // These are the roots of the equation without its term u, and without its term v.
        double pulled = Math.pow(Math.abs(v / (t * p)), 1 / (p - 1));
        double balanced = p > 1 ? 0 : Math.pow(Math.abs(t * p), 1 / (2 - p));
        double high = p > 1 ? Math.min(v, pulled) : v >= 0 ? v + balanced : Math.min(pulled, balanced);
        double low = p > 1 ? high * Math.pow(0.5, Math.max(1, 1 / (p - 1))) : Math.max(0, v);
        return high == 0
                ? 0
                : Newton.root(low, high, high, u -> {
                    double pull = t * slope(u);
                    return new Newton.Residual(u - v + pull, 1 + (p - 1) * pull / u, Math.abs(v) + u);
                });
    }

    @Override
    public double proxSlope(double v, double t, double u, double scale) {
        return u == 0 && !even ? 0 : 1 / (1 + t * bend(u));
    }

    @Override
    public double typicalSlope() {
        return Math.abs(p);
    }

    @Override
    public boolean hasSmoothProx() {
        return even || p < 1;
    }
}
