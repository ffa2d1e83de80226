package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;

/** (weight/2) · max |xᵢ|². Lifted, half the squared spectral norm. Its prox clips at a water level. */
public record HalfSquaredMax(int size, double weight) implements Kernel {
    @Override
    public Pointwise prox(double[] v, double step) {
        double level = WaterLevel.uncapped(Vectors.of(size, i -> Math.abs(v[i])), 0, step * weight);
        var direction = Vectors.of(size, i -> Math.abs(v[i]) >= level ? Math.copySign(1, v[i]) : 0);
        return new Pointwise(
                Vectors.of(size, i -> direction[i] == 0 ? v[i] : direction[i] * level),
                weight / 2 * level * level,
                Vectors.of(size, i -> 1 - Math.abs(direction[i])),
                1 / (Vectors.dot(direction, direction) + step * weight),
                direction,
                Pointwise.NONE,
                null);
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return smoothing == Smoothing.BARRIER;
    }

    @Override
    public Pointwise smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        return new LevelBarrier(v, true, 0, step * weight, epsilon).evaluate(this);
    }

    @Override
    public Measure measure(double[] x) {
        double largest = Vectors.largest(x);
        return Measure.finite(weight / 2 * largest * largest);
    }

    /** ‖z‖₁²/(2 · weight). */
    @Override
    public Measure measureConjugate(double[] z) {
        double sum = Arrays.stream(z).map(Math::abs).sum();
        return Measure.finite(sum * sum / (2 * weight));
    }

    @Override
    public Kernel scaled(double factor, double stretch) {
        return new HalfSquaredMax(size, weight * factor * stretch * stretch);
    }

    @Override
    public Magnitude magnitude() {
        return new Magnitude(0, 0, weight / Math.sqrt(size));
    }

    @Override
    public Kernel recession() {
        return Piecewise.box(size, 0, 0);
    }
}
