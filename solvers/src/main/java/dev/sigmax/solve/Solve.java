package dev.sigmax.solve;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.certify.Score;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.run.Catalogue;
import dev.sigmax.internal.run.Driver;
import dev.sigmax.internal.run.Prepared;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One solve of a model, from its compilation to its solution. */
final class Solve {
    private static final int SMALL = 20_000;

    private final long start = System.nanoTime();
    private final Work before = Work.total();
    private final Model model;
    private final Statement statement;
    private final Prepared prepared;
    private final Tunable<?> method;
    private final Plan plan;
    private @Nullable Candidate suggested;

    Solve(Model model, Method method) {
        this.model = model;
        this.method = (Tunable<?>) method;
        statement = model.statement();
        prepared = Prepared.of(statement);
        plan = this.method.plan(prepared.form());
    }

    Plan plan() {
        return plan;
    }

    /** Whether an iteration takes no more than milliseconds. */
    boolean isSmall() {
        return prepared.form().dimension() + prepared.form().rowCount() <= SMALL;
    }

    /** Why the method cannot solve this model, and which can; null if it can. */
    @Nullable
    String objection() {
        String objection = plan.stages().get(0).algorithm().objection(prepared.form());
        if (objection == null) {
            return null;
        }
        var able = Catalogue.callsFor(prepared.form());
        return plan.name(1) + " cannot solve this model: " + objection + "."
                + (able.isEmpty() ? "" : " Use " + String.join(" or ", able) + ".");
    }

    /** Starts from a solution if it is of the same variables, and the method has no start of its own. */
    void suggestStart(Solution earlier) {
        try {
            suggested = WarmStart.of(earlier.data(), prepared.merging());
        } catch (SigmaxException otherVariables) {
            suggested = null;
        }
    }

    Solution run() {
        String objection = objection();
        if (objection != null) {
            throw new SigmaxException(objection);
        }
        var limits = method.limits(plan.usualLimit(), start);
        var earlier = method.earlier();
        var warm = earlier == null ? suggested : WarmStart.of(earlier.data(), prepared.merging());
        var recorder = new Recorder(
                prepared.compiled(),
                method.tracks(),
                warm != null && !plan.stages().get(0).algorithm().staysInside());
        var watcher = Watcher.CURRENT.get();
        watcher.started(plan.name(1), limits.tolerance());
        try {
            var outcome =
                    new Driver(prepared.merging(), statement.repairs(), limits, recorder).run(plan.stages(), warm);
            var solution = new Solution(data(limits, outcome, recorder), model);
            solution.warnings().forEach(watcher::warn);
            return solution;
        } finally {
            watcher.finished();
            Scratch.trim();
        }
    }

    private SolutionData data(Driver.Limits limits, Driver.Outcome outcome, Recorder recorder) {
        long finishing = System.nanoTime();
        var status = outcome.status();
        var score = status == Status.INFEASIBLE || status == Status.UNBOUNDED ? null : outcome.score();
        var answer = score == null
                ? new Candidate(new double[0][], new double[0][])
                : prepared.merging().backwardCoupling(score.candidate());
        Map<String, Matrix> values =
                score == null ? Map.of() : prepared.compiled().values(answer.x());
        var work = Work.total().since(before);
        var effort = new Effort(
                work.events(Work.Kind.DECOMPOSITION),
                work.events(Work.Kind.FACTORIZATION),
                work.events(Work.Kind.MAP_PRODUCT),
                work.events(Work.Kind.NEWTON_STEP),
                work.events(Work.Kind.KRYLOV_STEP),
                work.seconds(Work.Kind.DECOMPOSITION),
                work.seconds(Work.Kind.FACTORIZATION),
                work.seconds(Work.Kind.PRODUCT));
        var problem = prepared.merging().problem();
        var warnings = status == Status.INFEASIBLE
                ? Conflict.named(statement, outcome.warnings(), outcome.seconds(), limits.seconds())
                : outcome.warnings();
        return new SolutionData(
                status,
                plan.name(outcome.stages()),
                plan.reason(),
                certificate(status, score, limits.tolerance()),
                outcome.seconds() + (System.nanoTime() - finishing) / 1e9,
                effort,
                recorder.history(),
                Stream.of(statement.warnings(), warnings, recorder.warnings())
                        .flatMap(List::stream)
                        .toList(),
                values,
                WarmStart.point(problem, answer.x()),
                WarmStart.multipliers(problem, answer.z()));
    }

    private SolutionData.Certificate certificate(Status status, @Nullable Score score, double tolerance) {
        double factor = statement.factor();
        if (score != null) {
            return new SolutionData.Certificate(
                    factor * score.objective() + 0.0,
                    factor * (factor > 0 ? score.lower() : score.upper()) + 0.0,
                    factor * (factor > 0 ? score.upper() : score.lower()) + 0.0,
                    factor * score.dualObjective() + 0.0,
                    score.primalResidual(),
                    score.dualResidual(),
                    score.gap(),
                    tolerance);
        }
        double value = factor
                * (status == Status.INFEASIBLE
                        ? Double.POSITIVE_INFINITY
                        : status == Status.UNBOUNDED ? Double.NEGATIVE_INFINITY : Double.NaN);
        return new SolutionData.Certificate(
                value,
                Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value,
                Double.isNaN(value) ? Double.POSITIVE_INFINITY : value,
                value,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                tolerance);
    }
}
