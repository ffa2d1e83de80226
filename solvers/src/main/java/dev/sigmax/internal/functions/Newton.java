package dev.sigmax.internal.functions;

import java.util.function.DoubleFunction;

/** Newton's method for an increasing function of one number, which bisection guards. */
final class Newton {
    /** Every second step at least halves the count of doubles in the bracket, or quarters the stride. */
    private static final int MOST_STEPS = 200;

    /** So many steps are taken on trust, as long as they stay within the bracket. */
    private static final int FREE_STEPS = 6;

    private static final double ROUNDING = 2 * Math.ulp(1.0);

    /** A step that rounding swallows ends the search only below this relative residual, since a slope may be far off. */
    private static final double NEAR = 1e-11;

    private Newton() {}

    /**
     * A function and its derivative at one point.
     *
     * @param size the sum of the absolute values of its terms, which sets its rounding
     */
    record Residual(double value, double slope, double size) {}

    /** The root between two ends, or else a number next to the nearer end. It is the last point that was evaluated. */
    static double root(double from, double to, double start, DoubleFunction<Residual> equation) {
        double low = from;
        double high = to;
        double x = Math.max(low, Math.min(high, start));
        double stride = Double.POSITIVE_INFINITY;
        boolean triedEnd = false;
        for (int step = 0; ; step++) {
            var residual = equation.apply(x);
            if (Double.isFinite(residual.size()) && Math.abs(residual.value()) <= ROUNDING * residual.size()) {
                return x;
            }
            low = residual.value() < 0 ? x : low;
            high = residual.value() < 0 ? high : x;
            double next = x - residual.value() / residual.slope();
            double length = Math.abs(next - x);
            if (length <= ROUNDING * Math.abs(x) && Math.abs(residual.value()) < NEAR * residual.size()) {
                return x;
            }
            if (next <= from && low == from && x > from && !triedEnd) {
                // There may be no root, and one look at the end settles that.
                triedEnd = true;
                x = from;
                continue;
            }
            if (!(next > low && next < high) || (step >= FREE_STEPS && step % 2 == 0 && length > stride / 4)) {
                next = Bisection.middle(low, high);
            }
            if (next <= low || next >= high || step >= MOST_STEPS) {
                return x;
            }
            stride = length;
            x = next;
        }
    }

    /** The logarithm of Wright's omega function: the u with eᵘ + u = a. */
    static double logOmega(double a) {
        double u = a > 1 ? Math.log(a) : a;
        for (int step = 0; step < MOST_STEPS; step++) {
            double power = Math.exp(u);
            double change = (power + u - a) / (power + 1);
            u -= change;
            if (!(Math.abs(change) > 1e-15 * Math.max(1, Math.abs(u)))) {
                break;
            }
        }
        return u;
    }
}
