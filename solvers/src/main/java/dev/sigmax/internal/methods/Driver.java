package dev.sigmax.internal.methods;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Score;
import dev.sigmax.internal.problem.Scorer;
import dev.sigmax.internal.problem.Split;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs any method. It owns limits, interruption, history and progress, and leaves every verdict to the scorer. */
public final class Driver {
    /** The limits of a run. The clock began at {@code startNanos}, before the model was compiled. */
    public record Limits(double tolerance, int maxIterations, double seconds, long startNanos) {}

    /** The end of a run. There is no score where there is no point: after a failure at once, or a plain contradiction. */
    public record Outcome(Status status, @Nullable Score score, List<String> warnings, double seconds) {}

    /** Hears of each iteration, with the seconds since the start. */
    public interface Listener {
        void heard(Report report, double seconds);
    }

    /** A point that passes but is not exactly feasible is improved until the estimates are this much smaller. */
    private static final double RESTORATION_EFFORT = 1e-3;

    /**
     * With a strongly convex objective the gap falls like the square of the estimates, so the scorer is first called this
     * much earlier. That is done only where one more step would cost more than an instant.
     */
    private static final double EARLY_LOOK = 30;

    private static final int COSTLY_DIMENSION = 10_000;

    private final Split split;
    private final Algorithm algorithm;
    private final Limits limits;
    private final Watcher watcher = Watcher.CURRENT.get();
    private final Scorer scorer;
    private final Divergence divergence;
    private final List<String> warnings = new ArrayList<>();
    private double target;
    private double offClock;
    private @Nullable Report latest;
    private @Nullable Report best;
    private @Nullable Score score;
    private boolean bestIsScored;

    public Driver(Split split, Algorithm algorithm, Limits limits) {
        this.split = split;
        this.algorithm = algorithm;
        this.limits = limits;
        scorer = new Scorer(split, watcher::stopRequested);
        divergence = new Divergence(split.form());
        var form = split.form();
        boolean secondOrder = form.isConvex() && form.hasSmoothDual() && form.dimension() > COSTLY_DIMENSION;
        target = limits.tolerance() * (secondOrder ? EARLY_LOOK : 1);
    }

    private double seconds() {
        return (System.nanoTime() - limits.startNanos()) / 1e9 - offClock;
    }

    private boolean stopped() {
        return watcher.stopRequested() || seconds() >= limits.seconds();
    }

    public Outcome run(@Nullable Candidate start, Listener listener) {
        if (split.contradiction() != null) {
            return new Outcome(
                    Status.INFEASIBLE,
                    null,
                    List.of("The constraints conflict: " + split.contradiction() + "."),
                    seconds());
        }
        Status status;
        try {
            status = iterate(algorithm.start(new Run(split.form(), start, () -> target, this::stopped)), listener);
        } catch (SigmaxException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError | AssertionError e) {
            warnings.add("The method failed: " + (e instanceof ArithmeticException ? e.getMessage() : e) + ".");
            status = Status.FAILED;
        }
        if (best != null && !bestIsScored) {
            judge(best);
        }
        if (status == Status.STALLED && isFarOff()) {
            var proof = Divergence.search(split.form().relaxation(), latest, this::stopped);
            status = proof != null && (proof.infeasible() || split.form().isConvex()) ? proved(proof) : status;
        }
        return new Outcome(verdict(status), score, warnings, seconds());
    }

    private Status iterate(Stepper stepper, Listener listener) {
        boolean convex = split.form().isConvex();
        for (int iteration = 1; ; iteration++) {
            var report = stepper.next();
            offClock = stepper.secondsOffClock();
            if (report == null) {
                return stopped() ? halt() : Status.STALLED;
            }
            latest = report;
            listener.heard(report, seconds());
            watcher.progressed(iteration, seconds(), report.objective(), report.residual());
            if (best == null || !convex || report.residual() <= best.residual()) {
                best = report;
                bestIsScored = false;
            }
            if (convex && report.residual() <= target && isSettled(report)) {
                return Status.OPTIMAL;
            }
            var proof = convex ? divergence.check(iteration, report) : null;
            if (proof != null) {
                return proved(proof);
            }
            if (stopped()) {
                return halt();
            }
            if (iteration >= limits.maxIterations()) {
                return Status.ITERATION_LIMIT;
            }
        }
    }

    /** Whether the best point leaves room for doubt that there is an optimum at all. */
    private boolean isFarOff() {
        return score == null
                || score.primalResidual() > limits.tolerance()
                || (split.form().isConvex() && score.dualResidual() > limits.tolerance());
    }

    private Status proved(Divergence.Proof proof) {
        warnings.add(proof.explanation());
        return proof.infeasible() ? Status.INFEASIBLE : Status.UNBOUNDED;
    }

    private Status halt() {
        return watcher.stopRequested() ? Status.INTERRUPTED : Status.TIME_LIMIT;
    }

    /** Calls the scorer. If it is not satisfied, the next call waits until the estimates have fallen as far again. */
    private boolean isSettled(Report report) {
        var judged = judge(report);
        double shortfall = judged.error() / limits.tolerance();
        if (shortfall <= 1 && (!judged.unrestored() || report.residual() <= RESTORATION_EFFORT * limits.tolerance())) {
            return true;
        }
        target = report.residual() * (shortfall <= 1 ? 0.03 : Math.max(0.1, Math.min(0.7, 0.9 / shortfall)));
        return false;
    }

    @SuppressWarnings("ReferenceEquality")
    private Score judge(Report report) {
        var judged = scorer.score(report.candidate().get());
        score = score == null || judged.error() <= Math.max(score.error(), limits.tolerance()) ? judged : score;
        bestIsScored |= report == best;
        return judged;
    }

    private Status verdict(Status status) {
        if (score == null || status == Status.INFEASIBLE || status == Status.UNBOUNDED || status == Status.FAILED) {
            return status;
        }
        if (score.upper() == Double.POSITIVE_INFINITY
                && (score.unrestored() || !split.form().isConvex())) {
            warnings.add("No point was found that meets the constraints exactly: this one misses them by "
                    + Words.number(score.primalResidual(), 2) + ", relative to the data.");
        }
        if (score.error() <= limits.tolerance() && status != Status.INTERRUPTED) {
            return Status.OPTIMAL;
        }
        if (status == Status.STALLED && score.primalResidual() <= limits.tolerance()) {
            if (algorithm.isHeuristic()) {
                return Status.FEASIBLE;
            }
            // The objective is flat at a stationary point, so its error is the square of the residual.
            if (!split.form().isConvex() && scorer.stationarity(score) <= Math.sqrt(limits.tolerance())) {
                return Status.STATIONARY;
            }
        }
        return status;
    }
}
