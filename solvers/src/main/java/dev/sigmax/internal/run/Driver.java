package dev.sigmax.internal.run;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.certify.Judge;
import dev.sigmax.internal.certify.Score;
import dev.sigmax.internal.certify.Scorer;
import dev.sigmax.internal.linalg.Backend;
import dev.sigmax.internal.linalg.Workspace;
import dev.sigmax.internal.methods.Algorithm;
import dev.sigmax.internal.methods.Observer;
import dev.sigmax.internal.methods.Report;
import dev.sigmax.internal.methods.Run;
import dev.sigmax.internal.methods.Stepper;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Form;
import dev.sigmax.internal.problem.Ray;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs any method. It owns limits, interruption, history and progress, and leaves every verdict to the scorer. */
public final class Driver {
    /** The limits of a run. The clock began at {@code startNanos}, before the model was compiled. */
    public record Limits(double tolerance, int maxIterations, double seconds, long startNanos) {
        public Limits withTolerance(double other) {
            return new Limits(other, maxIterations, seconds, startNanos);
        }
    }

    /**
     * A method to run. Only the automatic choice has more than one, each of which takes over if the one before it stalls.
     *
     * @param patience the seconds without gaining a digit after which it gives way to the next
     */
    public record Stage(String name, Algorithm algorithm, double patience) {}

    /**
     * The end of a run. There is no score where there is no point.
     *
     * @param stages how many of the stages ran
     */
    public record Outcome(Status status, @Nullable Score score, List<String> warnings, double seconds, int stages) {}

    /**
     * Hears of each step, with the seconds since the start. {@code backward} turns a report's candidate into
     * the problem's variables.
     */
    public interface Listener {
        /** An iteration has ended. */
        void heard(Report report, double seconds, Function<Candidate, double[][]> backward);

        default void warmUpStep(Report report, double seconds, Function<Candidate, double[][]> backward) {}

        default void innerStep(Supplier<Report> report, double seconds, Function<Candidate, double[][]> backward) {}

        /** The model's named values, from the problem's variables. */
        default Map<String, Matrix> values(double[][] variables) {
            return Map.of();
        }

        /** The time so far that listening took and that the method is not charged. */
        default double secondsOffClock() {
            return 0;
        }
    }

    /** An answer that passes without its proofs is improved until the estimates are this much below the tolerance. */
    private static final double PROOF_EFFORT = 1e-3;

    /** This much below the tolerance, a bracket that is still too wide gives way to the residuals. */
    private static final double LAST_RESORT = 1e-2;

    /** Such improving may double the iterations, and always gets this many. */
    private static final int SPARE_ITERATIONS = 10;

    /** An interior method that has not proved a passing answer after this many more steps has no interior to prove it in. */
    private static final int SPARE_INTERIOR_STEPS = 3;

    /** A stage with a successor is given up after this many iterations without halving its residual. */
    private static final int IDLE_ITERATIONS = 40;

    /**
     * With a strongly convex objective the gap falls like the square of the estimates, so the scorer is first called
     * this much earlier. That is done only where one more step would cost more than an instant.
     */
    private static final double EARLY_LOOK = 30;

    private static final int COSTLY_DIMENSION = 10_000;

    /** An interior iterate near the tolerance is scored if its step left this share of the residual, since the next may be less accurate. */
    private static final double SLOWING = 0.3;

    private final Subject subject;
    private final Form form;
    private final Limits limits;
    private final Listener listener;
    private final Watcher watcher = Watcher.CURRENT.get();
    private final Judge scorer;
    private final double ceiling;
    private final List<String> warnings = new ArrayList<>();
    private double target;
    private double offClock;
    private int iterations;
    private int lastIteration = Integer.MAX_VALUE;
    private @Nullable Report latest;
    private @Nullable Report unscored;
    private @Nullable Score score;
    private RayWatch.@Nullable Proof proof;

    public Driver(Subject subject, Limits limits, Listener listener) {
        this.subject = subject;
        this.limits = limits;
        this.listener = listener;
        form = subject.form();
        ceiling = subject.ceiling();
        scorer = subject.judge(limits.tolerance(), watcher::stopRequested);
    }

    private double seconds() {
        return (System.nanoTime() - limits.startNanos()) / 1e9 - offClock - listener.secondsOffClock();
    }

    private boolean stopped() {
        return watcher.stopRequested() || seconds() >= limits.seconds();
    }

    /** Runs the stages. The start is scored first, so the answer is never worse than it. */
    public Outcome run(List<Stage> stages, @Nullable Candidate start) {
        String contradiction = subject.contradiction();
        if (contradiction != null) {
            return new Outcome(
                    Status.INFEASIBLE, null, List.of("The constraints conflict: " + contradiction + "."), seconds(), 1);
        }
        var status = Status.STALLED;
        int count = 0;
        while (count < stages.size() && (status == Status.STALLED || status == Status.FAILED) && !passes()) {
            warnings.clear();
            var stage = stages.get(count++);
            boolean last = count == stages.size();
            try {
                score = start != null && score == null ? scorer.score(start, false) : score;
                status = runStage(stage, start, last);
                status = proof == null ? status : proved(proof, stages.subList(count - 1, stages.size()));
            } catch (SigmaxException e) {
                throw e;
            } catch (RuntimeException | StackOverflowError | AssertionError e) {
                warnings.add("The method failed: " + (e instanceof ArithmeticException ? e.getMessage() : e) + ".");
                status = Status.FAILED;
            }
        }
        sharpen();
        return new Outcome(verdict(status, stages.get(count - 1).algorithm()), score, warnings, seconds(), count);
    }

