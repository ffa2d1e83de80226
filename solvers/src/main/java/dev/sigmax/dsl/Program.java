package dev.sigmax.dsl;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Words;
import dev.sigmax.internal.expr.Node;
import dev.sigmax.internal.expr.Statement;
import dev.sigmax.internal.problem.Variable;
import dev.sigmax.solve.Model;
import dev.sigmax.view.Formula;
import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A model written in the modelling language: an objective, and the constraints so far. */
public final class Program extends Model {
    private static final int CONSTRAINTS_SHOWN = 8;

    private final Convex objective;
    private final boolean maximize;

    /** The model that this one adds constraints to, so that adding one does not copy the others. */
    private final @Nullable Program earlier;

    private final List<Constraint> added;

    private Program(Convex objective, boolean maximize, @Nullable Program earlier, List<Constraint> added) {
        this.objective = objective;
        this.maximize = maximize;
        this.earlier = earlier;
        this.added = added;
    }

    static Program of(Convex objective, boolean maximize) {
        // This refuses two variables of one name in the objective where it is written.
        Statement.variables(Node.reachedFrom(List.of(objective.node)));
        return new Program(objective, maximize, null, List.of());
    }

    /** This model with more constraints. */
    public Program subjectTo(Constraint... more) {
        return subjectTo(List.of(more));
    }

    /** This model with a list of more constraints. */
    public Program subjectTo(List<Constraint> more) {
        return new Program(objective, maximize, this, List.copyOf(more));
    }

    private List<Constraint> constraints() {
        var batches = new ArrayDeque<List<Constraint>>();
        for (Program program = this; program != null; program = program.earlier) {
            batches.push(program.added);
        }
        return batches.stream().flatMap(List::stream).toList();
    }

    @Internal
    @Override
    public Statement statement() {
        return new Statement(
                (maximize ? objective.negate() : objective).node,
                constraints().stream().map(Constraint::relation).toList(),
                maximize ? -1 : 1);
    }

    @Override
    public Formula formula() {
        var constraints = constraints();
        var variables = statement().variables();
        String caption =
                variables.stream().limit(CONSTRAINTS_SHOWN).map(Program::size).collect(Collectors.joining("; "))
                        + (variables.size() > CONSTRAINTS_SHOWN
                                ? "; " + Words.count(variables.size(), "variable") + " in all"
                                : "")
                        + (constraints.size() > CONSTRAINTS_SHOWN
                                ? "; " + Words.count(constraints.size(), "constraint") + " in all"
                                : "");
        var written = objective.node.notation();
        return Typesetting.problem(
                maximize ? "maximize" : "minimize",
                new Formula(written.latex(), written.text(), caption),
                constraints.stream()
                        .limit(CONSTRAINTS_SHOWN)
                        .map(Constraint::notation)
                        .map(one -> new Formula(one.latex(), one.text(), ""))
                        .toList());
    }

    private static String size(Variable variable) {
        var shape = variable.shape();
        return variable.name() + ": " + (shape.symmetric() && !shape.isComplex() ? "symmetric " : "")
                + (shape.columns() == 1
                        ? Words.count(shape.rows(), shape.isComplex() ? "complex entry" : "entry")
                        : shape);
    }
}
