package dev.sigmax.internal.methods.smoothing;

import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Pullback;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Krylov;
import dev.sigmax.internal.linalg.LinearOperator;
import dev.sigmax.internal.linalg.Vectors;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The smoothed dual equation (Gao, chapter 5), whose Newton systems are solved by BiCGStab:
 *
 * <pre>s(u − ψ(ε, u − F(ε, u)/s)) + κεu = 0,   F = c + Mᵀx,   x = Φ(ε, x̄ + σ(Mu − d)),</pre>
 *
 * where Φ and ψ are the smoothed proxes of the variables' own functions and of the constraints' conjugates, and s is the
 * curvature of F. A strongly convex problem is one such solve, with σ as good as infinite. Any other is a proximal point
 * loop, in which the centre x̄ follows x and σ grows.
 */
final class DualEquation implements SmoothedEquation {
    /** With this σ, the proximal term is lost in rounding beside a curvature near 1. */
    private static final double INFINITE_STEP = 1e14;

    /** σ grows by this factor with each new centre, up to a size at which BiCGStab still converges. */
    private static final double STEP_GROWTH = 5;

    private static final double LARGEST_STEP = 1e7;

    /** A subproblem is solved until its residual is this many times the distance moved from the centre, over σ. */
    private static final double INNER_ACCURACY = 2;

    /** A warm start is near the solution, so its ε̂ is this share of the usual one. */
    private static final double WARM_SHARE = 0.01;

    /** A subproblem's ε̂ follows the distance moved down to this, below which the smoothing is lost in rounding. */
    private static final double LEAST_EPSILON = 1e-12;

    /** Gao's τ and η of (5.2), which bound a Newton system's residual relative to its right side and to ‖G‖. */
    private static final double FORCING = 0.01;

    private static final double RESIDUAL_SHARE = 0.5;

    /** BiCGStab is never asked for a smaller relative residual or more steps than these, where it tends to stagnate. */
    private static final double LEAST_FORCING = 1e-4;

    private static final int MOST_KRYLOV_STEPS = 200;

    /** The preconditioner's diagonal is at least this share of s, since the Jacobian's own may vanish. */
    private static final double LEAST_DIAGONAL = 1e-8;

    private final SmoothingSettings settings;
    private final Run run;
    private final Composite problem;
    private final List<ConvexFunction> own;
    private final List<Composite.Block> constraints;
    private final boolean proximal;

    /** The size of one entry of the data, in which ε and the residual are measured. */
    private final double unit;

    private final Blocks centre;
    private double sigma;
    private double firstEpsilon;
    private At current;

    DualEquation(SmoothingSettings settings, Run run) {
        this.settings = settings;
        this.run = run;
        problem = new Composite(run.form(), true, run.space());
        var blocks = problem.blocks();
        own = blocks.subList(0, problem.termCount()).stream()
                .map(block -> block.function().conjugate())
                .toList();
        constraints = blocks.subList(problem.termCount(), blocks.size());
        proximal = !run.form().hasSmoothDual();
        unit = 1 / Math.sqrt(run.form().dimension());
        var start = run.startOn(problem);
        centre = Blocks.of(own.size(), start.z()::get);
        sigma = proximal ? 1 : INFINITE_STEP;
        firstEpsilon = settings.firstEpsilon() * (run.start() == null ? 1 : WARM_SHARE);
        current = new At(firstEpsilon, run.space().nested().copy(start.u()));
    }

    @Override
    public Point current() {
        return current;
    }

    @Override
    public double firstEpsilon() {
        return firstEpsilon;
    }

    @Override
    public double floor() {
        return 0;
    }

    /** A subproblem that is too hard is left for one with a smaller σ. */
    @Override
    public @Nullable Report afterFailedStep() {
        if (!proximal || sigma < 1) {
            return null;
        }
        var report = current.report();
        moveCentre(sigma / STEP_GROWTH);
        return report;
    }

    private double distanceFromCentre() {
        return current.x.distance(centre) / unit;
    }

    /** The proximal point step: x̄ ← x, and a new subproblem from the current u. */
    private void moveCentre(double nextSigma) {
        firstEpsilon = Math.min(firstEpsilon, Math.max(distanceFromCentre(), LEAST_EPSILON));
        centre.set(1, current.x);
        sigma = nextSigma;
        var u = run.space().nested().copy(current.u);
        current.close();
        current = new At(firstEpsilon, u);
    }

    /** s, the largest slope of x in Mu. */
    private double curvature() {
        return own.stream()
                .mapToDouble(f -> {
                    double modulus = f.magnitude().curvature();
                    return proximal || modulus > 0 ? sigma / (1 + sigma * modulus) : 1;
                })
                .max()
                .orElse(1);
    }

    /** It takes over the workspace of u. */
    private final class At implements Point {
        private final double epsilon;
        private final Workspace space;
        private final Flat u;
        private final double s = curvature();
        private final List<Evaluation> variables = new ArrayList<>();
        private final List<Evaluation> projections = new ArrayList<>();
        private final Blocks r;
        private final Blocks x;

        /** Each constraint's part of u − F/s. */
        private final Blocks trial;

        private final Flat residual;
        private final double merit;