    private Status runStage(Stage stage, @Nullable Candidate start, boolean last) {
        boolean secondOrder = form.isConvex() && form.hasSmoothDual() && form.dimension() > COSTLY_DIMENSION;
        target = limits.tolerance() * (secondOrder ? EARLY_LOOK : 1);
        proof = null;
        Status status;
        try (var space = Workspace.forSolve(Backend.host());
                var stepper = stage.algorithm()
                        .start(new Run(form, start, () -> target, this::stopped, space, new Relay()))) {
            status = iterate(stepper, stage, last);
            // Under a rank limit, an unfinished point could beat the next stage's without being stationary.
            if (!form.isConvex()
                    && !last
                    && status == Status.STALLED
                    && unscored != null
                    && unscored.residual() > target) {
                unscored = null;
            }
        } finally {
            if (unscored != null && proof == null) {
                judge(unscored, true);
            }
        }
        if (status == Status.STALLED
                && last
                && proof == null
                && isFarOff()
                && !stage.algorithm().findsRays()) {
            proof = new RayWatch(form.relaxation(), this::stopped).search(latest);
        }
        return status;
    }

    private Status iterate(Stepper stepper, Stage stage, boolean last) {
        var rays = new RayWatch(form, this::stopped);
        double giveWay = Double.POSITIVE_INFINITY;
        double lastDigit = Double.POSITIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        double halved = Double.POSITIVE_INFINITY;
        for (int iteration = 1, progress = 0; ; iteration++) {
            var report = stepper.next();
            offClock = stepper.secondsOffClock();
            if (report == null) {
                return stopped() ? halt() : Status.STALLED;
            }
            if (report.residual() < lastDigit / 10) {
                lastDigit = report.residual();
                giveWay = seconds() + stage.patience();
            }
            boolean slowing = latest != null && report.residual() > SLOWING * latest.residual();
            latest = report;
            listener.heard(report, seconds(), subject::variables);
            watcher.progressed(++iterations, seconds(), report.objective(), report.residual());
            if (!form.isConvex() || report.residual() <= least) {
                least = report.residual();
                unscored = report;
            }
            if (form.isConvex()) {
                boolean due = report.residual() <= target
                        || (stage.algorithm().staysInside()
                                && slowing
                                && report.residual() <= Scorer.MOST_UNCERTAIN * limits.tolerance());
                if ((due && isSettled(report, stage.algorithm())) || iterations >= lastIteration) {
                    return Status.STALLED;
                }
                proof = stage.algorithm().findsRays() ? rays.test(stepper.rays()) : rays.check(iteration, report);
            }
            progress = least < halved / 2 ? iteration : progress;
            halved = progress == iteration ? least : halved;
            if (stopped()) {
                return halt();
            }
            if (iterations >= limits.maxIterations()) {
                return Status.ITERATION_LIMIT;
            }
            if (proof != null || (!last && iteration - progress > IDLE_ITERATIONS) || seconds() > giveWay) {
                return Status.STALLED;
            }
        }
    }

    /** Sets the entries that a sparsity penalty holds at zero to exactly zero, if the scorer likes that no less. */
    private void sharpen() {
        var sparse = score != null && passes() && form.isConvex() ? subject.sharpened(score) : null;
        if (score != null && sparse != null) {
            var judged = scorer.score(sparse, false);
            score = judged.error() <= limits.tolerance()
                            && judged.uncertainty() <= Math.max(limits.tolerance(), score.uncertainty())
                    ? judged
                    : score;
        }
    }

    private boolean passes() {
        return score != null && iterations > 0 && score.error() <= limits.tolerance();
    }

    /** Whether the best point leaves it open that there is no optimum at all. */
    private boolean isFarOff() {
        return score == null
                || score.primalResidual() > limits.tolerance()
                || (form.isConvex() && score.dualResidual() > limits.tolerance());
    }

    private Status halt() {
        return watcher.stopRequested() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }

    /** Calls the scorer. If it is not satisfied, the next call waits until the estimates have fallen as far again. */
    private boolean isSettled(Report report, Algorithm algorithm) {
        var judged = judge(report, report.residual() <= LAST_RESORT * limits.tolerance());
        double shortfall = judged.error() / limits.tolerance();
        if (shortfall <= 1) {
            boolean firm = !judged.nearZero() && judged.uncertainty() <= limits.tolerance() && resolvesCeiling(judged);
            lastIteration = Math.min(
                    lastIteration,
                    iterations
                            + (firm && algorithm.staysInside() ? SPARE_INTERIOR_STEPS : iterations + SPARE_ITERATIONS));
            boolean provable = algorithm.staysInside()
                    ? !judged.isBracketed()
                    : judged.upper() == Double.POSITIVE_INFINITY && scorer.canRestore();
            if (firm && (!provable || report.residual() <= PROOF_EFFORT * limits.tolerance())) {
                return true;
            }
        }
        double fall =
                algorithm.staysInside() ? 0.9 : shortfall <= 1 ? 0.03 : Math.max(0.1, Math.min(0.7, 0.9 / shortfall));
        target = Math.min(target, report.residual() * fall);
        return false;
    }

