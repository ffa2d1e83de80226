package dev.sigmax.internal.expr;

import dev.sigmax.data.LinearAlgebra;
import dev.sigmax.data.MatrixEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.Exponential;
import dev.sigmax.internal.functions.Hinge;
import dev.sigmax.internal.functions.LargestSum;
import dev.sigmax.internal.functions.NegativeLog;
import dev.sigmax.internal.functions.Perspective;
import dev.sigmax.internal.functions.Perspectives;
import dev.sigmax.internal.functions.Piecewise;
import dev.sigmax.internal.functions.Power;
import dev.sigmax.internal.functions.Radial;
import dev.sigmax.internal.functions.ScalarSum;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.functions.Univariate;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.maps.Maps;
import dev.sigmax.internal.maps.Weights;
import dev.sigmax.internal.problem.AffineMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A convex function as the compiler sees it: its value, and the cones that bound it from above. */
public sealed interface Body {
    /** Takes the constraints and the new variables of an epigraph. */
    interface Sink {
        /** The map's value must lie in a set. */
        void require(ConvexFunction set, AffineMap map);

        /** A new number that stands for f(map). */
        AffineMap auxiliary(ConvexFunction f, AffineMap map);
    }

    /** Its flat value. An argument outside the domain counts as the nearest one inside. */
    double[] value(List<double[]> x);

    /** States that it is at most t. */
    void bound(AffineMap t, List<AffineMap> x, Sink sink);

    /** Whether it gives one number for each entry of its operands. */
    default boolean isEntrywise() {
        return false;
    }

    private static AffineMap ones(int size) {
        return AffineMap.constant(Vectors.filled(size, 1));
    }

    /** s Σ f(xᵢ/s) ≤ t. */
    private static void perspective(Univariate f, AffineMap t, AffineMap s, AffineMap x, Sink sink) {
        sink.require(new Perspective(new ScalarSum(x.size(), f)), AffineMap.stacked(List.of(t, s, x)));
    }

    private static void atMost(AffineMap x, AffineMap t, Sink sink) {
        sink.require(Piecewise.nonnegative(x.size()), t.minus(x));
    }

    /** What the modelling rules need to know of a function with a prox. */
    enum Kind {
        NORM,
        /** Half the square of a norm. */
        SQUARE,
        /** Positively homogeneous, but no norm. */
        SUBLINEAR,
        /** A sum of a scalar function over a spectrum. */
        OTHER
    }

    /** A function of one operand that has a prox. It is made when first needed, since it may hold a weight for each entry. */
    record Whole(Kind kind, Supplier<ConvexFunction> function) implements Body {
        @Override
        public double[] value(List<double[]> x) {
            return new double[] {function.get().measure(x.get(0)).value()};
        }

        /** The norm of which a {@link Kind#SQUARE} is half the square. */
        public ConvexFunction root() {
            var square = function.get();
            return square instanceof Spectral spectral
                    ? new Spectral(new LargestSum(spectral.kernel().size(), 1, true, 1), spectral.shape())
                    : new Radial(Piecewise.absolute(1, Weights.ONE), square.size());
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> operands, Sink sink) {
            var f = function.get();
            var x = operands.get(0);
            if (kind == Kind.SQUARE) {
                var length = sink.auxiliary(root(), x);
                sink.require(new Epigraph(root()), AffineMap.stacked(List.of(length, x)));
                perspective(Power.SQUARE, t.times(2), ones(1), length, sink);
            } else if (kind == Kind.OTHER) {
                sink.require(new Perspective(f), AffineMap.stacked(List.of(t, ones(1), x)));
            } else if (f instanceof LargestSum sum && sum.k() == 1 && !sum.absolute()) {
                atMost(x, t.repeated(x.size()), sink);
            } else {
                sink.require(new Epigraph(f), AffineMap.stacked(List.of(t, x)));
            }
        }
    }

    /** A function of one number, applied to each entry. */
    record EachEntry(Univariate f) implements Body {
        @Override
        public double[] value(List<double[]> x) {
            return Arrays.stream(x.get(0))
                    .map(entry -> f.value(f.domain().nearest(entry)))
                    .toArray();
        }

        /** Its sum under positive weights, which has a prox. */
        public ConvexFunction sum(double[] weights) {
            int n = weights.length;
            if (f instanceof Hinge hinge && hinge.least() == -1) {
                return Piecewise.absolute(n, Weights.of(weights));
            }
            return f.equals(Power.SQUARE)
                    ? Piecewise.square(n).scaled(2, Weights.of(weights).map(Math::sqrt))
                    : new ScalarSum(n, f, Weights.of(weights), Weights.ONE);
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> operands, Sink sink) {
            var x = operands.get(0);
            if (f instanceof Hinge hinge) {
                atMost(x, t, sink);
                atMost(x.times(hinge.least()), t, sink);
            } else {
                sink.require(new Perspectives(f, x.size()), AffineMap.stacked(List.of(t, ones(x.size()), x)));
            }
        }

        @Override
        public boolean isEntrywise() {
            return true;
        }
    }

    /** The modulus of each complex entry. |a + bi| ≤ t is the rotated cone b² ≤ (t − a)(t + a). */
    record Modulus() implements Body {
        @Override
        public double[] value(List<double[]> x) {
            var parts = x.get(0);
            return Vectors.of(parts.length / 2, i -> Math.hypot(parts[2 * i], parts[2 * i + 1]));
        }

