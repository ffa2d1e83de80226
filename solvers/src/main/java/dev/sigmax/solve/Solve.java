package dev.sigmax.solve;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.linalg.Scratch;
import dev.sigmax.internal.linalg.Work;
import dev.sigmax.internal.methods.Driver;
import dev.sigmax.internal.methods.Footprint;
import dev.sigmax.internal.problem.Candidate;
import dev.sigmax.internal.problem.Score;
import dev.sigmax.internal.problem.Split;
import dev.sigmax.internal.problem.Statement;
import java.util.ArrayList;
import java.util.Arrays;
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
    private final Split split;

    Solve(Model model) {
        this.model = model;
        statement = model.statement();
        split = new Split(statement.problem());
        Footprint.require(split.form());
    }

    /** Whether an iteration takes no more than milliseconds. */
    boolean isSmall() {
        return split.form().dimension() + split.form().rowCount() <= SMALL;
    }

    /** Why a method cannot solve this model, and which can; null if it can. */
    @Nullable
    String objection(Tunable<?> method) {
        String objection = method.on(split.form()).algorithm().objection(split.form());
        if (objection == null) {
            return null;
        }
        var able = Map.of(
                        "adm()",
                        Methods.adm(),
                        "sndppa()",
                        Methods.sndppa(),
                        "smoothingNewton()",
                        Methods.smoothingNewton(),
                        "augmentedLagrangian()",
                        Methods.augmentedLagrangian(),
                        "majorizedPenalty()",
                        Methods.majorizedPenalty())
                .entrySet()
                .stream()
                .filter(entry -> entry.getValue().algorithm().objection(split.form()) == null)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        return method.name() + " cannot solve this model: " + objection + "."
                + (able.isEmpty() ? "" : " Use " + String.join(" or ", able) + ".");
    }

    Solution run(Tunable<?> given) {
        var method = given.on(split.form());
        String objection = objection(method);
        if (objection != null) {
            throw new SigmaxException(objection);
        }
        var algorithm = method.algorithm();
        var limits = method.limits(algorithm, start);
        var earlier = method.earlier();
        var warm = earlier == null ? null : warmStart(earlier.data());
        var history = new ArrayList<Iteration>();
        var watcher = Watcher.CURRENT.get();
        watcher.started(method.name(), limits.tolerance());
        try {
            var outcome = new Driver(split, algorithm, limits)
                    .run(
                            warm,
                            (report, seconds) -> history.add(new Iteration(
                                    history.size() + 1,
                                    report.phase() + (warm != null && history.isEmpty() ? ", from a warm start" : ""),
                                    seconds,
                                    statement.factor() * report.objective(),
                                    report.primal(),
                                    report.dual(),
                                    report.gap(),
                                    report.penalty(),
                                    report.innerSteps())));
            var solution = new Solution(data(method, limits.tolerance(), outcome, history), model);
            solution.warnings().forEach(watcher::warn);
            return solution;
        } finally {
            watcher.finished();
            Scratch.trim();
        }
    }

    private Candidate warmStart(SolutionData earlier) {
        var unknowns = statement.problem().unknowns();
        var sizes = Arrays.stream(earlier.point()).mapToInt(part -> part.length).toArray();
        if (!Arrays.equals(sizes, statement.problem().sizes())) {
            throw new SigmaxException("The warm start does not fit this model, whose variables are "
                    + Words.list(unknowns.stream()
                            .map(unknown -> unknown.name() + " (" + unknown.shape() + ")")
                            .toList())
                    + ": pass a solution of a model with the same variables.");
        }
        var z = split.form().zeroMultipliers();
        var old = earlier.multipliers();
        Arrays.setAll(z, i -> i < old.length && old[i].length == z[i].length ? old[i] : z[i]);
        return new Candidate(split.fromUser(earlier.point()), z);
    }

    private SolutionData data(Tunable<?> method, double tolerance, Driver.Outcome outcome, List<Iteration> history) {
        long finishing = System.nanoTime();
        var score = outcome.score();
        var status = outcome.status();
        boolean hasPoint = score != null && status != Status.INFEASIBLE && status != Status.UNBOUNDED;
        double none = status == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : status == Status.UNBOUNDED ? Double.NEGATIVE_INFINITY : Double.NaN;
        var shown = score != null && hasPoint
                ? score
                : new Score(
                        new double[0][],
                        new double[0][],
                        none,
                        Double.isNaN(none) ? Double.NEGATIVE_INFINITY : none,
                        Double.isNaN(none) ? Double.POSITIVE_INFINITY : none,
                        none,
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        false);
        Map<String, Matrix> values = hasPoint ? statement.values().apply(shown.x()) : Map.of();
        double factor = statement.factor();
        var certificate = new SolutionData.Certificate(
                factor * shown.objective(),
                factor * (factor > 0 ? shown.lower() : shown.upper()),
                factor * (factor > 0 ? shown.upper() : shown.lower()),
                factor * shown.dualObjective(),
                shown.primalResidual(),
                shown.dualResidual(),
                shown.gap(),
                tolerance);
        var work = Work.total().since(before);
        double seconds = outcome.seconds() + (System.nanoTime() - finishing) / 1e9;
        var effort = new Effort(
                work.events(Work.Kind.DECOMPOSITION),
                work.events(Work.Kind.FACTORIZATION),
                work.events(Work.Kind.MAP_PRODUCT),
                work.events(Work.Kind.NEWTON_STEP),
                work.events(Work.Kind.KRYLOV_STEP),
                work.seconds(Work.Kind.DECOMPOSITION),
                work.seconds(Work.Kind.FACTORIZATION),
                work.seconds(Work.Kind.PRODUCT));
        return new SolutionData(
                status,
                Choice.ran(method, history),
                certificate,
                seconds,
                effort,
                List.copyOf(history),
                Stream.concat(statement.warnings().stream(), outcome.warnings().stream())
                        .toList(),
                values,
                shown.x(),
                shown.z());
    }
}
