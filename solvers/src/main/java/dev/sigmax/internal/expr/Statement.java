package dev.sigmax.internal.expr;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.internal.problem.Repairs;
import dev.sigmax.internal.problem.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A model as data, before it is compiled: what to optimize, and how to put the answer in the user's terms.
 *
 * @param factor the objective that is shown over the one that is minimized; negative for a maximization
 * @param presenter derives the results to show from the variables' values
 */
public record Statement(
        Node minimized,
        List<Relation> relations,
        double factor,
        Repairs repairs,
        UnaryOperator<Map<String, Matrix>> presenter,
        List<String> warnings,
        DataError error) {

    /** A statement that shows its variables as they are. */
    public Statement(Node minimized, List<Relation> relations, double factor) {
        this(minimized, relations, factor, Repairs.NONE, values -> values, List.of(), DataError.NONE);
    }

    public Statement withRepairs(Repairs others) {
        return new Statement(minimized, relations, factor, others, presenter, warnings, error);
    }

    public Statement withError(DataError ofData) {
        return new Statement(minimized, relations, factor, repairs, presenter, warnings, ofData);
    }

    public Statement times(double scale) {
        return new Statement(minimized, relations, factor * scale, repairs, presenter, warnings, error);
    }

    /** Derives other results to show. */
    public Statement presenting(UnaryOperator<Map<String, Matrix>> derive) {
        return new Statement(
                minimized,
                relations,
                factor,
                repairs,
                values -> derive.apply(presenter.apply(values)),
                warnings,
                error);
    }

    public Statement warning(List<String> more) {
        return new Statement(
                minimized,
                relations,
                factor,
                repairs,
                presenter,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                error);
    }

    /** The objective, and then each constraint's expression. */
    public List<Node> roots() {
        return Stream.concat(Stream.of(minimized), relations.stream().map(Relation::argument))
                .toList();
    }

    /** The user's variables, in their order. */
    public List<Variable> variables() {
        return variables(Node.reachedFrom(roots()));
    }

    /** The variables that some nodes hold, in their order. Two different ones must not share a name. */
    public static List<Variable> variables(List<Node> nodes) {
        var byName = new LinkedHashMap<String, Variable>();
        for (var node : nodes) {
            if (node.operation() instanceof Operation.Leaf leaf) {
                byName.merge(leaf.variable().name(), leaf.variable(), Statement::same);
            }
        }
        return List.copyOf(byName.values());
    }

    private static Variable same(Variable first, Variable second) {
        if (!first.equals(second)) {
            throw new SigmaxException("Two different variables are named \"" + first.name() + "\", " + first.shape()
                    + " and " + second.shape() + ": give each its own name, or use one of them throughout.");
        }
        return first;
    }

    /** All that defines it, as text, numbers, matrices, maps and functions, for a fingerprint. */
    public List<Object> contents() {
        var contents = Node.contents(roots());
        relations.forEach(relation -> contents.addAll(relation.range().contents()));
        contents.add(factor);
        return contents;
    }
}
