package dev.sigmax.internal.methods.smoothing;

import dev.sigmax.internal.functions.Ball;
import dev.sigmax.internal.functions.ConvexFunction;
import dev.sigmax.internal.functions.Curvature;
import dev.sigmax.internal.functions.Epigraph;
import dev.sigmax.internal.functions.Evaluation;
import dev.sigmax.internal.functions.Smoothing;
import dev.sigmax.internal.functions.Spectral;
import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import dev.sigmax.internal.methods.NewtonSystem;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.methods.adm.AlternatingDirections;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The smoothed KKT system (Chen, §6.1 and §6.2):
 *
 * <pre>c + Mᵀz = 0,   r − P(ε, r + tz) = 0,   r = Mu − d,</pre>
 *
 * where P is the prox of tf, smoothed by a logarithmic barrier. Eliminating Δz leaves the Schur complement MᵀHM, with
 * H = P′⁻¹ − I.
 */
final class KktEquation implements SmoothedEquation {
    /** The share of the tolerance that the smoothing may use up for good. */
    private static final double RESIDUAL_SHARE = 0.3;

    /** The step t, in units of one value of the argument's spectrum, where both r and z have a norm near 1. */
    private static final double BALANCE = 15;

    /** A barrier's Schur complement is ill-conditioned, so CG is expected to need this many steps from the start. */
    private static final double EXPECTED_CG_STEPS = 30;

    /** The Newton system is solved to this share of the equation's residual. */
    private static final double FORCING = 0.01;

    /** A regularized step is inexact anyway, so its system needs only this share. */
    private static final double REGULARIZED_FORCING = 0.05;

    /** The regularization δ aims to leave the first share of the residual, and a step that leaves the second is redone. */
    private static final double AIMED_SHARE = 0.07;

    private static final double MOST_SHARE = 0.3;

    /** δ starts here, and changes by at most the factors below in one step. */
    private static final double FIRST_REGULARIZATION = 0.1;

    private static final double FASTEST_RISE = 2;
    private static final double FASTEST_FALL = 0.1;

    /** A warm start is near the solution, so its ε̂ is this share of the usual one. */
    private static final double WARM_SHARE = 0.1;

    /** A new least smoothing costs a decomposition, so it is taken only when it is this much lower or higher. */
    private static final double WORTH_LOWERING = 1.5;

    private static final double WORTH_RAISING = 3;

    private final SmoothingSettings settings;
    private final Run run;
    private final Composite problem;
    private final NewtonSystem system;

    /** The barrier's degree ν: one for each value of a spectrum, and for each other entry. */
    private final double degree;

    private final double step;
    private final boolean warmsUp;
    private final double firstEpsilon;
    private @Nullable At current;

    /**
     * The smoothing that stays when ε is zero. The Schur complement's condition grows like its inverse fourth power, so it
     * is kept as large as the tolerance allows.
     */
    private double leastSmoothing;

    private double objectiveSize = 1;

    /** δ, which follows what the regularized steps leave of the equation. */
    private double regularization = FIRST_REGULARIZATION;

    /** A Newton direction, with z's part multiplied by t. */
    private record Change(Flat u, Blocks r, Blocks z) {}

    KktEquation(SmoothingSettings settings, Run run, Composite problem) {
        this.settings = settings;
        this.run = run;
        this.problem = problem;
        system = new NewtonSystem(problem, settings.system(), run.stopped()).expecting(EXPECTED_CG_STEPS);
        degree = Math.max(
                1,
                problem.blocks().stream()
                        .mapToDouble(block -> degree(block.function()))
                        .sum());
        step = BALANCE / Math.sqrt(degree);
        warmsUp = run.start() == null && settings.warmUpSteps() > 0;
        firstEpsilon = settings.firstEpsilon() / Math.sqrt(degree) * (run.start() != null || warmsUp ? WARM_SHARE : 1);
    }

