package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One-sided derivatives of the piecewise linear kernels, exact at their kinks. Each prox is a sum of positive parts, and
 * the rate of x₊ is x′, 0 or x′₊ as x is positive, negative or zero. A rate that is not yet known, such as a water level's,
 * solves the rate of its own equation, which is a projection onto the critical cone.
 *
 * @param tie a number counts as zero up to this size
 */
record KernelRates(Kernel kernel, double tie) {
    private static final int MOST_STEPS = 200;
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    static boolean covers(Kernel kernel) {
        return kernel instanceof Piecewise || kernel instanceof LargestSum || kernel instanceof HalfSquaredMax;
    }

    private double ramp(double x, double rate) {
        return x > tie ? rate : x < -tie ? 0 : Math.max(0, rate);
    }

    /** The rate of the prox as v moves at the rate h. The step may move too if the kernel is homogeneous. */
    double[] ofProx(double[] v, double step, double[] h, double stepRate) {
        if (kernel instanceof Piecewise f) {
            return Vectors.of(v.length, i -> ofEntry(f, i, v[i], step, h[i], stepRate));
        }
        if (kernel instanceof LargestSum sum) {
            double cap = step * sum.weight();
            double level = WaterLevel.capped(sum.absolute() ? absolute(v) : v, cap, sum.k());
            var pool = new Pool(
                    v, h, sum.absolute(), sum.absolute() ? Math.max(0, level) : level, cap, stepRate * sum.weight());
            boolean dry = sum.absolute() && level <= tie;
            if (dry && Vectors.sum(Vectors.of(v.length, i -> Math.min(cap, Math.abs(v[i])))) < sum.k() * cap - tie) {
                return rates(pool, 0);
            }
            double rise = levelRate(pool, sum.k() * pool.capRate(), 0);
            return rates(pool, dry ? Math.max(0, rise) : rise);
        }
        double growth = step * ((HalfSquaredMax) kernel).weight();
        var pool = new Pool(v, h, true, WaterLevel.uncapped(absolute(v), 0, growth), Double.POSITIVE_INFINITY, 0);
        return rates(pool, levelRate(pool, 0, growth));
    }

    private static double[] absolute(double[] v) {
        return Vectors.of(v.length, i -> Math.abs(v[i]));
    }

    private double ofEntry(Piecewise f, int i, double v, double step, double h, double stepRate) {
        double shrink = 1 / (1 + step * f.quadratic().at(i));
        double offKink = (v + step * f.quadratic().at(i) * f.centre().at(i)) * shrink
                - f.kink().at(i);
        double threshold = step * f.absolute().at(i) * shrink;
        double thresholdRate = stepRate * f.absolute().at(i);
        double soft = f.kink().at(i) + Math.max(0, offKink - threshold) - Math.max(0, -offKink - threshold);
        double rate = ramp(offKink - threshold, shrink * h - thresholdRate)
                - ramp(-offKink - threshold, -shrink * h - thresholdRate);
        return rate - ramp(soft - f.upper().at(i), rate) + ramp(f.lower().at(i) - soft, -rate);
    }

    /** Entries that are lowered to a level, each by at most the cap. */
    private record Pool(double[] v, double[] h, boolean twoSided, double level, double cap, double capRate) {}

    /** The rate of what is taken from sign · vᵢ, while the level rises at the given rate. */
    private double taken(Pool pool, int i, double sign, double rise) {
        double x = sign * pool.v()[i] - pool.level();
        double rate = sign * pool.h()[i] - rise;
        return sign < 0 && !pool.twoSided() ? 0 : ramp(x, rate) - ramp(x - pool.cap(), rate - pool.capRate());
    }

    private double[] rates(Pool pool, double rise) {
        return Vectors.of(pool.v().length, i -> pool.h()[i] - taken(pool, i, 1, rise) + taken(pool, i, -1, rise));
    }

    /** The level's rate t′ at which the rates of what is taken add up to total + growth · t′. */
    private double levelRate(Pool pool, double total, double growth) {
        double size = Vectors.sum(absolute(pool.h())) + pool.v().length * Math.abs(pool.capRate()) + Math.abs(total);
        DoubleUnaryOperator excess = rise ->
                Vectors.sum(Vectors.of(pool.v().length, i -> taken(pool, i, 1, rise) + taken(pool, i, -1, rise)))
                        - total
                        - growth * rise;
        return root(excess, -size, size, size);
    }

    /** The rate of a homogeneous kernel's value as y moves at the rate d. */
    double ofValue(double[] y, double[] d) {
        if (!(kernel instanceof LargestSum sum)) {
            var weights = ((Piecewise) kernel).absolute();
            return Vectors.sum(Vectors.of(y.length, i -> weights.at(i) * (ramp(y[i], d[i]) + ramp(-y[i], -d[i]))));
        }
        var heights = sum.absolute() ? absolute(y) : y;
        var rates = sum.absolute() ? Vectors.of(y.length, i -> ramp(y[i], d[i]) + ramp(-y[i], -d[i])) : d;
        double last = Arrays.stream(heights).sorted().toArray()[y.length - sum.k()];
        var above = IntStream.range(0, y.length)
                .filter(i -> heights[i] > last + tie)
                .mapToDouble(i -> rates[i])
                .toArray();
        var tied = IntStream.range(0, y.length)
                .filter(i -> Math.abs(heights[i] - last) <= tie)
                .mapToDouble(i -> rates[i])
                .sorted()
                .toArray();
        return sum.weight()
                * (Vectors.sum(above)
                        + Arrays.stream(tied)
                                .skip(tied.length - sum.k() + above.length)
                                .sum());
    }

    /**
     * The root of a falling, piecewise linear function whose terms have the given size, or else the nearer end. The secant
     * is exact once both ends lie on the root's piece, and halving brings them there.
     */
    static double root(DoubleUnaryOperator falling, double from, double to, double size) {
        double low = from;
        double high = to;
        double atLow = falling.applyAsDouble(low);
        double atHigh = falling.applyAsDouble(high);
        for (int step = 0; step < MOST_STEPS && atLow > ROUNDING * size && atHigh < -ROUNDING * size; step++) {
            double trial = step % 2 == 0 ? low + (high - low) * atLow / (atLow - atHigh) : (low + high) / 2;
            double value = falling.applyAsDouble(trial);
            if (value > 0) {
                low = trial;
                atLow = value;
            } else {
                high = trial;
                atHigh = value;
            }
        }
        return atLow <= -atHigh ? low : high;
    }
}
