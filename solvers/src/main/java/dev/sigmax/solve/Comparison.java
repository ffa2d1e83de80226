package dev.sigmax.solve;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Plot;
import dev.sigmax.view.Table;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.List;

/** Several methods on one model, under one scorer. It shows as a table and a convergence chart. */
public final class Comparison implements Displayable {
    private static final double WARM_UP_SECONDS = 0.3;

    private final List<Solution> solutions;
    private final List<String> skipped;
    private final boolean maximizes;

    private Comparison(List<Solution> solutions, List<String> skipped, boolean maximizes) {
        this.solutions = solutions;
        this.skipped = skipped;
        this.maximizes = maximizes;
    }

    static Comparison of(Model model, List<Method> methods) {
        if (methods.isEmpty()) {
            throw new SigmaxException(
                    "There is nothing to compare: give methods, as in compare(model, adm(), sndppa()).");
        }
        warmUp(model, methods);
        var solutions = new ArrayList<Solution>();
        var skipped = new ArrayList<String>();
        for (var method : methods) {
            var solve = new Solve(model, method);
            String objection = solve.objection();
            if (objection != null) {
                skipped.add(objection);
            } else if (solutions.stream().noneMatch(solution -> solution.status() == Status.INTERRUPTED)) {
                solutions.add(solve.run());
            }
        }
        if (solutions.isEmpty()) {
            throw new SigmaxException(String.join(" ", skipped));
        }
        return new Comparison(List.copyOf(solutions), skipped, model.statement().factor() < 0);
    }

    /** On a small model, loading and compiling code takes longer than a solve, and the first method would pay for all. */
    private static void warmUp(Model model, List<Method> methods) {
        for (var method : methods) {
            var solve = new Solve(model, Tunable.rehearsal(method, WARM_UP_SECONDS));
            if (!solve.isSmall()) {
                return;
            }
            if (solve.objection() == null) {
                Watcher.quietly(solve::run);
            }
        }
    }

    /** The solutions, in the order of the methods that could solve the model. */
    public List<Solution> solutions() {
        return solutions;
    }

    /** One row for each method. */
    public Table table() {
        var table = Table.of(
                String.join(" ", skipped),
                "method",
                "status",
                "objective",
                maximizes ? "upper bound" : "lower bound",
                "gap",
                "iterations",
                "decompositions",
                "Newton steps",
                "seconds");
        for (var s : solutions) {
            table = table.row(
                    s.method(),
                    s.status(),
                    s.objective(),
                    maximizes ? s.upperBound() : s.lowerBound(),
                    s.gap(),
                    s.iterations(),
                    s.effort().decompositions(),
                    s.effort().newtonSteps(),
                    s.seconds());
        }
        return table.digits("gap", 2).digits("seconds", 3);
    }

    /** The residual against time. */
    public Plot plot() {
        return Convergence.plot(curves(), null, true);
    }

    /** A tracked column against time. */
    public Plot plot(String tracked) {
        return Convergence.plot(curves(), tracked, true);
    }

    /** The residual against the iteration, semi-logarithmic. Each step of a warm-up is drawn as an iteration. */
    public Plot plotByIteration() {
        return Convergence.plot(curves(), null, false);
    }

    /** A tracked column against the iteration. Inner steps lie between the whole numbers. */
    public Plot plotByIteration(String tracked) {
        return Convergence.plot(curves(), tracked, false);
    }

    private List<Convergence.Curve> curves() {
        return solutions.stream().map(Convergence.Curve::of).toList();
    }

    @Override
    public List<View> views() {
        return List.of(table(), plot());
    }

    @Override
    public String toString() {
        return table().toString();
    }
}
