package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.List;

/**
 * Chen's smoothing (§2.4) of a prox that clips at a level: minimize over t and y
 *
 * <pre>price · t + growth · t²/2 + ½‖y − v‖² − μ Σ log(t − yᵢ) − μ Σ log(t + yᵢ),   μ = ε²,</pre>
 *
 * where the second logarithm is there only if {@code twoSided}. The unknowns are the gaps d = t − y and e = t + y
 * themselves: a gap of 10⁻¹⁸ cannot be had by subtraction.
 */
final class LevelBarrier {
    private static final int MOST_STEPS = 200;
    private static final double PRECISION = 1e-15;

    private final double[] v;
    private final boolean twoSided;
    private final double price;
    private final double growth;
    private final double epsilon;
    private final double mu;
    private final double[] upperGap;
    private final double[] lowerGap;

    LevelBarrier(double[] v, boolean twoSided, double price, double growth, double epsilon) {
        this.v = v;
        this.twoSided = twoSided;
        this.price = price;
        this.growth = growth;
        this.epsilon = epsilon;
        this.mu = epsilon * epsilon;
        this.upperGap = new double[v.length];
        this.lowerGap = Vectors.filled(v.length, Double.POSITIVE_INFINITY);
    }

    Pointwise evaluate(Kernel function) {
        double level = findLevel();
        int n = v.length;
        var upperFactor = Vectors.of(n, i -> epsilon / upperGap[i]);
        var lowerFactor = Vectors.of(n, i -> epsilon / lowerGap[i]);
        // The Hessian in (t, y) is the arrow matrix [growth + Σb, aᵀ; a, I + Diag b].
        var a = Vectors.of(n, i -> lowerFactor[i] * lowerFactor[i] - upperFactor[i] * upperFactor[i]);
        var b = Vectors.of(n, i -> lowerFactor[i] * lowerFactor[i] + upperFactor[i] * upperFactor[i]);
        var slope = Vectors.of(n, i -> 1 / (1 + b[i]));
        var direction = Vectors.times(a, slope);
        double pivot = pivot();
        var mixedDerivative = Vectors.of(n, i -> 2 * (lowerFactor[i] - upperFactor[i]));
        double levelDerivative =
                (2 * (Vectors.sum(upperFactor) + Vectors.sum(lowerFactor)) - Vectors.dot(direction, mixedDerivative))
                        / pivot;
        var point = Vectors.of(n, i -> upperGap[i] <= lowerGap[i] ? level - upperGap[i] : lowerGap[i] - level);
        return new Pointwise(
                point,
                function.measure(point).value(),
                slope,
                1 / pivot,
                direction,
                Vectors.of(n, i -> (mixedDerivative[i] - a[i] * levelDerivative) * slope[i]),
                new Pointwise.Barrier(
                        twoSided ? List.of(upperFactor, lowerFactor) : List.of(upperFactor),
                        -1 / (growth + Vectors.sum(b)),
                        a));
    }

    /** Newton's method with bisection on price + growth · t − μ Σ (1/d + 1/e), which rises with t. */
    private double findLevel() {
        var heights = twoSided ? Vectors.of(v.length, i -> Math.abs(v[i])) : v;
        double sharp = WaterLevel.uncapped(heights, price, growth);
        double low = twoSided ? Math.max(0, sharp) : sharp;
        double high = Double.POSITIVE_INFINITY;
        double level = low + (price > 0 ? Math.min(epsilon, 2 * v.length * mu / price) : epsilon);
        for (int step = 0; step < MOST_STEPS; step++) {
            double multipliers = setGaps(level);
            double excess = price + growth * level - multipliers;
            low = excess < 0 ? level : low;
            high = excess < 0 ? high : level;
            double next = level - excess / pivot();
            if (Math.abs(next - level) <= PRECISION * Math.abs(level) || Math.abs(excess) <= PRECISION * multipliers) {
                break;
            }
            level = next > low && next < high ? next : (low + high) / 2;
        }
        return level;
    }

    /** Solves for the gaps at a level, and returns the sum of the constraints' multipliers. */
    private double setGaps(double level) {
        double multipliers = 0;
        for (int i = 0; i < v.length; i++) {
            if (twoSided) {
                double near = nearGap(level, level - Math.abs(v[i]));
                upperGap[i] = v[i] >= 0 ? near : 2 * level - near;
                lowerGap[i] = v[i] >= 0 ? 2 * level - near : near;
            } else {
                upperGap[i] = Smoothing.BARRIER.value(epsilon, level - v[i]);
            }
            multipliers += mu / upperGap[i] + mu / lowerGap[i];
        }
        return multipliers;
    }

    /** The root in (0, level] of room − d + μ/d − μ/(2 · level − d), which is convex and falling, from its left. */
    private double nearGap(double level, double room) {
        double gap = Math.min(level, Smoothing.BARRIER.value(epsilon, room - mu / level));
        for (int step = 0; step < MOST_STEPS; step++) {
            double far = 2 * level - gap;
            double change = (room - gap + mu / gap - mu / far) / (1 + mu / (gap * gap) + mu / (far * far));
            gap = Math.min(level, gap + change);
            if (change <= PRECISION * gap) {
                break;
            }
        }
        return gap;
    }

    /** The arrow matrix's Schur complement, in a form without cancellation. */
    private double pivot() {
        double sum = growth;
        for (int i = 0; i < v.length; i++) {
            double p = mu / (upperGap[i] * upperGap[i]);
            double q = mu / (lowerGap[i] * lowerGap[i]);
            sum += (p + q + 4 * p * q) / (1 + p + q);
        }
        return sum;
    }
}
