package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Shape;
import dev.sigmax.internal.linalg.Svd;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Workspace;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A kernel lifted to matrices: it acts on the eigenvalues of a symmetric or Hermitian matrix, and on the singular
 * values of any other. Every evaluation is the same: decompose, evaluate the kernel, rebuild.
 */
public record Spectral(Kernel kernel, Shape shape) implements ConvexFunction {
    /** The Gram matrix serves while every singular value that moves is at least this share of the largest. */
    private static final double GRAM_RANGE = 0.02;

    /** A matrix counts as semidefinite if this share of its norm, added to the diagonal, makes it definite. */
    private static final double ROUNDING = 4e-15;

    /** The indicator of the positive semidefinite cone. */
    public static Spectral semidefinite(int order) {
        return semidefinite(order, Field.REAL);
    }

    /** The same among the symmetric or among the Hermitian matrices. */
    public static Spectral semidefinite(int order, Field field) {
        return new Spectral(Piecewise.nonnegative(order), Shape.symmetric(order).over(field));
    }

    @Override
    public int size() {
        return shape.size();
    }

    public boolean isSemidefiniteCone() {
        return kernel instanceof Piecewise cone && cone.isNonnegativity();
    }

    /** Whether this is the indicator of X ⪰ cI or of X ⪯ cI. */
    public boolean isSemidefiniteBound() {
        return shape.symmetric()
                && kernel instanceof Piecewise box
                && box.isIndicator()
                && box.upper().is(Double.POSITIVE_INFINITY) != box.lower().is(Double.NEGATIVE_INFINITY);
    }

    /** If the domain is X ⪰ floor · I, with or without a rank limit, that floor; else NaN. */
    public double floor() {
        var domain = kernel.domain() instanceof RankLimited limited ? limited.original() : kernel.domain();
        return domain instanceof Piecewise box && box.upper().is(Double.POSITIVE_INFINITY) && !box.isZero()
                ? box.lower().at(0)
                : Double.NaN;
    }

    @Override
    public Evaluation prox(Flat v, double step) {
        return proxPath(v).apply(step);
    }

    @Override
    public DoubleFunction<Evaluation> proxPath(Flat v) {
        var lift = new Lift(v);
        return step -> lift.evaluate(values -> kernel.prox(values, step));
    }

    @Override
    public Evaluation smoothedProx(Flat v, double step, Smoothing smoothing, double epsilon) {
        return new Lift(v).evaluate(values -> kernel.smoothedProx(values, step, smoothing, epsilon));
    }

    @Override
    public Evaluation gradient(Flat x) {
        return new Lift(x).evaluate(kernel::gradient);
    }

    /** A symmetric matrix's eigenvalues, and the gradient at that matrix plus any multiple of the identity. */
    public record Shifts(double[] values, DoubleFunction<Evaluation> gradient) {}

    /** A shift leaves the eigenvectors alone, so one decomposition serves them all. */
    public Shifts shifts(Flat x) {
        var lift = new Lift(x);
        return new Shifts(lift.eigen().values(), shift -> lift.evaluateShifted(shift, kernel::gradient));
    }

    @Override
    public Evaluation conjugateGradient(Flat z) {
        return new Lift(z).evaluate(kernel::conjugateGradient);
    }

    /** Evaluates any rule on the spectrum of v, from one decomposition. */
    Function<Function<double[], Pointwise>, Evaluation> lift(Flat v) {
        return new Lift(v)::evaluate;
    }

    /** The matrix with the same vectors and a new spectrum, in the argument's workspace. */
    public Flat transform(Flat x, UnaryOperator<double[]> rule) {
        var lift = new Lift(x);
        lift.svd = shape.symmetric() ? null : lift.exactSvd();
        return lift.evaluate(values -> Pointwise.of(rule.apply(values), 0, new double[values.length]))
                .point();
    }

    /** The same on the host. */
    public double[] transform(double[] x, UnaryOperator<double[]> rule) {
        try (var scratch = new Scratch()) {
            return Vectors.distinct(transform(scratch.vector(x), rule).toArray(), x);
        }
    }

    /** The decompositions of one matrix, made when first needed. */
    private final class Lift {
        private final Field field = shape.field();
        private final Flat argument;
        private final Workspace space;
        private @Nullable Eigen eigen;
        private @Nullable Svd svd;

