package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;
import java.util.List;

/**
 * Σ (qᵢ/2)(xᵢ − cᵢ)² + wᵢ|xᵢ − kᵢ| over lowerᵢ ≤ xᵢ ≤ upperᵢ. Equalities, inequalities, boxes, the ℓ1 norm and
 * weighted least squares are all of this kind, and so is any sum of them on the same entries.
 */
public record Piecewise(
        int size, Weights quadratic, Weights centre, Weights absolute, Weights kink, Weights lower, Weights upper)
        implements Kernel {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The function that is zero everywhere. */
    public static Piecewise zero(int size) {
        return box(size, -INFINITY, INFINITY);
    }

    public static Piecewise nonnegative(int size) {
        return box(size, 0, INFINITY);
    }

    public static Piecewise box(int size, double lower, double upper) {
        return box(size, Weights.of(lower), Weights.of(upper));
    }

    public static Piecewise box(int size, Weights lower, Weights upper) {
        return new Piecewise(size, Weights.ZERO, Weights.ZERO, Weights.ZERO, Weights.ZERO, lower, upper);
    }

    /** Σ wᵢ|xᵢ|. */
    public static Piecewise absolute(int size, Weights weights) {
        return new Piecewise(
                size, Weights.ZERO, Weights.ZERO, weights, Weights.ZERO, Weights.of(-INFINITY), Weights.of(INFINITY));
    }

    /** ½‖x‖². */
    public static Piecewise square(int size) {
        return zero(size).plusSquare(1);
    }

    @Override
    public boolean isIndicator() {
        return quadratic.is(0) && absolute.is(0);
    }

    public boolean isUnbounded() {
        return lower.is(-INFINITY) && upper.is(INFINITY);
    }

    public boolean isZero() {
        return isIndicator() && isUnbounded();
    }

    /** Whether it is the indicator of the origin. */
    public boolean isEquality() {
        return isIndicator() && lower.is(0) && upper.is(0);
    }

    public boolean isNonnegativity() {
        return isIndicator() && lower.is(0) && upper.is(INFINITY);
    }

    @Override
    public boolean isSeparable() {
        return true;
    }

    private double valueAt(int i, double x) {
        double offCentre = x - centre.at(i);
        return quadratic.at(i) / 2 * offCentre * offCentre + absolute.at(i) * Math.abs(x - kink.at(i));
    }

    private double clip(int i, double x) {
        return x < lower.at(i) ? lower.at(i) : x > upper.at(i) ? upper.at(i) : x;
    }

    @Override
    public Pointwise prox(double[] v, double step) {
        var point = new double[size];
        var slope = new double[size];
        double value = 0;
        for (int i = 0; i < size; i++) {
            double shrink = 1 / (1 + step * quadratic.at(i));
            double free = (v[i] + step * quadratic.at(i) * centre.at(i)) * shrink;
            double threshold = step * absolute.at(i) * shrink;
            double offKink = free - kink.at(i);
            boolean held = Math.abs(offKink) < threshold;
            double soft = held ? kink.at(i) : free - Math.copySign(threshold, offKink);
            point[i] = clip(i, soft);
            slope[i] = held || soft <= lower.at(i) || soft >= upper.at(i) ? 0 : shrink;
            value += valueAt(i, point[i]);
        }
        return Pointwise.of(point, value, slope);
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return true;
    }

    /** Each max(t, 0) in the prox becomes φ(ε, t). Under the barrier an equality gives way by ε², as an inequality does. */
    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing phi, double epsilon) {
        var point = new double[size];
        var slope = new double[size];
        var epsilonDerivative = new double[size];
        for (int i = 0; i < size; i++) {
            slope[i] = 1 / (1 + step * quadratic.at(i));
            point[i] = (v[i] + step * quadratic.at(i) * centre.at(i)) * slope[i];
            if (absolute.at(i) > 0) {
                double above = point[i] - kink.at(i) - step * absolute.at(i) * slope[i];
                double below = kink.at(i) - point[i] - step * absolute.at(i) * slope[i];
                point[i] = kink.at(i) + phi.value(epsilon, above) - phi.value(epsilon, below);
                slope[i] *= phi.slope(epsilon, above) + phi.slope(epsilon, below);
                epsilonDerivative[i] = phi.epsilonDerivative(epsilon, above) - phi.epsilonDerivative(epsilon, below);
            }
            smoothBounds(i, phi, epsilon, point, slope, epsilonDerivative);
        }
        Pointwise.Barrier barrier = null;
        if (phi == Smoothing.BARRIER && isIndicator() && (isNonnegativity() || (lower.is(-INFINITY) && upper.is(0)))) {
            barrier = new Pointwise.Barrier(
                    List.of(Vectors.of(size, i -> epsilon / Math.abs(point[i]))), 0, Pointwise.NONE);
        }
        return new Pointwise(point, measure(point).value(), slope, 0, Pointwise.NONE, epsilonDerivative, barrier);
    }

    private void smoothBounds(
            int i, Smoothing phi, double epsilon, double[] point, double[] slope, double[] epsilonDerivative) {
        double low = lower.at(i);
        double high = upper.at(i);
        double passed;
        if (low == high) {
            boolean yields = phi == Smoothing.BARRIER;
            passed = yields ? epsilon * epsilon / (1 + epsilon * epsilon) : 0;
            epsilonDerivative[i] = passed * epsilonDerivative[i]
                    + (yields ? 2 * passed * (1 - passed) / epsilon * (point[i] - low) : 0);
            point[i] = low + passed * (point[i] - low);
        } else if (low > -INFINITY || high < INFINITY) {
            // Working from the nearer bound keeps the digits of a tiny distance to it.
            double side = point[i] - low <= high - point[i] ? 1 : -1;
            double near = side > 0 ? point[i] - low : high - point[i];
            double far = side > 0 ? point[i] - high : low - point[i];
            boolean twoSided = far > -INFINITY;
            passed = phi.slope(epsilon, near) - (twoSided ? phi.slope(epsilon, far) : 0);
            epsilonDerivative[i] = passed * epsilonDerivative[i]
                    + side
                            * (phi.epsilonDerivative(epsilon, near)
                                    - (twoSided ? phi.epsilonDerivative(epsilon, far) : 0));
            point[i] = (side > 0 ? low : high)
                    + side * (phi.value(epsilon, near) - (twoSided ? phi.value(epsilon, far) : 0));
        } else {
            passed = 1;
        }
        slope[i] *= passed;
    }

    @Override
    public Measure measure(double[] x) {
        var sum = new SeparableMeasure();
        for (int i = 0; i < size; i++) {
            sum.add(valueAt(i, clip(i, x[i])), x[i], lower.at(i), upper.at(i));
        }
        return sum.measure();
    }

    @Override
    public Measure measureConjugate(double[] z) {
        var sum = new SeparableMeasure();
        for (int i = 0; i < size; i++) {
            // The conjugate is finite unless z outruns the slope on a side with no bound and no curvature.
            boolean flat = quadratic.at(i) == 0;
            double least = flat && lower.at(i) == -INFINITY ? -absolute.at(i) : -INFINITY;
            double most = flat && upper.at(i) == INFINITY ? absolute.at(i) : INFINITY;
            double nearest = Math.min(most, Math.max(least, z[i]));
            double x = clip(i, maximizer(i, nearest));
            sum.add(nearest * x - valueAt(i, x), z[i], least, most);
        }
        return sum.measure();
    }

    /** The maximizer of zx − f(x), before the bounds. */
    private double maximizer(int i, double z) {
        double slopeAtKink = z + quadratic.at(i) * (centre.at(i) - kink.at(i));
        double excess = Math.abs(slopeAtKink) - absolute.at(i);
        return excess <= 0 ? kink.at(i) : kink.at(i) + Math.copySign(excess, slopeAtKink) / quadratic.at(i);
    }

    @Override
    public boolean isSmooth() {
        return absolute.is(0) && isUnbounded();
    }

    @Override
    public Pointwise gradient(double[] x) {
        return Pointwise.of(
                Vectors.of(size, i -> quadratic.at(i) * (x[i] - centre.at(i))),
                measure(x).value(),
                quadratic.toArray(size));
    }

    @Override
    public boolean hasSmoothConjugate() {
        return quadratic.all(q -> q > 0);
    }

    @Override
    public Pointwise conjugateGradient(double[] z) {
        var point = Vectors.of(size, i -> clip(i, maximizer(i, z[i])));
        var slope = Vectors.of(size, i -> {
            boolean held = absolute.at(i) > 0 && point[i] == kink.at(i);
            return held || point[i] <= lower.at(i) || point[i] >= upper.at(i) ? 0 : 1 / quadratic.at(i);
        });
        return Pointwise.of(point, Vectors.dot(z, point) - measure(point).value(), slope);
    }

    /** The conjugate of a cone's indicator is its polar's. */
    @Override
    public Kernel conjugate() {
        if (isIndicator() && lower.all(b -> b == 0 || b == -INFINITY) && upper.all(b -> b == 0 || b == INFINITY)) {
            return box(size, lower.map(b -> b == 0 ? -INFINITY : 0), upper.map(b -> b == 0 ? INFINITY : 0));
        }
        return Kernel.super.conjugate();
    }

    @Override
    public Piecewise plusSquare(double q) {
        if (!centre.is(0)) {
            throw new IllegalStateException("Squares about different centres would add a constant");
        }
        return new Piecewise(size, quadratic.map(old -> old + q), centre, absolute, kink, lower, upper);
    }

    @Override
    public Piecewise scaled(double weight, double stretch) {
        return scaled(weight, Weights.of(stretch));
    }

    @Override
    public Piecewise scaled(double weight, Weights stretch) {
        return new Piecewise(
                size,
                quadratic.with(stretch, (q, s) -> weight * q * s * s),
                over(centre, stretch),
                absolute.with(stretch, (w, s) -> weight * w * s),
                over(kink, stretch),
                over(lower, stretch),
                over(upper, stretch));
    }

    private static Weights over(Weights places, Weights stretch) {
        return places.is(0) || places.is(INFINITY) || places.is(-INFINITY)
                ? places
                : places.with(stretch, (place, s) -> place / s);
    }

    @Override
    public Magnitude magnitude() {
        double reach = 0;
        double slope = 0;
        double curvature = 0;
        for (int i = 0; i < size; i++) {
            // A bound that the origin respects says little about the answer's size, and may be a huge stand-in for ∞.
            double place = clip(i, quadratic.at(i) > 0 ? centre.at(i) : kink.at(i));
            reach += place * place;
            slope += absolute.at(i) * absolute.at(i);
            curvature += quadratic.at(i) / size;
        }
        return new Magnitude(Math.sqrt(reach), Math.sqrt(slope), curvature);
    }

    @Override
    public Piecewise domain() {
        return box(size, lower, upper);
    }

    @Override
    public Piecewise recession() {
        return new Piecewise(
                size,
                Weights.ZERO,
                Weights.ZERO,
                absolute,
                Weights.ZERO,
                lower.with(quadratic, (b, q) -> q == 0 && b == -INFINITY ? b : 0),
                upper.with(quadratic, (b, q) -> q == 0 && b == INFINITY ? b : 0));
    }

    @Override
    public boolean isHomogeneous() {
        return quadratic.is(0)
                && kink.is(0)
                && lower.all(b -> b == 0 || b == -INFINITY)
                && upper.all(b -> b == 0 || b == INFINITY);
    }

    /** The slopes that it can have, which are the domain of its conjugate. */
    Piecewise slopes() {
        return box(
                size,
                Weights.of(Vectors.of(
                        size, i -> quadratic.at(i) == 0 && lower.at(i) == -INFINITY ? 0 - absolute.at(i) : -INFINITY)),
                Weights.of(Vectors.of(
                        size, i -> quadratic.at(i) == 0 && upper.at(i) == INFINITY ? absolute.at(i) : INFINITY)));
    }
}
