package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Weights;

/**
 * The smoothed prox of λ times an ℓ1 norm or a sum of largest entries, with its derivatives in λ, which balls and epigraphs
 * need. With Φ′ = φ for {@link Smoothing#BARRIER} and μ = ε², the point is the gradient in v of
 *
 * <pre>Θ(v, λ) = max over t of ½‖v‖² − Σ (Φ(±vᵢ − t) − Φ(±vᵢ − t − λwᵢ)) − kλw t + μ log t,</pre>
 *
 * which is convex in v and λ. Without absolute values there is one sign and no logarithm. The ℓ1 norm has t = 0. Every
 * difference of two nearly equal numbers is written as a quotient, since the Hessian needs the digits of what is left.
 */
final class SmoothedSum {
    private static final Smoothing PHI = Smoothing.BARRIER;

    private final Kernel function;
    private final double[] v;
    private final Weights weights;
    private final boolean twoSided;

    /** How many entries are added up, or 0 where all are, so that there is no level to find. */
    private final int k;

    private final double epsilon;
    private final double mu;
    private double level = Double.NaN;

    /**
     * The prox at one λ.
     *
     * @param value F = −∂Θ/∂λ, the smoothed value of the function
     * @param fall −∂F/∂λ
     * @param descent n = −∂y/∂λ, which is also F's gradient in v
     * @param normal J⁻¹n, the smoothed subgradient
     * @param pivot −∂F/∂λ − nᵀJ⁻¹n
     */
    record At(
            Pointwise prox,
            double value,
            double fall,
            double valueByEpsilon,
            double[] descent,
            double[] normal,
            double pivot) {}

    SmoothedSum(Kernel function, double[] v, double epsilon) {
        this.function = function;
        this.v = v;
        this.epsilon = epsilon;
        mu = epsilon * epsilon;
        if (function instanceof LargestSum sum) {
            weights = Weights.of(sum.weight());
            twoSided = sum.absolute();
            k = sum.k() < v.length ? sum.k() : 0;
        } else {
            weights = ((Piecewise) function).absolute();
            twoSided = true;
            k = 0;
        }
    }

    /** Whether a kernel is of one of the two kinds. */
    static boolean covers(Kernel kernel) {
        return kernel instanceof LargestSum || (kernel instanceof Piecewise f && f.isHomogeneous() && f.isUnbounded());
    }

    At at(double lambda) {
        int n = v.length;
        double t = k == 0 ? 0 : findLevel(lambda);
        boolean barred = k > 0 && twoSided;
        var point = new double[n];
        var slope = new double[n];
        // These are the second derivatives of what is maximized: in vᵢ and t, in vᵢ and λ (negated), and in vᵢ and ε.
        var byLevel = new double[n];
        var byStep = new double[n];
        var byEpsilon = new double[n];
        double budget = k * weights.at(0);
        double value = budget * t;
        double fall = 0;
        double valueByEpsilon = 0;
        double pivot = 0;
        double levelCurvature = barred ? mu / (t * t) : 0;
        double levelByStep = -budget;
        double levelByEpsilon = barred ? 2 * epsilon / t : 0;
        for (int i = 0; i < n; i++) {
            double w = weights.at(i);
            double sign = twoSided && v[i] < 0 ? -1 : 1;
            double height = sign * v[i];
            var near = k == 0 && !twoSided ? Ramp.linear(height, lambda * w) : ramp(height - t, lambda * w);
            var far = twoSided ? ramp(-height - t, lambda * w) : Ramp.FLAT;
            double below = k == 0
                    ? 0
                    : Math.max(0, PHI.slope(epsilon, t - height) - (twoSided ? PHI.slope(epsilon, -height - t) : 0));
            double above = near.aboveSlope() + far.aboveSlope();
            point[i] = sign * (k == 0 ? near.above() - far.above() : height - near.taken() + far.taken());
            slope[i] = below + above;
            byLevel[i] = sign * (near.takenSlope() - far.takenSlope());
            byStep[i] = sign * w * (near.aboveSlope() - far.aboveSlope());
            byEpsilon[i] = sign
                    * (k == 0
                            ? near.aboveByEpsilon() - far.aboveByEpsilon()
                            : far.takenByEpsilon() - near.takenByEpsilon());
            value += w * (near.above() + far.above());
            fall += w * w * above;
            valueByEpsilon += w * (near.aboveByEpsilon() + far.aboveByEpsilon());
            pivot += w * w * (above * below + 4 * near.aboveSlope() * far.aboveSlope()) / slope[i];
            levelCurvature += near.takenSlope() + far.takenSlope();
            levelByStep += w * above;
            levelByEpsilon += near.takenByEpsilon() + far.takenByEpsilon();
        }
        if (k == 0) {
            var prox = new Pointwise(point, function.measure(point).value(), slope, 0, Pointwise.NONE, byEpsilon, null);
            return new At(prox, value, fall, valueByEpsilon, byStep, Vectors.of(n, i -> byStep[i] / slope[i]), pivot);
        }
        // The level follows v, λ and ε. For the normal and the pivot it follows y in place of v.
        var pooled = Vectors.of(n, i -> byLevel[i] / slope[i]);
        double mixed = levelByStep + Vectors.dot(pooled, byStep);
        double shift = mixed / (levelCurvature + Vectors.dot(pooled, byLevel));
        double rise = levelByEpsilon / levelCurvature;
        return new At(
                new Pointwise(
                        point,
                        function.measure(point).value(),
                        slope,
                        1 / levelCurvature,
                        byLevel,
                        Vectors.plus(byEpsilon, rise, byLevel),
                        null),
                value,
                fall + levelByStep * levelByStep / levelCurvature,
                valueByEpsilon - levelByStep * rise,
                Vectors.plus(byStep, -levelByStep / levelCurvature, byLevel),
                Vectors.of(n, i -> (byStep[i] - shift * byLevel[i]) / slope[i]),
                pivot + mixed * shift);
    }

