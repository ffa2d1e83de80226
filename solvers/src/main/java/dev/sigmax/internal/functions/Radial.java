package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A kernel applied to the Euclidean norms of consecutive groups of entries. The absolute value gives the ℓ2,
 * Frobenius and group norms, and an interval gives their balls. Groups of two are the moduli of complex entries.
 */
public record Radial(Kernel kernel, int groupSize) implements ConvexFunction {
    @Override
    public int size() {
        return kernel.size() * groupSize;
    }

    double[] norms(double[] x) {
        var squares = new double[kernel.size()];
        for (int i = 0; i < x.length; i++) {
            squares[i / groupSize] += x[i] * x[i];
        }
        return Vectors.of(squares.length, g -> Math.sqrt(squares[g]));
    }

    @Override
    public Evaluation prox(Flat v, double step) {
        return new Lifted(v.toArray(), v.workspace(), norms -> kernel.prox(norms, step));
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return kernel.admits(smoothing);
    }

    @Override
    public Evaluation smoothedProx(Flat v, double step, Smoothing smoothing, double epsilon) {
        return new Lifted(v.toArray(), v.workspace(), norms -> kernel.smoothedProx(norms, step, smoothing, epsilon));
    }

    /** Evaluates any rule on the lengths of the groups. */
    Evaluation lift(double[] v, Workspace space, Function<double[], Pointwise> rule) {
        return new Lifted(v, space, rule);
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

    /** In each group, with u = v/‖v‖, the point is y·u and the Jacobian is (y/‖v‖)(I − uuᵀ) + y′ uuᵀ. The kernel's coupling joins the groups. */
    private final class Lifted implements Evaluation {
        private final double[] unit;
        private final double[] across;
        private final Pointwise radii;
        private final Workspace space;
        private @Nullable Flat point;

        Lifted(double[] v, Workspace space, Function<double[], Pointwise> rule) {
            var norms = norms(v);
            var image = rule.apply(norms);
            this.space = space;
            unit = Vectors.of(v.length, i -> norms[i / groupSize] > 0 ? v[i] / norms[i / groupSize] : 0);
            across = Vectors.of(norms.length, g -> norms[g] > 0 ? image.point()[g] / norms[g] : image.slope()[g]);
            radii = image;
        }

        private Flat along(double[] lengths) {
            return space.vector(Vectors.of(unit.length, i -> lengths[i / groupSize] * unit[i]));
        }

        @Override
        public Flat point() {
            if (point == null) {
                point = along(radii.point());
            }
            return point;
        }

        @Override
        public double value() {
            return radii.value();
        }

        @Override
        public Flat epsilonDerivative() {
            return along(radii.epsilonDerivative());
        }

        @Override
        public Curvature jacobian(double shift, double factor) {
            return curvature(
                    slope -> Math.max(0, shift + factor * slope),
                    new KernelEvaluation(radii, space).jacobian(shift, factor));
        }

        @Override
        public Curvature hessian() {
            return curvature(Pointwise::secondDerivative, new KernelEvaluation(radii, space).hessian());
        }

        private Curvature curvature(DoubleUnaryOperator ofSlope, DiagonalCurvature radial) {
            var weights = Vectors.of(unit.length, i -> ofSlope.applyAsDouble(across[i / groupSize]));
            var couplings = Vectors.of(across.length, g -> radial.weights()[g] - weights[g * groupSize]);
            if (across.length == 1) {
                double own = radial.coupling() == 0
                        ? 0
                        : radial.coupling() * radial.direction().dot(radial.direction());
                return new DiagonalCurvature(weights, couplings[0] + own, space.vector(unit));
            }
            var units = new Sparse.Builder(unit.length, across.length);
            for (int i = 0; i < unit.length; i++) {
                units.add(i, i / groupSize, unit[i]);
            }
            return new Grouped(weights, couplings, units.build(), radial.coupling(), radial.direction());
        }
    }

    /** Diag(weights) + U (Diag(couplings) + joint · ddᵀ) Uᵀ, where U has one column for each group. */
    private record Grouped(double[] weights, double[] couplings, Sparse units, double joint, Flat d)
            implements Curvature {
        @Override
        public void apply(Flat x, Flat target) {
            try (var scratch = x.scratch()) {
                var along = scratch.zeros(couplings.length).addTransposeProduct(1, units, x);
                double share = joint == 0 ? 0 : joint * d.dot(along);
                along.setProduct(couplings, along);
                target.setProduct(weights, x).addProduct(1, units, share == 0 ? along : along.add(share, d));
            }
        }

        @Override
        public Weights diagonal() {
            var inner =
                    joint == 0 ? couplings : Vectors.plus(couplings, joint, Vectors.times(d.toArray(), d.toArray()));
            var low = units.withValues(k -> units.value(k) * units.value(k)).times(inner);
            return Weights.of(Vectors.of(weights.length, i -> Math.max(0, weights[i] + low[i])));
        }

        @Override
        public double cost() {
            return 4 * Maps.ENTRY_COST * weights.length;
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
