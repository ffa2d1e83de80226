package dev.sigmax.internal.functions;

import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The smoothed projection onto a ball or an epigraph. As in {@link Sublevel} the point is the prox of λf, here a {@link
 * SmoothedSum}, and complementarity gives way by μ = ε²:
 *
 * <pre>λ · (bound + give · λ − F(λ)) = μ.</pre>
 *
 * With n = −∂y/∂λ, the Jacobian is J − nnᵀ/ρ for ρ = −F′ + give + μ/λ². An epigraph's height comes first in each vector.
 */
final class SmoothedSublevel implements Evaluation {
    private final Kernel kernel;
    private final double bound;
    private final boolean epigraph;
    private final double epsilon;
    private final Workspace space;
    private final Function<Function<double[], Pointwise>, Evaluation> lifting;
    private final Evaluation inner;
    private @Nullable Root root;
    private @Nullable Flat point;

    private record Root(double lambda, SmoothedSum.At sum) {}

    /** The bound is a ball's radius, or the height of the point that is projected onto an epigraph. */
    SmoothedSublevel(ConvexFunction f, Flat v, double bound, boolean epigraph, double epsilon) {
        kernel = Objects.requireNonNull(Lifting.kernel(f));
        this.bound = bound;
        this.epigraph = epigraph;
        this.epsilon = epsilon;
        space = v.workspace();
        lifting = Lifting.at(f, v);
        inner = lifting.apply(this::solve);
    }

    static boolean admits(ConvexFunction f, Smoothing smoothing) {
        var kernel = Lifting.kernel(f);
        return smoothing == Smoothing.BARRIER && kernel != null && SmoothedSum.covers(kernel);
    }

    private double give() {
        return epigraph ? 1 : 0;
    }

    private Pointwise solve(double[] values) {
        var sum = new SmoothedSum(kernel, values, epsilon);
        double mu = epsilon * epsilon;
        double excess = kernel.measure(values).value() - bound;
        double steepness = Math.pow(kernel.magnitude().slope(), 2) + give();
        // This is the root if F falls as fast as it can.
        double start = Smoothing.BARRIER.value(epsilon * Math.sqrt(steepness), excess) / steepness;
        DoubleFunction<Newton.Residual> equation = lambda -> {
            var at = sum.at(lambda);
            root = new Root(lambda, at);
            return new Newton.Residual(
                    bound + give() * lambda - at.value() - mu / lambda,
                    stiffness(),
                    Math.abs(bound) + give() * lambda + Math.abs(at.value()) + mu / lambda);
        };
        double low = start / 2;
        while (low > Double.MIN_NORMAL && equation.apply(low).value() > 0) {
            low /= 16;
        }
        double high = 2 * start;
        while (high < Double.MAX_VALUE && equation.apply(high).value() < 0) {
            low = high;
            high *= 16;
        }
        Newton.root(low, high, start, equation);
        return root().sum().prox();
    }

    private Root root() {
        return Objects.requireNonNull(root);
    }

    /** μ/λ². */
    private double barrierCurvature() {
        return Math.pow(epsilon / root().lambda(), 2);
    }

    /** ρ. */
    private double stiffness() {
        return root().sum().fall() + give() + barrierCurvature();
    }

    private Flat lifted(double[] values) {
        return lifting.apply(unused -> Pointwise.of(values, 0, new double[values.length]))
                .point();
    }

    private Flat withHead(double head, Flat tail) {
        return epigraph ? Epigraph.joined(head, tail) : tail;
    }

    private double[] corner(double weight) {
        return epigraph ? new double[] {weight} : Pointwise.NONE;
    }

    @Override
    public Flat point() {
        if (point == null) {
            point = withHead(bound + root().lambda(), inner.point());
        }
        return point;
    }

    @Override
    public double value() {
        return 0;
    }

    @Override
    public Curvature jacobian(double shift, double factor) {
        return new Bordered(
                inner.jacobian(shift, factor),
                corner(shift + factor),
                -factor / stiffness(),
                withHead(-1, lifted(root().sum().descent())));
    }

    @Override
    public Flat epsilonDerivative() {
        double rise = (root().sum().valueByEpsilon() + 2 * epsilon / root().lambda()) / stiffness();
        return withHead(
                rise,
                space.plus(inner.epsilonDerivative(), -rise, lifted(root().sum().descent())));
    }

    @Override
    public Curvature hessian() {
        return new Bordered(
                inner.hessian(),
                corner(0),
                1 / (root().sum().pivot() + barrierCurvature()),
                withHead(-1, lifted(root().sum().normal())));
    }
}
