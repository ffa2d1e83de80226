package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.methods.Regularity;
import dev.sigmax.internal.run.Prepared;
import dev.sigmax.view.Card;
import dev.sigmax.view.Displayable;
import dev.sigmax.view.Plot;
import dev.sigmax.view.View;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer with its proof. It shows as a card. */
public final class Solution implements Displayable {
    private final SolutionData data;
    private final @Nullable Model model;

    Solution(SolutionData data, @Nullable Model model) {
        this.data = data;
        this.model = model;
    }

    /** Its contents as plain data. */
    @Internal
    public SolutionData data() {
        return data;
    }

    /** How the solve ended. */
    public Status status() {
        return data.status();
    }

    /** The name of the method that found it. */
    public String method() {
        return data.method();
    }

    /** The objective at the returned point. When minimizing, +∞ if infeasible and −∞ if unbounded. */
    public double objective() {
        return data.certificate().objective();
    }

    /** A lower bound on the optimal value, proved up to rounding whatever the status; −∞ if there is none. */
    public double lowerBound() {
        return data.certificate().lowerBound();
    }

    /** An upper bound on the optimal value, proved up to rounding whatever the status; +∞ if there is none. */
    public double upperBound() {
        return data.certificate().upperBound();
    }

    /** The dual objective. It is a bound only if the multipliers could be made exactly feasible. */
    public double dualObjective() {
        return data.certificate().dualObjective();
    }

    /** The distance between the objective and the dual objective, relative to the objective. */
    public double gap() {
        return data.certificate().gap();
    }

    /** How far the returned point is from the constraints, relative to the data. */
    public double primalResidual() {
        return data.certificate().primalResidual();
    }

    /** How far the multipliers behind the dual objective are from feasibility, relative to the data. */
    public double dualResidual() {
        return data.certificate().dualResidual();
    }

    /** A variable or another named result, with the input's labels. */
    public Matrix value(String name) {
        requirePoint();
        return Values.named("The solution", data.values(), data.point(), name);
    }

    /** Any expression or function of the variables. An argument outside a function's domain counts as the nearest inside. */
    public Matrix value(Quantity expression) {
        requirePoint();
        return Values.of(expression, "The solution", data.point(), this::names);
    }

    /** The names that {@link #value(String)} knows. */
    public List<String> names() {
        return Values.names(data.values(), data.point());
    }

    /**
     * One multiplier for each constraint, in order and in its shape. That of an inequality, a cone or a norm bound is
     * not negative. That of {@code a.eq(b)} is the z in the Lagrangian f + ⟨z, a − b⟩, where f is what is minimized.
     */
    public List<Matrix> multipliers() {
        var prepared = Prepared.of(liveStatement());
        return prepared.multipliers(WarmStart.of(data, prepared.merging()));
    }

    /** The multiplier of one of the model's constraints. */
    public Matrix multiplier(Restriction constraint) {
        int index = liveStatement().relations().indexOf(constraint.relation());
        if (index < 0) {
            throw new SigmaxException(
                    constraint + " is not among this model's constraints: pass the one that subjectTo was given.");
        }
        return multipliers().get(index);
    }

    /** Multiplicity, strict complementarity and nondegeneracy: why a Newton method was fast or slow here. */
    public Diagnosis diagnosis() {
        var merging = Prepared.of(liveStatement()).merging();
        return new Diagnosis(Regularity.of(
                merging.result(),
                WarmStart.of(data, merging),
                Math.max(gap(), Math.max(primalResidual(), dualResidual()))));
    }

    private Statement liveStatement() {
        requirePoint();
        if (model == null) {
            throw new SigmaxException(
                    "This solution was loaded without its model: solve the model with it as a warm start.");
        }
        return model.statement();
    }

    private void requirePoint() {
        if (data.point().isEmpty()) {
            throw new SigmaxException("There is no point to give, because the status is " + status() + ". "
                    + String.join(" ", warnings()));
        }
    }

    /** The number of outer iterations. A first-order warm start counts as one. */
    public int iterations() {
        return data.history().isEmpty()
                ? 0
                : data.history().get(data.history().size() - 1).number();
    }