    /** Whether the distance from the model's ceiling has half the digits of the tolerance, or may be zero. */
    private boolean resolvesCeiling(Score judged) {
        double distance = ceiling - judged.objective();
        return distance <= 0 || judged.objective() - judged.dualObjective() <= Math.sqrt(limits.tolerance()) * distance;
    }

    @SuppressWarnings("ReferenceEquality")
    private Score judge(Report report, boolean lastResort) {
        var judged = scorer.score(report.candidate().get(), lastResort);
        score = judged;
        unscored = unscored == report && (lastResort || judged.error() <= limits.tolerance()) ? null : unscored;
        return judged;
    }

    /** A ray must not contradict a proved bound, and a direction of descent needs a feasible point to start from. */
    private Status proved(RayWatch.Proof ray, List<Stage> stages) {
        boolean feasible = score != null && score.upper() < Double.POSITIVE_INFINITY;
        if (ray.kind() == Ray.Kind.INFEASIBLE
                ? feasible
                : !form.isConvex() || (score != null && score.lower() > Double.NEGATIVE_INFINITY)) {
            return Status.STALLED;
        }
        if (ray.kind() == Ray.Kind.INFEASIBLE || feasible) {
            warnings.add(ray.explanation());
            return ray.kind() == Ray.Kind.INFEASIBLE ? Status.INFEASIBLE : Status.UNBOUNDED;
        }
        var rest = new Limits(
                limits.tolerance(), limits.maxIterations(), limits.seconds() + offClock, limits.startNanos());
        var outcome = new Driver(subject.domains(), rest, new FeasibilitySearch()).run(stages, null);
        warnings.addAll(
                switch (outcome.status()) {
                    case OPTIMAL -> List.of(ray.explanation());
                    case INFEASIBLE -> outcome.warnings();
                    default ->
                        List.of(ray.explanation()
                                + " But no feasible point was found, so the model may be infeasible instead.");
                });
        return outcome.status() == Status.OPTIMAL ? Status.UNBOUNDED : outcome.status();
    }

    private Status verdict(Status status, Algorithm algorithm) {
        if (score == null || status == Status.INFEASIBLE || status == Status.UNBOUNDED || status == Status.FAILED) {
            return status;
        }
        warnings.addAll(score.remarks());
        if (score.upper() == Double.POSITIVE_INFINITY
                && score.primalResidual() > Math.ulp(1000.0)
                && (scorer.canRestore() || !form.isConvex())) {
            warnings.add("No point was found that meets the constraints exactly: this one misses them by "
                    + Words.number(score.primalResidual(), 2) + ", relative to the data.");
        }
        if (passes() && status != Status.INTERRUPTED) {
            if (score.uncertainty() > limits.tolerance()) {
                warnings.add("The residuals and the gap meet the tolerance, but the objective may still be off by "
                        + Words.number(score.uncertainty(), 1)
                        + " of its size: the model or its dual seems to have no interior point.");
            }
            return Status.OPTIMAL;
        }
        if (status == Status.STALLED && score.primalResidual() <= limits.tolerance()) {
            if (algorithm.isHeuristic()) {
                return Status.FEASIBLE;
            }
            // The objective is flat at a stationary point, so its error is the square of the residual.
            if (!form.isConvex() && scorer.stationarity(score) <= Math.sqrt(limits.tolerance())) {
                return Status.STATIONARY;
            }
        }
        return status;
    }

    /** Tells the listener what the method tells its observer. */
    private final class Relay implements Observer {
        @Override
        public void warmUpStep(Report report) {
            listener.warmUpStep(report, seconds(), subject::variables);
        }

        @Override
        public void innerStep(Supplier<Report> report) {
            listener.innerStep(report, seconds(), subject::variables);
        }

        @Override
        public Map<String, Matrix> values(double[][] x) {
            return listener.values(subject.variables(new Candidate(x, form.zeroMultipliers())));
        }
    }

    /** Adds the iterations of the search for a feasible point to the same history. */
    private final class FeasibilitySearch implements Listener {
        @Override
        public void heard(Report report, double seconds, Function<Candidate, double[][]> backward) {
            listener.heard(
                    report.as(report.phase() + ", seeking a feasible point", report.innerSteps()),
                    seconds - offClock,
                    backward);
        }

        @Override
        public Map<String, Matrix> values(double[][] variables) {
            return listener.values(variables);
        }

        @Override
        public double secondsOffClock() {
            return listener.secondsOffClock();
        }
    }
}