        Lift(Flat argument) {
            this.argument = argument;
            space = argument.workspace();
        }

        Eigen eigen() {
            if (eigen == null) {
                eigen = new Eigen(field, shape.unpack(argument, shape.allocate(space)), space);
            }
            return eigen;
        }

        Svd exactSvd() {
            try (var scratch = space.nested()) {
                return Svd.of(field, wide(scratch), space);
            }
        }

        /** The argument as a matrix, or its adjoint if it is tall. */
        private Dense wide(Workspace owner) {
            if (shape.rows() <= shape.columns()) {
                return shape.allocate(owner).load(argument);
            }
            try (var scratch = space.nested()) {
                var tall = shape.allocate(scratch).load(argument);
                return field.adjoint(
                        tall, field.matrix(/* rows= */ shape.columns(), /* columns= */ shape.rows(), owner));
            }
        }

        /** The rule at a symmetric argument plus a multiple of the identity. */
        Evaluation evaluateShifted(double shift, Function<double[], Pointwise> rule) {
            var unshifted = eigen().values();
            var values = Vectors.of(unshifted.length, i -> unshifted[i] + shift);
            return new EigenEvaluation(
                    shape, argument, shift, eigen(), new Differences(values, rule.apply(values), true));
        }

        Evaluation evaluate(Function<double[], Pointwise> rule) {
            if (shape.symmetric()) {
                return evaluateShifted(0, rule);
            }
            svd = svd != null ? svd : Svd.throughGram(field, wide(space), space);
            var differences = new Differences(svd.values(), rule.apply(svd.values()), false);
            int moved = differences.active().length;
            if (!svd.isExact() && moved > 0 && svd.values()[moved - 1] <= GRAM_RANGE * svd.values()[0]) {
                svd = exactSvd();
                return evaluate(rule);
            }
            return new SingularEvaluation(shape, argument, svd, differences);
        }
    }

    @Override
    public Reduced reduce(double[] x) {
        try (var scratch = new Scratch()) {
            var matrix = shape.unpack(x, shape.allocate(scratch));
            return new Reduced(
                    kernel,
                    shape.symmetric() ? Eigen.values(shape.field(), matrix) : Svd.values(shape.field(), matrix));
        }
    }

    @Override
    public Measure measure(double[] x) {
        return isSemidefiniteCone() && isSemidefinite(x)
                ? Measure.finite(0)
                : kernel.measure(reduce(x).argument());
    }

    /** A Cholesky factorization answers this at a tenth of the cost of the eigenvalues. */
    public boolean isSemidefinite(double[] x) {
        try (var scratch = new Scratch()) {
            var matrix = shape.unpack(x, shape.allocate(scratch));
            var diagonal = shape.field().diagonal(matrix);
            double margin = ROUNDING * Vectors.norm(x) + Double.MIN_NORMAL;
            for (int i = 0; i < shape.rows(); i++) {
                diagonal.add(i, 0, margin);
            }
            return shape.field().factor(matrix);
        }
    }

    @Override
    public Measure measureConjugate(double[] z) {
        return kernel.measureConjugate(reduce(z).argument());
    }

    @Override
    public Spectral conjugate() {
        return new Spectral(kernel.conjugate(), shape);
    }

    @Override
    public Spectral scaled(double weight, double stretch) {
        return new Spectral(kernel.scaled(weight, stretch), shape);
    }

    @Override
    public Spectral plusSquare(double q) {
        return new Spectral(kernel.plusSquare(q), shape);
    }

    @Override
    public Magnitude magnitude() {
        return kernel.magnitude();
    }

    @Override
    public ConvexFunction domain() {
        return kernel.domain() instanceof Piecewise box && box.isZero()
                ? Piecewise.zero(size())
                : new Spectral(kernel.domain(), shape);
    }

    @Override
    public ConvexFunction recession() {
        return new Spectral(kernel.recession(), shape);
    }

    @Override
    public boolean isSmooth() {
        return kernel.isSmooth();
    }

    @Override
    public boolean hasSmoothConjugate() {
        return kernel.hasSmoothConjugate();
    }

    @Override
    public boolean admits(Smoothing smoothing) {
        return kernel.admits(smoothing);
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
