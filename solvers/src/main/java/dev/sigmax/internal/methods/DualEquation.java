package dev.sigmax.internal.methods;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Pullback;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.linalg.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Inexact smoothing Newton on the dual equation (Gao, Algorithm 5.1), solved by BiCGStab:
 *
 * <pre>s(u − ψ(ε, u − F(ε, u)/s)) + κεu = 0,   F = c + Mᵀx,   x = Φ(ε, x̄ + σ(Mu − d)),</pre>
 *
 * where Φ and ψ are the smoothed proxes of the variables' own functions and of the constraints' conjugates, and s is the
 * curvature of F. A strongly convex problem is one such solve, with σ as good as infinite. Any other is a proximal point
 * loop, in which the centre x̄ follows x and σ grows.
 */
final class DualEquation implements Stepper {
    private static final double INFINITE_STEP = 1e14;
    private static final double STEP_GROWTH = 5;
    private static final double LARGEST_STEP = 1e7;

    /** A subproblem is solved until its residual is this many times the distance moved from the centre, over σ. */
    private static final double INNER_ACCURACY = 2;

    private static final int MOST_KRYLOV_STEPS = 200;

    private final Smoothed method;
    private final Run run;
    private final Composite problem;
    private final List<ConvexFunction> own;
    private final List<Composite.Block> constraints;
    private final boolean proximal;

    /** The size of one entry of the data, in which ε and the residual are measured. */
    private final double unit;

    private double[][] centre;
    private double sigma;
    private double first;
    private At current;

    DualEquation(Smoothed method, Run run) {
        this.method = method;
        this.run = run;
        problem = new Composite(run.form(), true);
        var blocks = problem.blocks();
        own = blocks.subList(0, problem.termCount()).stream()
                .map(block -> block.function().conjugate())
                .toList();
        constraints = blocks.subList(problem.termCount(), blocks.size());
        proximal = !run.form().hasSmoothDual();
        unit = 1 / Math.sqrt(run.form().dimension());
        var start = run.startOn(problem);
        centre = Arrays.copyOf(start.z(), own.size());
        sigma = proximal ? 1 : INFINITE_STEP;
        first = method.firstEpsilon() * (run.start() == null ? 1 : 0.01);
        current = new At(first, start.u());
    }

    @Override
    public @Nullable Report next() {
        var next = (At) method.step(current, first, 0, run.stopped());
        if (next == null && !proximal) {
            return null;
        }
        boolean stuck = next == null;
        current = next != null ? next : current;
        var report = current.report();
        double moved = Vectors.norm(Vectors.plus(current.x, -1, centre)) / unit;
        if (proximal && (stuck || Math.sqrt(current.merit()) <= INNER_ACCURACY * moved / sigma)) {
            if (stuck && sigma < 1) {
                return null;
            }
            centre = current.x;
            sigma = stuck ? sigma / STEP_GROWTH : Math.min(LARGEST_STEP, STEP_GROWTH * sigma);
            first = Math.min(first, Math.max(moved, 1e-12));
            current = new At(first, current.u);
        }
        return report;
    }

    /** s, the largest slope of x in Mu. */
    private double curvature() {
        return own.stream()
                .mapToDouble(f -> {
                    double strength = f.magnitude().curvature();
                    return proximal || strength > 0 ? sigma / (1 + sigma * strength) : 1;
                })
                .max()
                .orElse(1);
    }

    private final class At implements Smoothed.Equation {
        private final double epsilon;
        private final double[] u;
        private final double s = curvature();
        private final List<Evaluation> variables = new ArrayList<>();
        private final List<Evaluation> projections = new ArrayList<>();
        private final double[][] r;
        private final double[][] x;
        private final double[] force;
        private final double[] residual;

        At(double epsilon, double[] u) {
            this.epsilon = epsilon;
            this.u = u;
            r = problem.arguments(u);
            for (int j = 0; j < own.size(); j++) {
                variables.add(own.get(j)
                        .smoothedProx(Vectors.plus(centre[j], sigma, r[j]), sigma, method.smoothing(), unit * epsilon));
            }
            x = variables.stream().map(Evaluation::point).toArray(double[][]::new);
            force = problem.gradient(x);
            var trial = Vectors.plus(u, -1 / s, force);
            // Where a multiplier is free, ψ is the identity and the equation is F = 0.
            residual = Vectors.plus(force, method.regularization() * epsilon, u);
            for (var block : constraints) {
                var part = block.map().apply(trial);
                var projection = block.function().smoothedProx(part, 1 / s, method.smoothing(), unit * epsilon / s);
                projections.add(projection);
                Vectors.addTo(residual, s, block.map().adjoint(Vectors.minus(part, projection.point())));
            }
        }

