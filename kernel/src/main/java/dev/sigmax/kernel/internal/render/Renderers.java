package dev.sigmax.kernel.internal.render;

import dev.sigmax.data.Matrix;
import dev.sigmax.data.MatrixText;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The user's own ways to show values, and the plain-text form of every value. */
public final class Renderers {
    private record Renderer<T>(Class<T> type, Function<? super T, ?> function) {
        Object apply(Object value) {
            return function.apply(type.cast(value));
        }
    }

    private static final Deque<Renderer<?>> NEWEST_FIRST = new ConcurrentLinkedDeque<>();

    private Renderers() {}

    /** From now on, shows a value of a type as whatever a function makes of it. */
    public static <T> void register(Class<T> type, Function<? super T, ?> function) {
        NEWEST_FIRST.addFirst(new Renderer<>(type, function));
    }

    /** Forgets all that were registered. */
    public static void clear() {
        NEWEST_FIRST.clear();
    }

    /** What to show for a value: what its renderer makes of it, or else the value itself. */
    static @Nullable Object substitute(@Nullable Object value) {
        for (var renderer : NEWEST_FIRST) {
            if (renderer.type().isInstance(value)) {
                return renderer.apply(value);
            }
        }
        return value;
    }

    /** A value as a terminal shows it. */
    public static String text(@Nullable Object value) {
        var shown = substitute(value);
        return plain(shown instanceof Markup ? value : shown);
    }

    /** What to say under a matrix of which only the corners are shown. */
    static Optional<String> howToSeeAll(Matrix a) {
        var shown = MatrixText.cells(a);
        boolean cut = shown.stream().anyMatch(line -> line.contains("…") || line.contains("⋮"));
        return cut
                ? Optional.of(
                        "Only the corners are shown. Table.of(a) shows all of a matrix a, heatmap(a) draws it, and write(a, \"a."
                                + (a.isComplex() ? "npy" : "csv") + "\") saves it.")
                : Optional.empty();
    }

    static String plain(@Nullable Object value) {
        if (value instanceof Matrix matrix) {
            return matrix + howToSeeAll(matrix).map(advice -> "\n" + advice).orElse("");
        }
        if (value != null && value.getClass().isArray()) {
            String wrapped = Arrays.deepToString(new Object[] {value});
            return wrapped.substring(1, wrapped.length() - 1);
        }
        // A toString method may return null.
        return String.valueOf(String.valueOf(value));
    }
}
