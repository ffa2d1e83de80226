package dev.sigmax.internal.functions;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.function.DoubleUnaryOperator;

/**
 * A convex function of one number on an interval, known only through its value and its derivative. At a kink, the
 * derivative may be any subgradient.
 */
public record ScalarFunction(
        String name, DoubleUnaryOperator function, DoubleUnaryOperator derivative, double lower, double upper)
        implements Univariate {
    /** A maximizer beyond this stands for one that is not attained, and the conjugate counts as infinite there. */
    private static final double UNATTAINED = 1e40;

    /** A search that has come this far has no end. */
    static final double FAR = 1e100;

    /** The function is sampled at these distances from the ends of its domain, or from zero. */
    private static final double NEAREST_SAMPLE = 1e-4;

    private static final double SAMPLE_RATIO = 1.01;
    private static final int SAMPLES = 1250;

    /** The two ends of a search, which are neighbouring doubles or equal. */
    record Bracket(double low, double high) {
        /** The end nearer to zero, so that a kink at zero is met exactly. */
        double point() {
            return Math.abs(low) <= Math.abs(high) ? low : high;
        }
    }

    /** x ↦ f(|x|), for a function that is defined at 0 and does not fall from there. */
    public ScalarFunction even() {
        if (lower > 0 || upper <= 0) {
            throw new SigmaxException("The domain of " + name + " must reach from 0 upwards for singular values.");
        }
        if (slope(Math.min(upper / 2, 1 / FAR)) < 0) {
            throw new SigmaxException(name
                    + " falls to the right of 0, so its sum over singular values is not convex: use ofEigenvalues.");
        }
        var half = new ScalarFunction(name, function, derivative, 0, upper);
        return new ScalarFunction(
                name,
                x -> half.value(Math.abs(x)),
                x -> x == 0 ? 0 : Math.signum(x) * slope(Math.abs(x)),
                -upper,
                upper);
    }

    /** The value, which at an end of the domain may be a limit, as of x log x at 0. */
    @Override
    public double value(double x) {
        double value = function.applyAsDouble(x);
        if (Double.isNaN(value) && (x == lower || x == upper)) {
            value = function.applyAsDouble(x == lower ? Math.nextUp(x) : Math.nextDown(x));
        }
        return defined(value, name, x);
    }

    @Override
    public double slope(double x) {
        return defined(derivative.applyAsDouble(x), "The derivative of " + name, x);
    }

    private static double defined(double value, String what, double x) {
        if (Double.isNaN(value)) {
            throw new SigmaxException(what + " is NaN at " + Words.number(x)
                    + ": say where it is defined with domain(lower, upper), or write it so that it cannot overflow.");
        }
        return value;
    }

    /** One unit, or less in a narrow domain. */
    double unit() {
        return Math.min(1, (upper - lower) / 4);
    }

    /** A point inside the domain: zero, if that is not near an end. */
    @Override
    public double centre() {
        return Math.max(lower + unit(), Math.min(upper - unit(), 0));
    }

    /** Checks on samples that each chord's slope lies between the derivatives at its ends. */
    public ScalarFunction checked() {
        double size = Math.abs(value(centre())) + Math.abs(value(centre() + unit() / 2));
        for (double origin : new double[] {lower, centre(), upper}) {
            for (int k = 0; k < SAMPLES && Double.isFinite(origin); k++) {
                double near = NEAREST_SAMPLE * unit() * Math.pow(SAMPLE_RATIO, k);
                checkChord(origin + near, origin + near * SAMPLE_RATIO, size);
                checkChord(origin - near * SAMPLE_RATIO, origin - near, size);
            }
        }
        checkChord(centre() - NEAREST_SAMPLE * unit(), centre() + NEAREST_SAMPLE * unit(), size);
        return this;
    }

    private void checkChord(double a, double b, double size) {
        if (a <= lower || b >= upper) {
            return;
        }
        double rise = value(b) - value(a);
        double rounding = 1e-12 * (Math.abs(value(a)) + Math.abs(value(b)) + size);
        if (rise < slope(a) * (b - a) - rounding || rise > slope(b) * (b - a) + rounding) {
            throw new SigmaxException(
                    name + " is not convex, or its derivative is wrong: from " + Words.number(a) + " to "
                            + Words.number(b) + " its slope is " + Words.number(rise / (b - a))
                            + ", but the derivative goes from " + Words.number(slope(a)) + " to "
                            + Words.number(slope(b)) + ".");
        }
    }

    /** The limit of the derivative towards −∞ or +∞: infinite if it keeps growing, or if the domain ends first. */
    double asymptote(double side) {
        if (Double.isFinite(side < 0 ? lower : upper)) {
            return side * Double.POSITIVE_INFINITY;
        }
        double previous = Double.NaN;
        double last = slope(centre());
        for (double distance = 1; distance <= FAR; distance *= 2) {
            double slope = derivative.applyAsDouble(centre() + side * distance);
            // Overflow within the user's formula shows as NaN, or as a derivative that turns back.
            if (!(side * (slope - last) >= -1e-12 * Math.abs(last))) {
                break;
            }
            previous = last;
            last = slope;
        }
        if (Math.abs(last) < 1e-20 * Math.abs(slope(centre() + unit() / 2))) {
            return 0;
        }
        return Math.abs(last - previous) <= 1e-12 * Math.abs(last) ? last : side * Double.POSITIVE_INFINITY;
    }

    /** Where an increasing function changes sign, or else the end of the domain. It is not called at the ends. */
    Bracket root(DoubleUnaryOperator increasing) {
        double inner = centre();
        double side = -Math.signum(increasing.applyAsDouble(inner));
        if (side == 0) {
            return new Bracket(inner, inner);
        }
        double bound = side < 0 ? Math.max(lower, -FAR) : Math.min(upper, FAR);
        double outer = inner + side * unit();
        while (side * (bound - outer) > 0 && side * increasing.applyAsDouble(outer) < 0) {
            double stride = 2 * Math.max(Math.abs(outer - inner), Math.ulp(outer));
            inner = outer;
            outer += side * stride;
        }
        outer = side * (bound - outer) > 0 ? outer : bound;
        // Halving the count of doubles between the ends, not the distance, takes at most 64 steps at any scale.
        long low = ordinal(Math.min(inner, outer));
        long high = ordinal(Math.max(inner, outer));
        while (low + 1 < high) {
            long middle = (low >> 1) + (high >> 1) + (low & high & 1);
            double excess = increasing.applyAsDouble(number(middle));
            low = excess <= 0 ? middle : low;
            high = excess >= 0 ? middle : high;
        }
        boolean bounded = number(low) == bound || number(high) == bound;
        return bounded ? new Bracket(bound, bound) : new Bracket(number(low), number(high));
    }

    private static long ordinal(double x) {
        long bits = Double.doubleToLongBits(Math.abs(x));
        return x < 0 ? -bits : bits;
    }

    private static double number(long ordinal) {
        return ordinal < 0 ? -Double.longBitsToDouble(-ordinal) : Double.longBitsToDouble(ordinal);
    }

    /** The second derivative at x, by differences that shrink until no kink lies within them. */
    private double bend(double x, double scale) {
        double h = Math.min(1e-5 * scale, 1e-5 * Math.min(x - lower, upper - x));
        double least = Double.POSITIVE_INFINITY;
        for (int attempt = 0; attempt < 3 && x + h > x; attempt++, h /= 300) {
            double left = (slope(x) - slope(x - h)) / h;
            double right = (slope(x + h) - slope(x)) / h;
            if (Math.abs(right - left) <= 1e-2 * (left + right)) {
                return (left + right) / 2;
            }
            least = Math.max(0, Math.min(left, right));
        }
        return least;
    }

    @Override
    public double bend(double x) {
        return bend(x, x == 0 ? unit() : Math.abs(x));
    }

    @Override
    public Interval domain() {
        return new Interval(lower, upper);
    }

    @Override
    public Interval slopes() {
        return new Interval(asymptote(-1), asymptote(1));
    }

    @Override
    public double conjugate(double z) {
        double u = root(at -> slope(at) - z).point();
        return Math.abs(u) > UNATTAINED ? Double.POSITIVE_INFINITY : z * u - value(u);
    }

    @Override
    public double prox(double v, double t) {
        return root(u -> u - v + t * slope(u)).point();
    }

    /** The prox stands still at an end of the domain, and where the derivative jumps between u's neighbours. */
    @Override
    public double proxSlope(double v, double t, double u, double scale) {
        if (Math.nextDown(u) <= lower || Math.nextUp(u) >= upper) {
            return 0;
        }
        double size = scale > 0 ? scale : unit();
        double jump = t * (slope(Math.nextUp(u)) - slope(Math.nextDown(u)));
        return jump > 1e-12 * (Math.abs(v) + size) ? 0 : 1 / (1 + t * bend(u, size));
    }

    @Override
    public double typicalSlope() {
        return Math.max(Math.abs(slope(centre() - unit() / 2)), Math.abs(slope(centre() + unit() / 2)));
    }

    @Override
    public boolean hasSmoothProx() {
        return false;
    }
}