        At(double epsilon, Flat u) {
            this.epsilon = epsilon;
            this.u = u;
            space = u.workspace();
            r = problem.arguments(u, space);
            for (int j = 0; j < own.size(); j++) {
                var v = space.plus(centre.get(j), sigma, r.get(j));
                variables.add(own.get(j).smoothedProx(v, sigma, settings.smoothing(), unit * epsilon));
            }
            x = Blocks.of(own.size(), j -> variables.get(j).point());
            try (var scratch = space.nested()) {
                var gradient = problem.gradient(x, scratch);
                var descended = scratch.plus(u, -1 / s, gradient);
                trial = Blocks.of(
                        constraints.size(), i -> constraints.get(i).map().apply(descended, space));
                // Where a multiplier is free, ψ is the identity and the equation is F = 0.
                residual = space.plus(gradient, settings.regularization() * epsilon, u);
                for (int i = 0; i < constraints.size(); i++) {
                    var block = constraints.get(i);
                    projections.add(block.function()
                            .smoothedProx(trial.get(i), 1 / s, settings.smoothing(), unit * epsilon / s));
                    block.map()
                            .addAdjoint(
                                    s,
                                    scratch.plus(
                                            trial.get(i), -1, projections.get(i).point()),
                                    residual);
                }
            }
            merit = epsilon * epsilon + residual.dot(residual) / (unit * unit);
        }

        @Override
        public double epsilon() {
            return epsilon;
        }

        @Override
        public double merit() {
            return merit;
        }

        /** With V = F′ and N = I − ψ′, the Jacobian is V + N(sI − V) + κεI. */
        @Override
        public DoubleFunction<Point> newton(double epsilonChange) {
            Work.count(Work.Kind.NEWTON_STEP);
            var partsOfV = IntStream.range(0, x.count())
                    .mapToObj(j -> variables
                            .get(j)
                            .jacobian(0, sigma)
                            .through(problem.blocks().get(j).map()))
                    .toList();
            var partsOfN = IntStream.range(0, constraints.size())
                    .mapToObj(i -> projections
                            .get(i)
                            .jacobian(1, -1)
                            .through(constraints.get(i).map()))
                    .toList();
            var v = Pullback.sum(partsOfV, 0);
            var n = Pullback.sum(partsOfN, 0);
            double shift = settings.regularization() * epsilon;
            LinearOperator jacobian = (h, image) -> {
                try (var scratch = h.scratch()) {
                    v.apply(h, image);
                    image.add(1, n.times(scratch.mix(s, h, -1, image), scratch)).add(shift, h);
                }
            };
            var ofV = diagonal(partsOfV);
            var ofN = diagonal(partsOfN);
            var diagonal =
                    Vectors.of(u.size(), k -> Math.max(LEAST_DIAGONAL * s, ofV[k] + ofN[k] * (s - ofV[k]) + shift));
            var change = space.zeros(u.size());
            try (var scratch = space.nested()) {
                var rightSide = scratch.mix(-1, residual, -epsilonChange, epsilonDerivative(n, scratch));
                krylov(rightSide.norm())
                        .stabilizedBiconjugateGradients(
                                jacobian, LinearOperator.inverseDiagonal(diagonal), rightSide, change);
            }
            return t -> new At(epsilon + t * epsilonChange, run.space().nested().plus(u, t, change));
        }

        /** The accuracy of Gao's (5.2). */
        private Krylov krylov(double rightSide) {
            double size = Math.sqrt(merit);
            double tolerance = Math.min(Math.min(FORCING, size) * rightSide, RESIDUAL_SHARE * size * unit);
            return new Krylov(
                    Math.max(tolerance, LEAST_FORCING * rightSide),
                    Math.min(MOST_KRYLOV_STEPS, settings.system().mostSteps()),
                    run.stopped());
        }

        /** The residual's derivative in ε: (I − N)F_ε − sψ_ε + κu. */
        private Flat epsilonDerivative(LinearOperator n, Workspace scratch) {
            var ofF = problem.adjoint(Blocks.of(x.count(), j -> variables.get(j).epsilonDerivative()), scratch)
                    .scale(unit);
            var derivative = scratch.plus(ofF, settings.regularization(), u).add(-1, n.times(ofF, scratch));
            for (int i = 0; i < constraints.size(); i++) {
                constraints.get(i).map().addAdjoint(-unit, projections.get(i).epsilonDerivative(), derivative);
            }
            return derivative;
        }

        private double[] diagonal(List<Pullback> parts) {
            var sum = new double[u.size()];
            parts.forEach(part -> Vectors.addTo(sum, 1, part.diagonal()));
            return sum;
        }

        @Override
        public Report accept() {
            current.close();
            current = this;
            var report = report();
            if (proximal && Math.sqrt(merit) <= INNER_ACCURACY * distanceFromCentre() / sigma) {
                moveCentre(Math.min(LARGEST_STEP, STEP_GROWTH * sigma));
            }
            return report;
        }

        /** The estimates leave the smoothing out, since κεu can hide a violation. */
        Report report() {
            try (var scratch = space.nested()) {
                var y = scratch.plus(x, -1, centre);
                y.set(-1 / sigma, y, 1, r);
                var sharp = IntStream.range(0, trial.count())
                        .mapToObj(i -> constraints.get(i).function().prox(scratch.copy(trial.get(i)), 1 / s))
                        .toList();
                var projected = Blocks.of(sharp.size(), i -> sharp.get(i).point());
                var z = x.followedBy(scratch.mix(s, trial, -s, projected));
                // The conjugates' values follow from Fenchel's equality.
                double values = x.dot(y)
                        - variables.stream().mapToDouble(Evaluation::value).sum()
                        + sharp.stream().mapToDouble(Evaluation::value).sum();
                var iterate = new Iterate(u, r, y.followedBy(projected), z, problem.gradient(z, scratch), values);
                return Report.of(
                        problem, iterate, unit * epsilon * unit * epsilon, SquaredSmoothingNewton.NAME, epsilon, 1);
            }
        }

        @Override
        public void close() {
            space.close();
        }
    }
}
