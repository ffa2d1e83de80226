package dev.sigmax.solve;

import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.expr.Linear;
import dev.sigmax.internal.expr.Relation;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.problem.Repairs;
import dev.sigmax.internal.run.Driver;
import dev.sigmax.internal.run.Prepared;
import dev.sigmax.internal.run.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Narrows an infeasible model down to a few constraints that conflict, by Chinneck's deletion filter on halves. A
 * constraint is left out only where the rest is proved infeasible without it, so the set that is named always conflicts.
 */
final class Conflict {
    /** The search may take this many times as long as the solve did, and at least this many seconds. */
    private static final double PATIENCE = 5;

    private final Statement statement;
    private final long deadline;
    private final Watcher watcher = Watcher.CURRENT.get();

    private Conflict(Statement statement, double seconds) {
        this.statement = statement;
        deadline = System.nanoTime() + (long) (1e9 * seconds);
    }

    /** The warnings of an infeasible solve, with the conflict put in the user's names if there are any. */
    static List<String> named(Statement statement, List<String> warnings, double spent, double limit) {
        if (statement.relations().stream().allMatch(relation -> relation.name().isEmpty())) {
            return warnings;
        }
        var kept = new Conflict(statement, Math.min(limit - spent, PATIENCE * Math.max(1, spent))).search();
        if (kept.isEmpty()) {
            return warnings;
        }
        String names =
                Words.list(kept.stream().map(Relation::toString).distinct().toList());
        String opening = "The constraints conflict: ";
        return Stream.concat(
                        Stream.of(opening + names + (kept.size() == 1 ? " cannot be met." : " cannot all be met.")),
                        warnings.stream().filter(warning -> !warning.startsWith(opening)))
                .toList();
    }

    private List<Relation> search() {
        var kept = statement.relations();
        for (int width = Math.max(1, kept.size() / 2); width > 0; width /= 2) {
            for (int from = 0; from < kept.size() && secondsLeft() > 0 && !watcher.stopRequested(); ) {
                var rest = new ArrayList<>(kept);
                rest.subList(from, Math.min(kept.size(), from + width)).clear();
                if (!rest.isEmpty() && isInfeasible(rest)) {
                    kept = rest;
                } else {
                    from += width;
                }
            }
        }
        return kept;
    }

    private double secondsLeft() {
        return (deadline - System.nanoTime()) / 1e9;
    }

    /** The objective stays under a weight of zero, since the domains of its functions constrain the variables too. */
    private boolean isInfeasible(List<Relation> relations) {
        var objective = statement.minimized();
        var prepared =
                Prepared.of(new Statement(objective.apply(new Linear.Multiple(0), objective.shape()), relations, 1));
        var method = (Tunable<?>) Methods.automatic().timeLimit(Math.max(Double.MIN_NORMAL, secondsLeft() / 2));
        var plan = method.plan(prepared.form());
        return Watcher.quietly(() -> new Driver(
                                        new Subject.Explicit(prepared.merging(), Repairs.NONE),
                                        method.limits(plan.usualLimit(), System.nanoTime()),
                                        (report, seconds, backward) -> {})
                                .run(plan.stages(), null))
                        .status()
                == Status.INFEASIBLE;
    }
}