        @Override
        public double epsilon() {
            return epsilon;
        }

        @Override
        public double merit() {
            return epsilon * epsilon + Vectors.dot(residual, residual) / (unit * unit);
        }

        /** With V = F′ and N = I − ψ′, the Jacobian is V + N(sI − V) + κεI. */
        @Override
        public DoubleFunction<Smoothed.Equation> newton(double epsilonChange) {
            Work.count(Work.Kind.NEWTON_STEP);
            var curved = IntStream.range(0, x.length)
                    .mapToObj(j -> variables
                            .get(j)
                            .jacobian(0, sigma)
                            .through(problem.blocks().get(j).map()))
                    .toList();
            var blocked = IntStream.range(0, constraints.size())
                    .mapToObj(i -> projections
                            .get(i)
                            .jacobian(1, -1)
                            .through(constraints.get(i).map()))
                    .toList();
            double shift = method.regularization() * epsilon;
            UnaryOperator<double[]> jacobian = h -> {
                var slope = sum(curved, part -> part.apply(h));
                var rest = Vectors.mix(s, h, -1, slope);
                return Vectors.addTo(Vectors.addTo(slope, 1, sum(blocked, part -> part.apply(rest))), shift, h);
            };
            var slopes = sum(curved, Pullback::diagonal);
            var blocks = sum(blocked, Pullback::diagonal);
            var diagonal =
                    Vectors.of(u.length, k -> Math.max(1e-8 * s, slopes[k] + blocks[k] * (s - slopes[k]) + shift));
            var rightSide = Vectors.mix(-1, residual, -epsilonChange, drift(blocked));
            double size = Math.sqrt(merit());
            double tolerance = Math.min(Math.min(0.01, size) * Vectors.norm(rightSide), 0.5 * size * unit);
            var solution = Workspace.COLLECTED.zeros(u.length);
            new Krylov(
                            Math.max(tolerance, 1e-4 * Vectors.norm(rightSide)),
                            Math.min(MOST_KRYLOV_STEPS, method.system().mostSteps()),
                            run.stopped())
                    .stabilizedBiconjugateGradients(
                            LinearOperator.onHost(jacobian),
                            LinearOperator.inverseDiagonal(diagonal),
                            Workspace.COLLECTED.vector(rightSide),
                            solution);
            var change = solution.toArray();
            return t -> new At(epsilon + t * epsilonChange, Vectors.plus(u, t, change));
        }

        /** The residual's derivative in ε. */
        private double[] drift(List<Pullback> blocked) {
            var ofForce = Vectors.times(
                    unit,
                    problem.adjoint(variables.stream().map(Evaluation::drift).toArray(double[][]::new)));
            var drift = Vectors.plus(ofForce, method.regularization(), u);
            Vectors.addTo(drift, -1, sum(blocked, part -> part.apply(ofForce)));
            for (int i = 0; i < constraints.size(); i++) {
                Vectors.addTo(
                        drift,
                        -unit,
                        constraints.get(i).map().adjoint(projections.get(i).drift()));
            }
            return drift;
        }

        private double[] sum(List<Pullback> parts, Function<Pullback, double[]> share) {
            var sum = new double[u.length];
            parts.forEach(part -> Vectors.addTo(sum, 1, share.apply(part)));
            return sum;
        }

        /** The estimates leave the smoothing out, since κεu can hide a violation. */
        @Override
        public Report report() {
            var y = r.clone();
            var z = Arrays.copyOf(x, r.length);
            double values = 0;
            for (int j = 0; j < x.length; j++) {
                y[j] = Vectors.plus(r[j], -1 / sigma, Vectors.minus(x[j], centre[j]));
                values += Vectors.dot(x[j], y[j]) - variables.get(j).value();
            }
            var trial = Vectors.plus(u, -1 / s, force);
            for (int i = x.length; i < r.length; i++) {
                var part = problem.blocks().get(i).map().apply(trial);
                var prox = problem.blocks().get(i).function().prox(part, 1 / s);
                y[i] = prox.point();
                z[i] = Vectors.mix(s, part, -s, y[i]);
                values += prox.value();
            }
            return Report.of(
                    problem,
                    new Report.Iterate(u, r, y, z, problem.gradient(z), values),
                    unit * epsilon * unit * epsilon,
                    Smoothed.NAME,
                    epsilon,
                    1);
        }
    }
}
