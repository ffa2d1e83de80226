package dev.sigmax.internal.methods.alm;

import dev.sigmax.internal.linalg.Blocks;
import dev.sigmax.internal.linalg.Flat;
import dev.sigmax.internal.methods.Composite;
import dev.sigmax.internal.methods.Iterate;
import dev.sigmax.internal.methods.NewtonSystem;
import dev.sigmax.internal.methods.OwnParts;
import dev.sigmax.internal.methods.Progress;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.methods.adm.AdmSettings;
import dev.sigmax.internal.methods.adm.AlternatingDirections;
import dev.sigmax.parts.InnerStop;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian method with semismooth Newton steps inside: Wang and Tang's Algorithms 1 to 4. It is the
 * proximal point method on the dual, so with Chen's rules it is SNDPPA (Algorithms 4.1 and 4.2). Where every block is
 * smooth there is no multiplier to update, and it is one Newton solve whose steps are its iterations.
 */
final class NewtonAlm implements Stepper {
    /** The first σ without a warm-up, and else this many times ADM's last penalty: Newton steps bear a larger one. */
    private static final double FIRST_PENALTY = 10;

    /** Beyond this, rounding in v − prox v, times σ, swamps the multiplier. */
    private static final double LARGEST_PENALTY = 1e9;

    /** A subproblem of at most this many Newton steps was easy, so σ can grow. */
    private static final int EASY_STEPS = 3;

    /**
     * A subproblem is given up after this many Newton steps that do not halve its gradient, since its σ is too large. Each
     * one that is given up allows the later ones a step more, or σ could swing between two values for good.
     */
    private static final int IDLE_STEPS = 6;

    /** Criterion (A) needs a summable sequence, which k to the minus this power is. */
    private static final double SUMMABLE_POWER = 1.5;

    /** No subproblem is solved beyond this share of the accuracy at which the scorer is called. */
    private static final double TARGET_SHARE = 1e-3;

    /** The method has stalled after this many iterations that left the least residual above the share below. */
    private static final int PATIENCE = 25;

    private static final double PROGRESS = 0.95;

    /** A smooth problem's Hessian is nearly always definite, so its first regularization is this much smaller. */
    private static final double SMOOTH_REGULARIZATION = 1e-3;

    /** It also repays accurate directions, so this exponent τ replaces the usual one. */
    private static final double SMOOTH_EXPONENT = 0.5;

    /** Each full step multiplies τ₁ by this, and a short one divides it by its length, within the limits below. */
    private static final double REGULARIZATION_DECAY = 0.3;

    private static final double LEAST_REGULARIZATION = 1e-9;
    private static final double LARGEST_REGULARIZATION = 1e4;

    /** The Newton matrix looks a multiple of ‖∇φ‖ ahead for kinks. That multiple follows the steps as τ₁ does. */
    private static final double REACH_DECAY = 0.7;

    private static final double LEAST_REACH = 0.03;
    private static final double LARGEST_REACH = 10;

    private final AlmSettings settings;
    private final Run run;
    private final Composite problem;
    private final NewtonSystem system;
    private final OwnParts.Penalties penalties;
    private final Progress outerProgress = new Progress(PROGRESS, PATIENCE);
    private final boolean smooth;
    private final boolean warmsUp;
    private final Flat u;
    private final Blocks z;
    private double sigma;

    /** τ₁. */
    private double regularization;

    private double reach = LEAST_REACH;

    /** The iterate of a smooth problem. */
    private @Nullable Envelope current;

    private boolean warmedUp;
    private double lastInfeasibility = Double.POSITIVE_INFINITY;
    private int iterations;
    private int unsolved;

    @Override
    public @Nullable Report next() {
        if (warmsUp && !warmedUp) {
            return warmUp();
        }
        if (outerProgress.hasStalled()) {
            return null;
        }
        iterations++;
        var report = smooth ? smoothIteration() : outerIteration();
        if (report != null) {
            outerProgress.record(report.residual());
        }
        return report;
    }