    /** The wall time of the whole solve, set-up and certificate included. */
    public double seconds() {
        return data.seconds();
    }

    /** Counts of decompositions and steps, and where the time went. */
    public Effort effort() {
        return data.effort();
    }

    /** One record for each iteration. If the method tracks anything, each warm-up step and inner step has one too. */
    public List<Iteration> history() {
        var all = data.history();
        return all.size() == iterations() || !trackedNames().isEmpty()
                ? all
                : all.stream()
                        .filter(step -> step.kind() == Iteration.Kind.ITERATION)
                        .toList();
    }

    /** A column that {@link Method#track} added, with one row for each record of the history. */
    public Matrix tracked(String name) {
        Convergence.requireTracked(name, trackedNames());
        return Matrix.column(data.history().stream()
                        .mapToDouble(step -> step.tracked().getOrDefault(name, Double.NaN))
                        .toArray())
                .withLabels(List.of(), List.of(name));
    }

    private List<String> trackedNames() {
        return data.history().isEmpty()
                ? List.of()
                : List.copyOf(data.history().get(0).tracked().keySet());
    }

    /** What the user should know. */
    public List<String> warnings() {
        return data.warnings();
    }

    /** The residual against time. */
    public Plot plot() {
        return Convergence.plot(List.of(Convergence.Curve.of(this)), null, true);
    }

    /** A tracked column against time. */
    public Plot plot(String tracked) {
        return Convergence.plot(List.of(Convergence.Curve.of(this)), tracked, true);
    }

    /** The residual against the iteration, semi-logarithmic. Each step of a warm-up is drawn as an iteration. */
    public Plot plotByIteration() {
        return Convergence.plot(List.of(Convergence.Curve.of(this)), null, false);
    }

    /** A tracked column against the iteration. Inner steps lie between the whole numbers. */
    public Plot plotByIteration(String tracked) {
        return Convergence.plot(List.of(Convergence.Curve.of(this)), tracked, false);
    }

    @Override
    public List<View> views() {
        return List.of(card());
    }

    /** Whether the gap is measured against the objective, as it is unless the optimum may be zero. */
    private boolean isRelative() {
        double size = Math.max(Math.abs(objective()), Math.abs(dualObjective()));
        return !(gap() * size < Math.abs(objective() - dualObjective()) / 2);
    }

    private Card card() {
        var facts = new ArrayList<Card.Fact>();
        var remarks = new ArrayList<>(warnings());
        facts.add(new Card.Fact("objective", Words.number(objective(), 9)));
        if (!data.point().isEmpty()) {
            boolean proved = Double.isFinite(lowerBound()) && Double.isFinite(upperBound());
            facts.add(
                    proved
                            ? new Card.Fact(
                                    "proved bounds",
                                    Words.number(lowerBound(), 9) + " to " + Words.number(upperBound(), 9))
                            : new Card.Fact("dual objective", Words.number(dualObjective(), 9)));
            facts.add(new Card.Fact(isRelative() ? "relative gap" : "gap around zero", Words.number(gap(), 2)));
            if (!proved) {
                facts.add(new Card.Fact(
                        "residuals",
                        Words.number(primalResidual(), 2) + " primal, " + Words.number(dualResidual(), 2) + " dual"));
                remarks.add(
                        Double.isFinite(lowerBound())
                                ? "The lower bound is proved; an upper bound is not proved."
                                : Double.isFinite(upperBound())
                                        ? "The upper bound is proved; a lower bound is not proved."
                                        : "The bound is not proved: the gap is the distance to the dual objective.");
            }
        }
        facts.add(new Card.Fact("method", method() + ", " + Words.count(iterations(), "iteration")));
        if (!data.reason().isEmpty()) {
            facts.add(new Card.Fact("chosen because", data.reason()));
        }
        facts.add(new Card.Fact("time", Words.number(seconds(), 3) + " s"));
        var tone = switch (status()) {
            case OPTIMAL -> Card.Tone.GOOD;
            case INFEASIBLE, UNBOUNDED, FAILED -> Card.Tone.BAD;
            default -> Card.Tone.NEUTRAL;
        };
        return new Card(status().name(), tone, facts, remarks);
    }

    @Override
    public String toString() {
        return card().toString();
    }
}
