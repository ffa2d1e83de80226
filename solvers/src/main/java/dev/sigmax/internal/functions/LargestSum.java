package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * weight · (the sum of the k largest entries), or of the k largest absolute values if {@code absolute}. Lifted, these
 * are the spectral and Ky Fan norms and the sums of largest eigenvalues.
 *
 * <p>The prox lowers the large entries to one water level t, each by at most the step: y = v − clip(v − t, 0, τ), with
 * Σ clip(v − t, 0, τ) = kτ. That is the one pool which pooling adjacent violators would form.
 */
public record LargestSum(int size, int k, boolean absolute, double weight) implements Kernel {
    @Override
    public Pointwise prox(double[] v, double step) {
        var heights = heights(v);
        double cap = step * weight;
        double level = WaterLevel.capped(heights, cap, k);
        boolean dry = absolute && level <= 0;
        level = dry ? 0 : level;
        var point = new double[size];
        var slope = new double[size];
        var direction = new double[size];
        int pooled = 0;
        for (int i = 0; i < size; i++) {
            double sign = absolute && v[i] < 0 ? -1 : 1;
            // With k = 1 the largest entry is the pool, even when it is alone and falls by the whole step.
            if (heights[i] >= level && (k == 1 || heights[i] - cap < level)) {
                point[i] = sign * level;
                direction[i] = dry ? 0 : sign;
                pooled++;
            } else {
                point[i] = heights[i] < level ? v[i] : v[i] - sign * cap;
                slope[i] = 1;
            }
        }
        double coupling = dry || pooled == 0 ? 0 : 1.0 / pooled;
        return new Pointwise(point, measure(point).value(), slope, coupling, direction, Pointwise.NONE, null);
    }

    private double[] heights(double[] v) {
        return absolute ? Vectors.of(size, i -> Math.abs(v[i])) : v;
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return smoothing == Smoothing.BARRIER;
    }

    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        return k == 1
                ? new LevelBarrier(v, absolute, step * weight, 0, epsilon).evaluate(this)
                : new SmoothedSum(this, v, epsilon).at(step).prox();
    }

    @Override
    public Measure measure(double[] x) {
        var sorted = heights(x).clone();
        if (k == 1) {
            return Measure.finite(weight * Arrays.stream(sorted).max().orElse(0));
        }
        Arrays.sort(sorted);
        return Measure.finite(weight * Arrays.stream(sorted, size - k, size).sum());
    }

    /** The conjugate is the indicator of {0 ≤ z ≤ w, Σ z = kw}, or of {|z| ≤ w, Σ |z| ≤ kw}. */
    @Override
    public Measure measureConjugate(double[] z) {
        double distance = Vectors.norm(prox(z, 1).point());
        double gauge = absolute
                ? Math.max(Vectors.largest(z), Vectors.sum(heights(z)) / k) / weight
                : Double.POSITIVE_INFINITY;
        return new Measure(0, distance, gauge);
    }

    @Override
    public Kernel scaled(double factor, double stretch) {
        return new LargestSum(size, k, absolute, weight * factor * stretch);
    }

    @Override
    public Magnitude magnitude() {
        return new Magnitude(0, weight * Math.sqrt(k), 0);
    }

    @Override
    public boolean isHomogeneous() {
        return true;
    }
}