    /** One iteration of Chen's Algorithm 4.1. */
    private Report outerIteration() {
        // Step 1: u ≈ argmin φ, by Newton steps.
        var at = envelope();
        double firstGradient = at.iterate().gradient().norm();
        var progress = new Progress(0.5, IDLE_STEPS + unsolved);
        int steps = 0;
        boolean solved = false;
        while (steps < settings.inner().mostSteps() && !run.stopped().getAsBoolean()) {
            solved = meetsTarget(at.iterate()) || (steps > 0 && isSolved(at.iterate(), steps, firstGradient));
            progress.record(at.iterate().gradient().norm());
            if (solved || (progress.hasStalled() && run.parts().innerStop() == null)) {
                break;
            }
            if (steps > 0) {
                announce(at.iterate(), steps);
            }
            var next = newtonStep(at);
            if (next == null) {
                break;
            }
            at.close();
            at = next;
            steps++;
        }
        try (var minimum = at) {
            // Step 2: z ← σ(v − prox v), at v = Mu − d + z/σ.
            var iterate = minimum.iterate();
            u.set(iterate.u());
            z.set(1, iterate.z());
            var report = Report.of(problem, iterate, 0, settings.name(), sigma, steps);

            // Step 3: the driver tests for the end, and σ is updated.
            double used = sigma;
            updatePenalty(iterate, solved, steps);
            sigma = penalties.next(iterate, steps, used, sigma);
            return report;
        }
    }

    private void announce(Iterate at, int steps) {
        run.observer().innerStep(() -> Report.of(problem, at, 0, settings.name(), sigma, steps));
    }

    /** One iteration of Chen's Algorithm 4.2. Null if it gains nothing. */
    private @Nullable Envelope newtonStep(Envelope at) {
        var inner = settings.inner();
        try (var step = u.scratch()) {
            // Step 1.1: (V + εI)d = −∇φ, for a generalized Hessian V and ε = τ₁ min(1, ‖∇φ‖).
            var rightSide = step.times(-1, at.iterate().gradient());
            double norm = rightSide.norm();
            double forcing = Math.min(inner.forcing(), Math.pow(norm, smooth ? SMOOTH_EXPONENT : inner.exponent()));
            var direction = system.solve(
                    at.curvatures(reach * norm), regularization * Math.min(1, norm), rightSide, forcing * norm);

            // Step 1.2: Armijo's rule along d.
            var found = new Armijo(inner.lineSearch(), at, direction, problem.images(direction, step))
                    .search(smooth, run.stopped());
            if (found == null) {
                return null;
            }
            regularization *= found.length() >= 1 ? REGULARIZATION_DECAY : 1 / found.length();
            regularization = Math.max(LEAST_REGULARIZATION, Math.min(LARGEST_REGULARIZATION, regularization));
            reach *= found.length() >= 1 ? REACH_DECAY : 1 / found.length();
            reach = Math.max(LEAST_REACH, Math.min(LARGEST_REACH, reach));
            return found.to();
        }
    }

    /** By the user's stopping rule, or else by the method's criteria. */
    private boolean isSolved(Iterate at, int steps, double firstGradient) {
        var own = run.parts().innerStop();
        boolean usual = meetsCriteria(at);
        return own == null
                ? usual
                : own.isMet(new InnerStop.State(
                        iterations, steps, sigma, at.gradient().norm(), firstGradient, at.infeasibility(), usual));
    }

    /** Criteria (A) and (B′) on a subproblem's gradient. */
    private boolean meetsCriteria(Iterate at) {
        var outer = settings.outer();
        double allowed = Math.min(
                outer.summable() / Math.pow(iterations, SUMMABLE_POWER), outer.relative() * at.infeasibility());
        return at.gradient().norm()
                <= Math.max(allowed, TARGET_SHARE * run.target().getAsDouble());
    }

