package dev.sigmax.internal.methods;

import dev.sigmax.internal.linalg.Vectors;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian method with semismooth Newton steps inside: Wang and Tang's Algorithms 1 to 4. It is the
 * proximal point method on the dual, so with Chen's rules it is SNDPPA (Algorithms 4.1 and 4.2). Where every block is
 * smooth there is nothing to update, and it is one Newton solve whose steps are its iterations.
 */
public record NewtonAlm(String name, Outer outer, Inner inner, WarmUp warmUp, Side side) implements Algorithm {
    /** Which problem the Newton steps work on. */
    public enum Side {
        AUTOMATIC,
        PRIMAL,
        DUAL
    }

    /**
     * The rules of the outer loop.
     *
     * @param penalty the first σ, or NaN to take it from the warm start
     * @param growth what σ is multiplied by
     * @param onlyWhenSlow Chen's rule: σ grows only if the residual has not halved, or the subproblem was easy
     * @param summable ε₀ of criterion (A): the k-th subproblem's gradient is at most ε₀/k^1.5
     * @param relative δ′ of criterion (B′), Chen's (4.13): it is also at most δ′‖Δz‖/σ
     */
    public record Outer(double penalty, double growth, boolean onlyWhenSlow, double summable, double relative) {}

    /**
     * The rules of the Newton steps.
     *
     * @param forcing η: the Newton residual is at most min(η, ‖∇φ‖^τ) times ‖∇φ‖
     * @param exponent τ
     * @param regularization τ₁: the Newton matrix is shifted by τ₁‖∇φ‖ at first, and by less while full steps succeed
     */
    public record Inner(
            int mostSteps,
            double forcing,
            double exponent,
            double regularization,
            LineSearch lineSearch,
            NewtonSystem.Options system) {}

    /** First-order steps before the first Newton step, until their residuals reach a tolerance. */
    public record WarmUp(int mostSteps, double tolerance, boolean proximalAlm) {}

    private static final Inner USUAL_INNER = new Inner(40, 0.1, 0.2, 1, LineSearch.USUAL, NewtonSystem.Options.USUAL);

    public static final NewtonAlm SNDPPA = new NewtonAlm(
            "SNDPPA", new Outer(Double.NaN, 3, true, 1, 2), USUAL_INNER, new WarmUp(50, 5e-3, false), Side.AUTOMATIC);

    public static final NewtonAlm WANG_TANG = new NewtonAlm(
            "augmented Lagrangian",
            new Outer(Double.NaN, 3, false, 1, 2),
            USUAL_INNER,
            new WarmUp(10, 5e-3, false),
            Side.AUTOMATIC);

    /** Beyond this, rounding in v − prox v, times σ, swamps the multiplier. */
    private static final double LARGEST_PENALTY = 1e9;

    private static final int PATIENCE = 25;

    /** The same with at most this many first-order steps. */
    public NewtonAlm withWarmUp(int steps) {
        return new NewtonAlm(name, outer, inner, new WarmUp(steps, warmUp.tolerance(), warmUp.proximalAlm()), side);
    }

    /** The same with at most this many Newton steps for a subproblem. */
    NewtonAlm impatient(int steps) {
        return new NewtonAlm(
                name,
                outer,
                new Inner(
                        steps,
                        inner.forcing(),
                        inner.exponent(),
                        inner.regularization(),
                        inner.lineSearch(),
                        inner.system()),
                warmUp,
                side);
    }

    @Override
    public int usualLimit() {
        return 500;
    }

    @Override
    public Stepper start(Run run) {
        return new Solving(
                run, side == Side.AUTOMATIC ? Composite.of(run.form()) : new Composite(run.form(), side == Side.DUAL));
    }

    private final class Solving implements Stepper {
        private final Run run;
        private final Composite problem;
        private final NewtonSystem system;
        private final boolean smooth;
        private final boolean warmsUp;

        private Composite.Point point;
        private @Nullable Envelope current;
        private boolean begun;
        private double sigma = Double.isNaN(outer.penalty()) ? 10 : outer.penalty();
        private double damping = inner.regularization();
        private double lastInfeasibility = Double.POSITIVE_INFINITY;
        private double leastResidual = Double.POSITIVE_INFINITY;
        private int iterations;
        private int lastProgress;

        Solving(Run run, Composite problem) {
            this.run = run;
            this.problem = problem;
            system = new NewtonSystem(problem, inner.system(), run.stopped());
            smooth =
                    problem.blocks().stream().allMatch(block -> block.function().isSmooth());
            point = run.startOn(problem);
            warmsUp = run.start() == null
                    && warmUp.mostSteps() > 0
                    && !(problem.isDual() && run.form().hasSmoothDual());
            damping *= smooth ? 1e-3 : 1;
        }

