package dev.sigmax.kernel;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.kernel.internal.execution.Input;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A number to drag. Each option gives a new slider.
 *
 * @param <T> Double, or Integer after a step that is an int
 */
public final class Slider<T extends Number> extends Control<T> {
    /** The steps from one end to the other, unless a step is given. */
    private static final int STEPS = 100;

    private final DoubleFunction<T> numbers;

    /** Where the user wants it to start; NaN for the middle. */
    private final double wanted;

    private Slider(
            Input.Kind kind,
            String name,
            double min,
            double max,
            double step,
            double wanted,
            DoubleFunction<T> numbers) {
        super(input(kind, name, min, max, step, wanted), numbers);
        this.numbers = numbers;
        this.wanted = wanted;
    }

    static Slider<Double> of(String name, double min, double max) {
        if (!(min < max && Double.isFinite(max - min))) {
            throw new SigmaxException("The slider \"" + name + "\" goes from " + Words.number(min) + " to "
                    + Words.number(max) + ": give two finite ends, the smaller first.");
        }
        return new Slider<>(Input.Kind.REAL, name, min, max, (max - min) / STEPS, Double.NaN, value -> value);
    }

    private static Input input(Input.Kind kind, String name, double min, double max, double step, double wanted) {
        double middle = kind == Input.Kind.LOGARITHMIC
                ? Math.sqrt(min) * Math.sqrt(max)
                : min + step * Math.floor((max - min) / step / 2 + 1e-9);
        double start =
                new Input(kind, name, min, max, step, min, List.of()).nearest(Double.isNaN(wanted) ? middle : wanted);
        return new Input(kind, name, min, max, step, start, List.of());
    }

    /** Moves in steps of this size. */
    public Slider<Double> step(double size) {
        var old = input();
        return new Slider<>(
                Input.Kind.REAL,
                old.name(),
                old.min(),
                old.max(),
                Require.positive("The step", size),
                wanted,
                value -> value);
    }

    /** Moves in whole steps, and gives the function an Integer. */
    public Slider<Integer> step(int size) {
        var old = input();
        if (old.min() != (int) old.min() || old.max() != (int) old.max()) {
            throw new SigmaxException(
                    "The ends of the slider \"" + old.name() + "\" are not whole numbers: write step(" + size + ".0).");
        }
        return new Slider<>(
                Input.Kind.WHOLE,
                old.name(),
                old.min(),
                old.max(),
                Require.atLeast("The step", size, 1),
                wanted,
                value -> (int) value);
    }

    /** Moves by equal factors, as suits a penalty's weight. */
    public Slider<Double> logarithmic() {
        var old = input();
        double min = Require.positive("The lower end of a logarithmic slider", old.min());
        return new Slider<>(
                Input.Kind.LOGARITHMIC,
                old.name(),
                min,
                old.max(),
                Math.log10(old.max() / min) / STEPS,
                wanted,
                value -> value);
    }

    /** Starts at this value instead of in the middle. */
    public Slider<T> start(double value) {
        var old = input();
        Require.that(value >= old.min() && value <= old.max(), "The start", value, "between the slider's ends");
        return new Slider<>(old.kind(), old.name(), old.min(), old.max(), old.step(), value, numbers);
    }
}
