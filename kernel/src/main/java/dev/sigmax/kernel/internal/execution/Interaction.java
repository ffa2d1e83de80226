package dev.sigmax.kernel.internal.execution;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function of the positions of some inputs, whose value is shown anew whenever one of them moves. */
public record Interaction(List<Input> inputs, Function<double[], @Nullable Object> function) {
    /** The positions at which the inputs start. */
    public double[] start() {
        return inputs.stream().mapToDouble(Input::start).toArray();
    }

    /** Shows the function's value at some positions, if it has one. */
    public void show(double[] positions, Frontend frontend) {
        var value = function.apply(positions);
        if (value != null) {
            frontend.display(value);
        }
    }
}