        @Override
        public @Nullable Report next() {
            if (warmsUp && !begun) {
                begun = true;
                return warmUp();
            }
            if (++iterations - lastProgress > PATIENCE) {
                return null;
            }
            var report = smooth ? newtonIteration() : outerIteration();
            if (report != null && report.residual() < 0.95 * leastResidual) {
                leastResidual = report.residual();
                lastProgress = iterations;
            }
            return report;
        }

        private Report warmUp() {
            if (smooth) {
                point = new Composite.Point(new SmoothStart(problem).point(), point.z());
            }
            var adm = warmUp.proximalAlm() ? null : AlternatingDirections.USUAL.new Running(problem, point, false);
            Stepper method = adm != null ? adm : ProximalAlm.USUAL.start(run);
            int steps = 0;
            Report report;
            do {
                report = Objects.requireNonNull(method.next());
            } while (++steps < warmUp.mostSteps()
                    && Math.max(report.primal(), report.dual()) > warmUp.tolerance()
                    && !run.stopped().getAsBoolean());
            point = problem.point(report.candidate().get());
            if (adm != null && Double.isNaN(outer.penalty())) {
                sigma = 10 * adm.penalty();
            }
            return report.as(report.phase() + " warm start", steps);
        }

        private Envelope envelope() {
            var setting = new Envelope.Setting(problem, point.z(), sigma);
            boolean cold = smooth && !warmsUp && run.start() == null;
            var at = cold ? new SmoothStart(problem).envelope(setting) : setting.at(point.u());
            if (at.value() == Double.POSITIVE_INFINITY) {
                throw new ArithmeticException("the start lies outside the domain of the entropy: use a warm start");
            }
            return at;
        }

        private @Nullable Report newtonIteration() {
            boolean first = current == null;
            var next = current == null ? envelope() : newtonStep(current);
            current = next != null ? next : current;
            return next == null ? null : Report.of(problem, next.iterate(), 0, name, 0, first ? 0 : 1);
        }

        private Report outerIteration() {
            var at = envelope();

            int steps = 0;
            boolean solved = false;
            while (steps < inner.mostSteps() && !run.stopped().getAsBoolean()) {
                solved = isSolved(at.iterate()) && (steps > 0 || isDone(at.iterate()));
                var next = solved ? null : newtonStep(at);
                if (next == null) {
                    break;
                }
                at = next;
                steps++;
            }
            var report = Report.of(problem, at.iterate(), 0, name, sigma, steps);
            // z ← σ(v − prox v)
            point = new Composite.Point(at.iterate().u(), at.iterate().z());
            double infeasibility = at.iterate().infeasibility();
            boolean slow = infeasibility > lastInfeasibility / 2;
            if (!solved && Vectors.norm(at.iterate().gradient()) > infeasibility) {
                sigma /= outer.growth();
            } else if (steps <= 3 || slow || (!outer.onlyWhenSlow() && steps < inner.mostSteps() / 4)) {
                sigma *= outer.growth();
            }
            sigma = Math.min(sigma, LARGEST_PENALTY);
            lastInfeasibility = infeasibility;
            return report;
        }

        private boolean isDone(Report.Iterate at) {
            return Report.of(problem, at, 0, name, sigma, 0).residual()
                    <= run.target().getAsDouble();
        }

        private boolean isSolved(Report.Iterate at) {
            double allowed =
                    Math.min(outer.summable() / Math.pow(iterations, 1.5), outer.relative() * at.infeasibility());
            return Vectors.norm(at.gradient())
                            <= Math.max(allowed, 1e-3 * run.target().getAsDouble())
                    || isDone(at);
        }

        /** (∂²φ + εI) d = −∇φ, and a line search along d. Null if that gains nothing. */
        private @Nullable Envelope newtonStep(Envelope at) {
            var gradient = at.iterate().gradient();
            double norm = Vectors.norm(gradient);
            double accuracy = Math.min(inner.forcing(), Math.pow(norm, smooth ? 0.5 : inner.exponent()));
            var direction = system.solve(
                    at.curvatures(), damping * Math.min(1, norm), Vectors.times(-1, gradient), accuracy * norm);
            var step = inner.lineSearch().search(at, direction, problem.images(direction), smooth, run.stopped());
            if (step == null) {
                return null;
            }
            damping = Math.max(1e-9, Math.min(1e4, damping * (step.length() >= 1 ? 0.3 : 1 / step.length())));
            return step.to();
        }
    }
}
