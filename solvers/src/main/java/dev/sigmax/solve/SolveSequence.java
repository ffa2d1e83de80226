package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Watches a piece of code that is run again and again with slightly different data, as under a slider. Each of its
 * solves starts from the answer of the same solve in the run before.
 */
@Internal
public final class SolveSequence implements Watcher {
    private static final Set<Status> WITHOUT_AN_ANSWER =
            Set.of(Status.INFEASIBLE, Status.UNBOUNDED, Status.FAILED, Status.INTERRUPTED);

    private final Watcher outer;
    private final Map<Integer, Solution> answers;
    private final AtomicInteger count = new AtomicInteger();

    private SolveSequence(Watcher outer, Map<Integer, Solution> answers) {
        this.outer = outer;
        this.answers = answers;
    }

    /**
     * Runs the code once.
     *
     * @param answers the last answer of each solve, by its place in the run; it is kept up to date
     */
    public static void run(Map<Integer, Solution> answers, Runnable code) {
        var outer = CURRENT.get();
        CURRENT.set(new SolveSequence(outer, answers));
        try {
            code.run();
        } finally {
            CURRENT.set(outer);
        }
    }

    Solution solve(Model model, Method method) {
        int place = count.getAndIncrement();
        var solve = new Solve(model, method);
        var last = answers.get(place);
        if (last != null) {
            solve.suggestStart(last);
        }
        var solution = solve.run();
        if (!WITHOUT_AN_ANSWER.contains(solution.status())) {
            answers.put(place, solution);
        }
        return solution;
    }

    @Override
    public boolean stopRequested() {
        return outer.stopRequested();
    }

    @Override
    public void started(String method, double tolerance) {
        outer.started(method, tolerance);
    }

    @Override
    public void progressed(int iteration, double seconds, double objective, double residual) {
        outer.progressed(iteration, seconds, objective, residual);
    }

    @Override
    public void finished() {
        outer.finished();
    }

    @Override
    public void warn(String message) {
        outer.warn(message);
    }
}
