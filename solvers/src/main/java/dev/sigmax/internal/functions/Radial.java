package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.function.DoubleUnaryOperator;

/**
 * A separable kernel applied to the Euclidean norms of consecutive groups of entries. The absolute value gives the ℓ2,
 * Frobenius and group norms, and an interval gives their balls.
 */
public record Radial(Kernel kernel, int groupSize) implements ConvexFunction {
    @Override
    public int size() {
        return kernel.size() * groupSize;
    }

    private double[] norms(double[] x) {
        var squares = new double[kernel.size()];
        for (int i = 0; i < x.length; i++) {
            squares[i / groupSize] += x[i] * x[i];
        }
        return Vectors.of(squares.length, g -> Math.sqrt(squares[g]));
    }

    @Override
    public Evaluation prox(double[] v, double step) {
        var norms = norms(v);
        return new Lifted(v, norms, kernel.prox(norms, step));
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return kernel.admits(smoothing);
    }

    @Override
    public Evaluation smoothedProx(double[] v, double step, Smoothing smoothing, double epsilon) {
        var norms = norms(v);
        return new Lifted(v, norms, kernel.smoothedProx(norms, step, smoothing, epsilon));
    }

    @Override
    public Reduced reduce(double[] x) {
        return new Reduced(kernel, norms(x));
    }

    @Override
    public Measure measure(double[] x) {
        return kernel.measure(norms(x));
    }

    @Override
    public Measure measureConjugate(double[] z) {
        return kernel.measureConjugate(norms(z));
    }

    @Override
    public ConvexFunction conjugate() {
        return new Radial(kernel.conjugate(), groupSize);
    }

    @Override
    public ConvexFunction scaled(double weight, double stretch) {
        return new Radial(kernel.scaled(weight, stretch), groupSize);
    }

    @Override
    public Magnitude magnitude() {
        return kernel.magnitude();
    }

    @Override
    public ConvexFunction domain() {
        return kernel.domain() instanceof Piecewise box && box.isZero()
                ? Piecewise.zero(size())
                : new Radial(kernel.domain(), groupSize);
    }

    @Override
    public ConvexFunction recession() {
        return new Radial(kernel.recession(), groupSize);
    }

    /** In each group, with u = v/‖v‖, the point is y·u and the Jacobian is (y/‖v‖)(I − uuᵀ) + y′ uuᵀ. */
    private final class Lifted implements Evaluation {
        private final double[] unit;
        private final double[] across;
        private final Pointwise radii;

        Lifted(double[] v, double[] norms, Pointwise radii) {
            this.unit = Vectors.of(v.length, i -> norms[i / groupSize] > 0 ? v[i] / norms[i / groupSize] : 0);
            this.across = Vectors.of(norms.length, g -> norms[g] > 0 ? radii.point()[g] / norms[g] : radii.slope()[g]);
            this.radii = radii;
        }

        private double[] along(double[] lengths) {
            return Vectors.of(unit.length, i -> lengths[i / groupSize] * unit[i]);
        }

        @Override
        public double[] point() {
            return along(radii.point());
        }

        @Override
        public double value() {
            return radii.value();
        }

        @Override
        public double[] drift() {
            return along(radii.drift());
        }

        @Override
        public Curvature jacobian(double shift, double factor) {
            return curvature(slope -> Math.max(0, shift + factor * slope));
        }

        @Override
        public Curvature hessian() {
            return curvature(Pointwise::stiffness);
        }

        private Curvature curvature(DoubleUnaryOperator ofSlope) {
            var weights = Vectors.of(unit.length, i -> ofSlope.applyAsDouble(across[i / groupSize]));
            var couplings =
                    Vectors.of(across.length, g -> ofSlope.applyAsDouble(radii.slope()[g]) - weights[g * groupSize]);
            return across.length == 1
                    ? new DiagonalCurvature(weights, couplings[0], unit)
                    : new Grouped(weights, couplings, unit, groupSize);
        }
    }

    /** Diag(weights) plus one term of rank one in each group. */
    private record Grouped(double[] weights, double[] couplings, double[] unit, int groupSize) implements Curvature {
        @Override
        public double[] apply(double[] x) {
            var parts = new double[couplings.length];
            for (int i = 0; i < x.length; i++) {
                parts[i / groupSize] += couplings[i / groupSize] * unit[i] * x[i];
            }
            return Vectors.of(x.length, i -> weights[i] * x[i] + parts[i / groupSize] * unit[i]);
        }

        @Override
        public Weights diagonal() {
            return Weights.of(Vectors.of(
                    unit.length, i -> Math.max(0, weights[i] + couplings[i / groupSize] * unit[i] * unit[i])));
        }

        @Override
        public double cost() {
            return 4 * Maps.ENTRY_COST * unit.length;
        }
    }

    @Override
    public boolean isIndicator() {
        return kernel.isIndicator();
    }

    @Override
    public boolean isHomogeneous() {
        return kernel.isHomogeneous();
    }
}