    /** Whether the whole problem is solved as far as the driver asks. */
    private boolean meetsTarget(Iterate at) {
        double target = run.target().getAsDouble();
        return at.gradient().norm() <= target && at.infeasibility() <= target && at.relativeGap(problem, 0) <= target;
    }

    /** σ falls after a subproblem that was too hard, and grows after one that was easy or gained too little. */
    private void updatePenalty(Iterate at, boolean solved, int steps) {
        var outer = settings.outer();
        double infeasibility = at.infeasibility();
        boolean slow = infeasibility > lastInfeasibility / 2;
        if (!solved && at.gradient().norm() > infeasibility) {
            sigma /= outer.growth();
            unsolved++;
        } else if (steps <= EASY_STEPS
                || slow
                || (!outer.onlyWhenSlow() && steps < settings.inner().mostSteps() / 4)) {
            sigma *= outer.growth();
        }
        sigma = Math.min(sigma, LARGEST_PENALTY);
        lastInfeasibility = infeasibility;
    }

    /** The start, and after that one Newton step. */
    private @Nullable Report smoothIteration() {
        var previous = current;
        var next = previous == null ? envelope() : newtonStep(previous);
        if (next == null) {
            return null;
        }
        if (previous != null) {
            previous.close();
        }
        current = next;
        return Report.of(problem, next.iterate(), 0, settings.name(), 0, previous == null ? 0 : 1);
    }

    /** φ for the current multipliers and penalty, at the current point. */
    private Envelope envelope() {
        var subproblem = Subproblem.of(problem, z, sigma, run.space());
        boolean cold = smooth && !warmsUp && run.start() == null;
        var at = cold ? SmoothStart.envelope(subproblem) : subproblem.at(u);
        if (at.value() == Double.POSITIVE_INFINITY) {
            throw new ArithmeticException("the objective is infinite at the start: use a warm start");
        }
        return at;
    }

    /** Takes the first u, z and σ from a few steps of a first-order method. */
    private Report warmUp() {
        warmedUp = true;
        var rules = settings.warmUp();
        try (var space = run.space().nested()) {
            var start = new Composite.Point(smooth ? SmoothStart.point(problem, space) : u, z);
            var adm = rules.proximalAlm()
                    ? null
                    : new AlternatingDirections(AdmSettings.USUAL, problem, start, false, space);
            Stepper method = adm != null ? adm : ProximalAlm.USUAL.start(run.in(space));
            var report = Objects.requireNonNull(method.next());
            String phase = report.phase() + " warm start";
            int steps = 1;
            while (steps < rules.mostSteps()
                    && Math.max(report.primal(), report.dual()) > rules.tolerance()
                    && !run.stopped().getAsBoolean()) {
                run.observer().warmUpStep(report.as(phase, steps++));
                report = Objects.requireNonNull(method.next());
            }
            var reached = problem.point(report.candidate().get(), space);
            u.set(reached.u());
            z.set(1, reached.z());
            if (adm != null && Double.isNaN(settings.outer().penalty())) {
                sigma = FIRST_PENALTY * adm.penalty();
            }
            return report.as(phase, steps);
        }
    }

    NewtonAlm(AlmSettings settings, Run run, Composite problem) {
        this.settings = settings;
        this.run = run;
        this.problem = problem;
        system = new NewtonSystem(problem, settings.inner().system(), run.stopped())
                .preconditionedBy(run.parts().preconditioner());
        penalties = run.parts().penalties();
        smooth = problem.blocks().stream().allMatch(block -> block.function().isSmooth());
        warmsUp = run.start() == null
                && settings.warmUp().mostSteps() > 0
                && !(problem.isDual() && run.form().hasSmoothDual());
        var start = run.startOn(problem);
        u = start.u();
        z = start.z();
        sigma = Double.isNaN(settings.outer().penalty())
                ? FIRST_PENALTY
                : settings.outer().penalty();
        regularization = settings.inner().regularization() * (smooth ? SMOOTH_REGULARIZATION : 1);
    }
}
