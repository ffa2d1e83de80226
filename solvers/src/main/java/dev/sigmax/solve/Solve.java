package dev.sigmax.solve;

import dev.sigmax.base.Lazy;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.certify.Score;
import dev.sigmax.internal.compile.factor.Unsuited;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.run.Catalogue;
import dev.sigmax.internal.run.Driver;
import dev.sigmax.internal.run.Prepared;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One solve of a model, from its compilation to its solution. */
final class Solve {
    private static final int SMALL = 20_000;

    private final long start = System.nanoTime();
    private final Work before = Work.total();
    private final Model model;
    private final Statement statement;
    private final Tunable<?> method;
    private final Lazy<Prepared> prepared;
    private @Nullable FactoredPlan factored;
    private @Nullable String unsuited;
    private @Nullable Leg first;
    private @Nullable Candidate suggested;

    /** A formulation, and what runs on it. */
    private record Leg(Formulation formulation, Plan plan) {}

    Solve(Model model, Method method) {
        this.model = model;
        this.method = (Tunable<?>) method;
        var stated = model.statement();
        statement = stated;
        prepared = new Lazy<>(() -> Prepared.of(stated));
        try {
            factored = this.method.factoredPlan(statement);
            first = factored == null
                    ? explicitLeg()
                    : new Leg(new FactoredFormulation(statement, factored.factoring()), factored.plan());
        } catch (Unsuited reason) {
            unsuited = method.name() + " cannot solve this model: " + reason.getMessage() + ". Use automatic().";
        }
    }

    private Leg explicitLeg() {
        return new Leg(
                new Formulation.Explicit(prepared.get()),
                method.plan(prepared.get().form()));
    }

    private Leg first() {
        if (first == null) {
            throw new SigmaxException(Objects.requireNonNull(unsuited));
        }
        return first;
    }

    Plan plan() {
        return first().plan();
    }

    /** Whether an iteration takes no more than milliseconds. */
    boolean isSmall() {
        var form = first == null ? null : first.formulation().subject().form();
        return form == null || form.dimension() + form.rowCount() <= SMALL;
    }

    /** Why the method cannot solve this model, and which can; null if it can. */
    @Nullable
    String objection() {
        if (first == null || factored != null) {
            return unsuited;
        }
        var form = prepared.get().form();
        String objection = plan().stages().get(0).algorithm().objection(form);
        if (objection == null) {
            return null;
        }
        var able = Catalogue.callsFor(form);
        return plan().name(1) + " cannot solve this model: " + objection + "."
                + (able.isEmpty() ? "" : " Use " + String.join(" or ", able) + ".");
    }

    /** Starts from a solution if it is of the same variables, and the method has no start of its own. */
    void suggestStart(Solution earlier) {
        try {
            suggested = first().formulation().start(earlier.data());
        } catch (SigmaxException otherVariables) {
            suggested = null;
        }
    }

    Solution run() {
        String objection = objection();
        if (objection != null) {
            throw new SigmaxException(objection);
        }
        var leg = first();
        var limits = method.limits(leg.plan().usualLimit(), start);
        var earlier = method.earlier();
        var warm = earlier == null ? suggested : leg.formulation().start(earlier.data());
        var recorder = new Recorder(
                statement.factor(),
                leg.formulation(),
                method.tracks(),
                warm != null && !leg.plan().stages().get(0).algorithm().staysInside());
        var watcher = Watcher.CURRENT.get();
        watcher.started(leg.plan().name(1), limits.tolerance());
        try {
            var data = run(leg, limits, warm, recorder, "");
            if (factored != null
                    && factored.givesWay()
                    && Set.of(Status.STALLED, Status.FAILED).contains(data.status())) {
                data = runAfter(data, recorder);
            }
            var solution = new Solution(data, model);
            solution.warnings().forEach(watcher::warn);
            return solution;
        } finally {
            watcher.finished();
            Scratch.trim();
        }
    }

    /** Goes on from the factored method's answer, with the variables written out. */
    private SolutionData runAfter(SolutionData stalled, Recorder recorder) {
        var leg = explicitLeg();
        recorder.switchTo(leg.formulation());
        var limits = method.limits(leg.plan().usualLimit() + recorder.iterations(), start);
        return run(
                leg,
                new Driver.Limits(
                        limits.tolerance(), limits.maxIterations() - recorder.iterations(), limits.seconds(), start),
                stalled.point().isEmpty() ? null : leg.formulation().start(stalled),
                recorder,
                stalled.method() + ", then ");
    }

    private SolutionData run(Leg leg, Driver.Limits limits, @Nullable Candidate warm, Recorder recorder, String after) {
        var formulation = leg.formulation();
        var error = statement.error();
        var outcome = new Driver(
                        formulation.subject(), limits.withTolerance(error.tightened(limits.tolerance())), recorder)
                .run(leg.plan().stages(), warm);
        long finishing = System.nanoTime();
        var status = outcome.status();
        var score = status == Status.INFEASIBLE || status == Status.UNBOUNDED ? null : outcome.score();
        var answer = score == null ? null : formulation.answer(score.candidate());
        Map<String, Matrix> values = answer == null ? Map.of() : formulation.values(answer.variables());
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

        var warnings = status == Status.INFEASIBLE
                ? Conflict.named(statement, outcome.warnings(), outcome.seconds(), limits.seconds())
                : outcome.warnings();
        var certificate = certificate(status, score, limits.tolerance());
        boolean blurred = error.relative() > 0 && status == Status.OPTIMAL && certificate.gap() > limits.tolerance();
        return new SolutionData(
                blurred ? Status.STALLED : status,
                after + leg.plan().name(outcome.stages()),
                plan().reason(),
                certificate,
                outcome.seconds() + (System.nanoTime() - finishing) / 1e9,
                effort,
                recorder.history(),
                Stream.of(statement.warnings(), warnings, recorder.warnings(), error.warnings(limits.tolerance()))
                        .flatMap(List::stream)
                        .toList(),
                values,
                answer == null ? List.of() : formulation.point(answer.variables()),
                answer == null ? List.of() : answer.multipliers());
    }

    private SolutionData.Certificate certificate(Status status, @Nullable Score score, double tolerance) {
        double factor = statement.factor();
        if (score != null) {
            var error = statement.error();
            return new SolutionData.Certificate(
                    factor * score.objective() + 0.0,
                    error.widenedBound(factor * (factor > 0 ? score.lower() : score.upper()), -1) + 0.0,
                    error.widenedBound(factor * (factor > 0 ? score.upper() : score.lower()), 1) + 0.0,
                    factor * score.dualObjective() + 0.0,
                    score.primalResidual(),
                    score.dualResidual(),
                    error.widenedGap(score.gap()),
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
