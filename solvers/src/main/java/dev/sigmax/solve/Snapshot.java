package dev.sigmax.solve;

import dev.sigmax.base.Lazy;
import dev.sigmax.data.Matrix;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A method's current iterate, in the model's own variables and units. It need not be feasible. */
public final class Snapshot {
    private final Iteration step;
    private final Supplier<List<SolutionData.Keyed>> point;
    private final Supplier<Map<String, Matrix>> values;

    /** Nothing is converted until it is asked for. */
    Snapshot(Iteration step, Formulation formulation, Supplier<double[][]> variables) {
        this.step = step;
        var x = new Lazy<>(variables);
        point = new Lazy<>(() -> formulation.point(x.get()));
        values = new Lazy<>(() -> formulation.values(x.get()));
    }

    /** A variable or another named result, as a solution would give it. */
    public Matrix value(String name) {
        return Values.named("The iterate", values.get(), point.get(), name);
    }

    /** Any expression or function of the variables. */
    public Matrix value(Quantity expression) {
        return Values.of(expression, "The iterate", point.get(), this::names);
    }

    /** The names that {@link #value(String)} knows. */
    public List<String> names() {
        return Values.names(values.get(), point.get());
    }

    /** This step's record in the history, with the method's own estimates and its penalty. */
    public Iteration step() {
        return step;
    }
}