    private static double degree(ConvexFunction f) {
        return f instanceof Ball ball
                ? 1 + degree(ball.norm())
                : f instanceof Epigraph cone
                        ? 1 + degree(cone.function())
                        : f instanceof Spectral spectral ? spectral.kernel().size() : f.size();
    }

    @Override
    public @Nullable Report warmUp() {
        if (current != null || !warmsUp) {
            return null;
        }
        try (var space = run.space().nested()) {
            var adm = new AlternatingDirections(AdmSettings.USUAL, problem, problem.origin(space), false, space);
            var report = Objects.requireNonNull(adm.runTo(
                    0,
                    settings.warmUpSteps(),
                    run.stopped(),
                    step -> run.observer().warmUpStep(step.as("ADM warm start", step.innerSteps()))));
            current = startAt(adm.point());
            return report.as("ADM warm start", settings.warmUpSteps());
        }
    }

    private At startAt(Composite.Point start) {
        var own = run.space().nested();
        return new At(firstEpsilon, own.copy(start.u()), problem.arguments(start.u(), own), own.copy(start.z()));
    }

    /** The iterate, with the least smoothing brought up to date. A barrier's duality gap is νε²/t. */
    @Override
    public Point current() {
        var at = current != null ? current : startAt(run.startOn(problem));
        current = at;
        double wanted = Math.sqrt(RESIDUAL_SHARE * run.target().getAsDouble() * objectiveSize * step / degree);
        if (wanted < leastSmoothing / WORTH_LOWERING
                || (wanted > WORTH_RAISING * leastSmoothing && at.epsilon > wanted)) {
            double total = at.epsilon + leastSmoothing;
            leastSmoothing = wanted;
            var own = run.space().nested();
            current = new At(total - wanted, own.copy(at.u), own.copy(at.r), own.copy(at.z));
            at.close();
        }
        return current;
    }

    @Override
    public double firstEpsilon() {
        return firstEpsilon;
    }

    @Override
    public double floor() {
        return settings.floor();
    }

    /** It takes over the workspace of its vectors. */
    private final class At implements Point {
        private final double epsilon;
        private final Workspace space;
        private final Flat u;
        private final Blocks r;
        private final Blocks z;
        private final List<Evaluation> proxes = new ArrayList<>();
        private final Blocks y;
        private final Blocks primalResidual;
        private final Flat dualResidual;
        private final double merit;

        At(double epsilon, Flat u, Blocks r, Blocks z) {
            this.epsilon = epsilon;
            this.u = u;
            this.r = r;
            this.z = z;
            space = u.workspace();
            var v = space.plus(r, step, z);
            for (int i = 0; i < r.count(); i++) {
                proxes.add(
                        problem.function(i).smoothedProx(v.get(i), step, Smoothing.BARRIER, epsilon + leastSmoothing));
            }
            y = Blocks.of(r.count(), i -> proxes.get(i).point());
            primalResidual = space.plus(r, -1, y);
            dualResidual = problem.gradient(z, space);
            merit = epsilon * epsilon
                    + (primalResidual.dot(primalResidual) + step * step * dualResidual.dot(dualResidual)) / degree;
        }

        @Override
        public double epsilon() {
            return epsilon;
        }

        @Override
        public double merit() {
            return merit;
        }

        @Override
        public DoubleFunction<Point> newton(double epsilonChange) {
            var shifted = Blocks.of(r.count(), i -> proxes.get(i).epsilonDerivative());
            shifted.set(1, primalResidual, -epsilonChange, shifted);
            var change = system.alwaysIterates() ? regularized(shifted) : exact(shifted);
            return t -> {
                var own = run.space().nested();
                return new At(
                        epsilon + t * epsilonChange,
                        own.plus(u, t, change.u()),
                        own.plus(r, t, change.r()),
                        own.plus(z, t / step, change.z()));
            };
        }

        private Change exact(Blocks shifted) {
            return solve(proxes.stream().map(Evaluation::hessian).toList(), shifted, FORCING);
        }

