package dev.sigmax.kernel;

import dev.sigmax.kernel.internal.execution.Input;
import java.util.function.DoubleFunction;

/**
 * A slider or a choice, for {@code interact}.
 *
 * @param <T> the type of its values
 */
public sealed class Control<T> permits Slider {
    private final Input input;
    private final DoubleFunction<T> values;

    Control(Input input, DoubleFunction<T> values) {
        this.input = input;
        this.values = values;
    }

    final Input input() {
        return input;
    }

    final T at(double position) {
        return values.apply(position);
    }

    @Override
    public final String toString() {
        return "A control for " + input.name() + ": give it to interact, with a function of its value.";
    }
}
