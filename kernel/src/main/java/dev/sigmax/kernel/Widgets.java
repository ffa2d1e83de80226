package dev.sigmax.kernel;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.kernel.internal.eval.Evaluator;
import dev.sigmax.kernel.internal.execution.Input;
import dev.sigmax.kernel.internal.execution.Interaction;
import dev.sigmax.kernel.internal.render.Renderers;
import dev.sigmax.solve.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sliders and choices whose result follows them. */
public final class Widgets {
    /** A function of three controls. */
    @FunctionalInterface
    public interface OfThree<A, B, C> {
        /** What to show. */
        @Nullable
        Object apply(A first, B second, C third);
    }

    private Widgets() {}

    /**
     * Shows a control, and under it whatever a function gives for its value. A drag cancels the solve in progress, and
     * each solve starts from the last answer. Outside a live notebook, this shows the result at the starting value.
     *
     * <pre>interact(slider("n", 3, 20).step(1), n -> fastestMixingChain(pathGraph(n)).solve())</pre>
     */
    public static <A> void interact(Control<A> control, Function<? super A, ?> function) {
        show(List.of(control), at -> function.apply(control.at(at[0])));
    }

    /** The same with two controls. */
    public static <A, B> void interact(
            Control<A> first, Control<B> second, BiFunction<? super A, ? super B, ?> function) {
        show(List.of(first, second), at -> function.apply(first.at(at[0]), second.at(at[1])));
    }

    /** The same with three. */
    public static <A, B, C> void interact(
            Control<A> first, Control<B> second, Control<C> third, OfThree<A, B, C> function) {
        show(List.of(first, second, third), at -> function.apply(first.at(at[0]), second.at(at[1]), third.at(at[2])));
    }

    /** A slider for {@code interact}, which starts in the middle. */
    public static Slider<Double> slider(String name, double min, double max) {
        return Slider.of(name, min, max);
    }

    /** A menu for {@code interact}, which starts at its first option. */
    @SafeVarargs
    public static <T> Control<T> choice(String name, T... options) {
        var values = new ArrayList<T>();
        for (T option : options) {
            values.add(option);
        }
        if (values.isEmpty()) {
            throw new SigmaxException("The choice \"" + name + "\" has no options: list them after its name.");
        }
        // The browser tells the options apart by their labels.
        var labels = new ArrayList<String>();
        values.stream()
                .map(Widgets::label)
                .forEach(
                        label -> labels.add(labels.contains(label) ? label + " (" + (labels.size() + 1) + ")" : label));
        return new Control<>(
                new Input(Input.Kind.CHOICE, name, 0, labels.size() - 1, 1, 0, labels),
                index -> values.get((int) index));
    }

    private static String label(@Nullable Object option) {
        return option instanceof Method method
                ? method.name()
                : Renderers.text(option).lines().findFirst().orElse("");
    }

    private static void show(List<Control<?>> controls, Function<double[], @Nullable Object> function) {
        var interaction = new Interaction(controls.stream().map(Control::input).toList(), function);
        var frontend = Evaluator.frontend();
        if (frontend == null) {
            Notebook.display(function.apply(interaction.start()));
        } else {
            frontend.interact(interaction);
        }
    }
}