        /** With Ẽ = r − P − P_ε Δε:   MᵀHM Δu = −t(c + Mᵀz) − Mᵀ(H + I)Ẽ,   t Δz = H(MΔu + Ẽ) + Ẽ. */
        private Change solve(List<Curvature> hessians, Blocks shifted, double forcing) {
            try (var scratch = space.nested()) {
                var rightSide = space.mix(
                        -step,
                        dualResidual,
                        -1,
                        problem.adjoint(times(hessians, shifted, scratch).add(1, shifted), scratch));
                var changeU = system.solve(hessians, 0, rightSide, forcing * Math.sqrt(merit * degree));
                var changeR = problem.images(changeU, space);
                return new Change(
                        changeU,
                        changeR,
                        times(hessians, scratch.plus(changeR, 1, shifted), space)
                                .add(1, shifted));
            }
        }

        /**
         * The condition of MᵀHM grows like ε⁻⁴, which conjugate gradients cannot follow. So H gives way to H(I + δH)⁻¹,
         * which is at most 1/δ. The step is then inexact, and δ is lowered until it leaves only a share of the residual.
         */
        private Change regularized(Blocks shifted) {
            var jacobians = proxes.stream().map(prox -> prox.jacobian(0, 1)).toList();
            // H itself is about 1/ε², so a smaller δ would change nothing.
            double least = Math.min(FIRST_REGULARIZATION / FASTEST_RISE, Math.pow(epsilon + leastSmoothing, 2));
            while (regularization > least) {
                try (var scratch = space.nested()) {
                    var change = solve(capped(scratch), shifted, REGULARIZED_FORCING);
                    var moved = times(jacobians, scratch.plus(change.r(), 1, change.z()), scratch);
                    var left = scratch.plus(shifted, 1, change.r()).add(-1, moved);
                    double share = Math.sqrt(left.dot(left) / (merit * degree));
                    regularization = Math.min(
                            1, regularization * Math.min(FASTEST_RISE, Math.max(FASTEST_FALL, AIMED_SHARE / share)));
                    if (share <= MOST_SHARE || run.stopped().getAsBoolean()) {
                        return change;
                    }
                }
            }
            regularization = FASTEST_RISE * least;
            return exact(shifted);
        }

        /**
         * H(I + δH)⁻¹ = (I − J)/δ for the Jacobian J of the prox whose step and barrier are δ times as large, at the
         * argument that gives the same point. For a smoothing that is not a barrier's prox, this holds only nearly.
         */
        private List<Curvature> capped(Workspace scratch) {
            var v = scratch.plus(y, regularization, scratch.plus(primalResidual, step, z));
            double smoothing = (epsilon + leastSmoothing) * Math.sqrt(regularization);
            return IntStream.range(0, r.count())
                    .mapToObj(i -> problem.function(i)
                            .smoothedProx(v.get(i), regularization * step, Smoothing.BARRIER, smoothing)
                            .jacobian(1 / regularization, -1 / regularization))
                    .toList();
        }

        @Override
        public Report accept() {
            Objects.requireNonNull(current).close();
            current = this;
            double values = proxes.stream().mapToDouble(Evaluation::value).sum();
            objectiveSize = problem.objectiveSize(u, values);
            double smoothing = epsilon + leastSmoothing;
            try (var scratch = space.nested()) {
                // These multipliers lie strictly inside their cones, which z need not.
                var interior = scratch.plus(z, 1 / step, primalResidual);
                var iterate = new Iterate(u, r, y, interior, problem.gradient(interior, scratch), values);
                return Report.of(
                        problem,
                        iterate,
                        degree * smoothing * smoothing / step,
                        SquaredSmoothingNewton.NAME,
                        smoothing,
                        1);
            }
        }

        @Override
        public void close() {
            space.close();
        }
    }

    private static Blocks times(List<Curvature> hessians, Blocks x, Workspace space) {
        return Blocks.of(x.count(), i -> hessians.get(i).times(x.get(i), space));
    }
}