        /** Its sum under positive weights, which has a prox. */
        public ConvexFunction sum(double[] weights) {
            return new Radial(Piecewise.absolute(weights.length, Weights.of(weights)), 2);
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            var a = part(x.get(0), 0);
            sink.require(
                    new Perspectives(Power.SQUARE, t.size()),
                    AffineMap.stacked(List.of(t.minus(a), t.minus(a.times(-1)), part(x.get(0), 1))));
        }

        private static AffineMap part(AffineMap x, int part) {
            return x.through(Maps.selection(
                    IntStream.range(0, x.size() / 2).map(i -> 2 * i + part).toArray(), x.size()));
        }

        @Override
        public boolean isEntrywise() {
            return true;
        }
    }

    /** The larger of each two entries. */
    record Maximum() implements Body {
        @Override
        public double[] value(List<double[]> x) {
            return Vectors.of(x.get(0).length, i -> Math.max(x.get(0)[i], x.get(1)[i]));
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            x.forEach(one -> atMost(one, t, sink));
        }

        @Override
        public boolean isEntrywise() {
            return true;
        }
    }

    /** x log(x/y), which is the perspective of −log. */
    record RelativeEntropy() implements Body {
        @Override
        public double[] value(List<double[]> operands) {
            var x = operands.get(0);
            var y = operands.get(1);
            return Vectors.of(x.length, i -> x[i] <= 0 ? 0 : x[i] * Math.log(x[i] / Math.max(0.0, y[i])));
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            sink.require(
                    new Perspectives(new NegativeLog(), t.size()), AffineMap.stacked(List.of(t, x.get(0), x.get(1))));
        }

        @Override
        public boolean isEntrywise() {
            return true;
        }
    }

    /** log Σ exp xᵢ, which is at most t where Σ exp(xᵢ − t) ≤ 1. */
    record LogSumExp() implements Body {
        @Override
        public double[] value(List<double[]> x) {
            double top = Arrays.stream(x.get(0)).max().orElseThrow();
            return new double[] {
                top
                        + Math.log(Arrays.stream(x.get(0))
                                .map(entry -> Math.exp(entry - top))
                                .sum())
            };
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            perspective(
                    new Exponential(),
                    ones(1),
                    ones(1),
                    x.get(0).minus(t.repeated(x.get(0).size())),
                    sink);
        }
    }

    /** The negative of the geometric mean. The mean is at least s ≥ 0 where −s Σ log(xᵢ/s) ≤ 0. */
    record NegativeGeometricMean() implements Body {
        @Override
        public double[] value(List<double[]> x) {
            var logs = Arrays.stream(x.get(0)).map(entry -> Math.log(Math.max(0.0, entry)));
            return new double[] {-Math.exp(logs.sum() / x.get(0).length)};
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            perspective(new NegativeLog(), AffineMap.constant(new double[1]), t.times(-1), x.get(0), sink);
        }
    }

    /** (Σ |xᵢ|ᵖ)^(1/p), which is at most t where t Σ |xᵢ/t|ᵖ ≤ t. For p &lt; 1 it is the negative of that, on x ≥ 0. */
    record PowerNorm(double p) implements Body {
        @Override
        public double[] value(List<double[]> operands) {
            var x = Arrays.stream(operands.get(0))
                    .map(entry -> p > 1 ? Math.abs(entry) : Math.max(0, entry))
                    .toArray();
            double top = Vectors.largest(x);
            double sum = top == 0
                    ? 0
                    : Arrays.stream(x).map(entry -> Math.pow(entry / top, p)).sum();
            return new double[] {Math.signum(p - 1) * top * Math.pow(sum, 1 / p)};
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            perspective(new Power(p, p > 1), t, t.times(Math.signum(p - 1)), x.get(0), sink);
        }
    }

    /** ‖x‖²/s, which is the perspective of the square. */
    record QuadraticOverLinear() implements Body {
        @Override
        public double[] value(List<double[]> x) {
            double square = Vectors.dot(x.get(0), x.get(0));
            return new double[] {square == 0 ? 0 : square / Math.max(0.0, x.get(1)[0])};
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> x, Sink sink) {
            perspective(Power.SQUARE, t, x.get(1), x.get(0), sink);
        }
    }

    /** x*P⁻¹x, which by Schur's complement is at most t where [t x*; x P] is positive semidefinite. Its first operand is x*. */
    record MatrixFraction(Field field) implements Body {
        @Override
        public double[] value(List<double[]> operands) {
            int n = operands.get(0).length / field.width();
            var parts = LinearAlgebra.eigen(Storage.matrix(Shape.symmetric(n).over(field), operands.get(1)));
            var along = MatrixEntries.abs(Storage.matrix(Shape.general(1, n).over(field), operands.get(0))
                    .times(parts.vectors()));
            var shares = Vectors.of(
                    n,
                    i -> along.get(i) == 0
                            ? 0
                            : along.get(i)
                                    * along.get(i)
                                    / Math.max(0.0, parts.values().get(i)));
            return new double[] {Vectors.sum(shares)};
        }

        @Override
        public void bound(AffineMap t, List<AffineMap> operands, Sink sink) {
            var x = operands.get(0);
            sink.require(
                    Spectral.semidefinite(x.size() / field.width() + 1, field),
                    AffineMap.stacked(List.of(t, x.times(Shape.ROOT_TWO), operands.get(1))));
        }
    }
}
