package dev.sigmax.solve;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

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

    static Matrix of(Quantity expression, String owner, List<SolutionData.Keyed> point, Supplier<List<String>> names) {
        var byName = new HashMap<String, double[]>();
        point.forEach(one -> byName.put(one.key(), one.values()));
        return expression.graph().matrix(variable -> {
            var flat = byName.get(variable.name());
            if (flat == null || flat.length != variable.shape().size()) {
                throw new SigmaxException(owner + " has no value for " + variable.name() + " (" + variable.shape()
                        + "): use the variables of its model, which are " + Words.list(names.get()) + ".");
            }
            return flat;
        });
    }
}