    /** The t at which what is taken from the entries, and the barrier's μ/t, add up to kλw. */
    private double findLevel(double lambda) {
        double cap = lambda * weights.at(0);
        var heights = twoSided ? Vectors.of(v.length, i -> Math.abs(v[i])) : v;
        double reach = Vectors.largest(v) + cap + 2 * Math.sqrt(v.length) * epsilon + 2 * mu / cap;
        double start = Double.isNaN(level) ? WaterLevel.capped(heights, cap, k) : level;
        double least = twoSided ? mu / (k * cap) : -reach;
        level = Newton.root(least, reach, start, t -> {
            double taken = twoSided ? mu / t : 0;
            double slope = twoSided ? mu / (t * t) : 0;
            for (double height : heights) {
                var near = ramp(height - t, cap);
                var far = twoSided ? ramp(-height - t, cap) : Ramp.FLAT;
                taken += near.taken() + far.taken();
                slope += near.takenSlope() + far.takenSlope();
            }
            return new Newton.Residual(k * cap - taken, slope, k * cap + taken);
        });
        return level;
    }

    /** What lies above the cap, φ(x − cap), and what is taken below it, φ(x) − φ(x − cap), with derivatives in x and ε. */
    private record Ramp(
            double above,
            double aboveSlope,
            double aboveByEpsilon,
            double taken,
            double takenSlope,
            double takenByEpsilon) {
        static final Ramp FLAT = new Ramp(0, 0, 0, 0, 0, 0);

        /** The sum of all entries has no kink to smooth. */
        static Ramp linear(double x, double cap) {
            return new Ramp(x - cap, 1, 0, cap, 0, 0);
        }
    }

    private Ramp ramp(double x, double cap) {
        double y = x - cap;
        double rootX = PHI.root(epsilon, x);
        double rootY = PHI.root(epsilon, y);
        double above = PHI.value(epsilon, y);
        double squares = cap * (x + y);
        double cross = x * y > 0 ? 4 * mu * squares / (x * rootY + y * rootX) : x * rootY - y * rootX;
        return new Ramp(
                above,
                above / rootY,
                2 * epsilon / rootY,
                cap * (PHI.value(epsilon, x) + above) / (rootX + rootY),
                cross / (2 * rootX * rootY),
                -2 * epsilon * squares / ((rootX + rootY) * rootX * rootY));
    }
}
