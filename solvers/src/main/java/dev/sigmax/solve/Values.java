package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.linalg.Shape;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Looks up the values at a point, which may be a solution or an iterate. {@code owner} begins the messages. */
@Internal
public final class Values {
    private Values() {}

    /** The value of this name. */
    public static Matrix named(String owner, Map<String, Matrix> values, String name) {
        var value = values.get(name);
        if (value == null) {
            throw new SigmaxException(owner + " has no value named \"" + name + "\": it has "
                    + Words.list(List.copyOf(values.keySet())) + ".");
        }
        return value;
    }

    /** The same, where a variable that is held as factors is written out now. */
    static Matrix named(String owner, Map<String, Matrix> values, List<SolutionData.Keyed> point, String name) {
        for (var held : point) {
            var shape = held.factored();
            if (shape != null && held.key().equals(name) && !values.containsKey(name)) {
                var names = factorNames(name, shape, point.size());
                var labels = names.stream()
                        .map(factor -> named(owner, values, factor).rowLabels())
                        .toList();
                String left = '"' + names.get(0) + '"';
                String right = '"' + names.get(names.size() - 1) + '"';
                return Storage.matrix(
                                shape.field(),
                                held.factors()
                                        .expand(
                                                name,
                                                ": it is " + left + " times the "
                                                        + (shape.isComplex() ? "adjoint" : "transpose") + " of " + right
                                                        + ", so ask for " + (shape.symmetric() ? "that" : "those")))
                        .withLabels(labels.get(0), labels.get(labels.size() - 1));
            }
        }
        return named(owner, values, name);
    }

    /** The names that have a value, or can be given one. */
    static List<String> names(Map<String, Matrix> values, List<SolutionData.Keyed> point) {
        return Stream.concat(
                        point.stream()
                                .filter(held -> held.factored() != null && !values.containsKey(held.key()))
                                .map(SolutionData.Keyed::key),
                        values.keySet().stream())
                .toList();
    }

    /** What the factors of one of a model's variables are called. */
    static List<String> factorNames(String variable, Shape shape, int variableCount) {
        return (shape.symmetric() ? Stream.of("factor") : Stream.of("left", "right"))
                .map(name -> variableCount == 1 && !name.equals(variable) ? name : variable + " " + name)
                .toList();
    }

    static Matrix of(Quantity expression, String owner, List<SolutionData.Keyed> point, Supplier<List<String>> names) {
        var byName = SolutionData.Keyed.byKey(point);
        return expression.graph().matrix(variable -> {
            var stored = byName.get(variable.name());
            if (stored == null || stored.size() != variable.shape().dimension()) {
                throw new SigmaxException(owner + " has no value for " + variable.name() + " (" + variable.shape()
                        + "): use the variables of its model, which are " + Words.list(names.get()) + ".");
            }
            return stored.flat();
        });
    }
}
