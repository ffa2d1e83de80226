package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a study is to run. */
public record Plan(List<Instance> models, List<Variant> methods, List<Column> columns, Map<Setting, Number> settings) {
    public static final Plan EMPTY = new Plan(List.of(), List.of(), List.of(), Map.of());

    /** An option of the whole study. */
    public enum Setting {
        REPEATS,
        TOLERANCE,
        TIME_LIMIT,
        MAX_ITERATIONS,
        WARM_UP,
        SEED,
        RETRY_FAILED
    }

    /** A model that is not built yet. Its size is NaN unless the user gave one. */
    public record Instance(String name, double size, boolean seeded, LongFunction<? extends Model> builder) {}

    /** A method under its label. One from a grid has the grid's name and its own parameters. */
    public record Variant(String label, Method method, String grid, Map<String, Double> parameters) {}

    /** A number that the user wants from each solution. */
    public record Column(String name, ToDoubleFunction<Solution> measure) {}

    public static String requireName(String owner, @Nullable String name) {
        if (name == null || name.isBlank()) {
            throw new SigmaxException(owner + " has no name: give it one for tables and charts.");
        }
        return name;
    }

    public static <T> List<T> append(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    double number(Setting setting, double usual) {
        return settings.getOrDefault(setting, usual).doubleValue();
    }

    public int repeats() {
        return (int) number(Setting.REPEATS, 1);
    }

    public int runCount() {
        return models.size() * methods.size() * repeats();
    }

    /** A model's seed follows from its name, so that adding or reordering models changes no other model's data. */
    long seed(Instance model) {
        long base = new SplittableRandom(settings.getOrDefault(Setting.SEED, 1).longValue()).nextLong();
        return new SplittableRandom(base + model.name().hashCode()).nextInt(Integer.MAX_VALUE);
    }

    /** The plan as it is run: the study's limits are on every method, and no two labels are the same. */
    public Plan settled() {
        if (models.isEmpty() || methods.isEmpty()) {
            throw new SigmaxException(
                    models.isEmpty()
                            ? "The study has no model: add one with .model(name, () -> ...)."
                            : "The study has no method: add some with .methods(adm(), sndppa()).");
        }
        var labels = new HashSet<String>();
        var variants = methods.stream().map(this::settle).toList();
        for (var variant : variants) {
            if (!labels.add(variant.label())) {
                throw new SigmaxException("Two of the study's methods are called \"" + variant.label()
                        + "\": tell them apart with .named(...).");
            }
        }
        return new Plan(models, variants, columns, settings);
    }

    private Variant settle(Variant variant) {
        var method = variant.method();
        // Methods that differ only in their limits share a name, but not a description.
        boolean shared =
                methods.stream().filter(m -> m.label().equals(variant.label())).count() > 1;
        String label = shared && variant.grid().isEmpty() ? method.toString() : variant.label();
        if (settings.containsKey(Setting.TOLERANCE)) {
            method = method.tolerance(number(Setting.TOLERANCE, 0));
        }
        if (settings.containsKey(Setting.TIME_LIMIT)) {
            method = method.timeLimit(number(Setting.TIME_LIMIT, 0));
        }
        if (settings.containsKey(Setting.MAX_ITERATIONS)) {
            method = method.maxIterations((int) number(Setting.MAX_ITERATIONS, 0));
        }
        return new Variant(label, method, variant.grid(), variant.parameters());
    }
}
