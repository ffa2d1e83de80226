package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
        RETRY_FAILED,
        INSTANCES,
        KEEP_SOLUTIONS
    }

    /**
     * A model that is not built yet.
     *
     * @param size NaN unless the user gave one
     * @param number which of the model's instances this is, from 1
     */
    public record Instance(
            Layout.Entry entry, double size, boolean seeded, LongFunction<? extends Model> builder, int number) {
        public String name() {
            return entry.name();
        }
    }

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

    public int instances() {
        return (int) number(Setting.INSTANCES, 1);
    }

    boolean has(Setting setting) {
        return settings.containsKey(setting);
    }

    public Layout layout() {
        return new Layout(
                models.stream()
                        .filter(model -> model.number() == 1)
                        .map(Instance::entry)
                        .toList(),
                methods.stream()
                        .map(method -> new Layout.Entry(method.label(), method.grid(), method.parameters()))
                        .toList(),
                columns.stream().map(Column::name).toList(),
                repeats(),
                instances(),
                number(Setting.TIME_LIMIT, Double.NaN),
                settings.getOrDefault(Setting.SEED, 1).toString());
    }

    /**
     * A model's seeds follow from its name, so that adding or reordering models, or adding instances, changes no other
     * data. The models of a parameter's values take their family's name, and so see the same data.
     */
    long seed(Instance model) {
        long base = new SplittableRandom(settings.getOrDefault(Setting.SEED, 1).longValue()).nextLong();
        String name = model.entry().parameters().isEmpty()
                ? model.name()
                : model.entry().group();
        var random = new SplittableRandom(base + name.hashCode());
        return IntStream.generate(() -> random.nextInt(Integer.MAX_VALUE))
                .distinct()
                .skip(model.number() - 1L)
                .findFirst()
                .orElseThrow();
    }

    /**
     * The plan as it is run: the study's limits are on every method, no two labels are the same, and each instance is
     * a model of its own.
     */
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
        requireDistinctColumns();
        if (instances() > 1 && models.stream().noneMatch(Instance::seeded)) {
            throw new SigmaxException("The study asks for " + instances()
                    + " instances, but no model takes a seed: write one as seed -> ..., or use repeats.");
        }
        var all = models.stream()
                .flatMap(model -> IntStream.rangeClosed(1, model.seeded() ? instances() : 1)
                        .mapToObj(number ->
                                new Instance(model.entry(), model.size(), model.seeded(), model.builder(), number)));
        return new Plan(all.toList(), variants, columns, settings);
    }

    private void requireDistinctColumns() {
        var names = Stream.of(
                        instances() > 1 ? Stream.of(Layout.INSTANCE) : Stream.<String>empty(),
                        models.stream().flatMap(model -> model.entry().parameters().keySet().stream()),
                        Stream.concat(
                                methods.stream().flatMap(method -> method.parameters().keySet().stream()),
                                columns.stream().map(Column::name)))
                .flatMap(Stream::distinct)
                .toList();
        for (String name : names) {
            if (Collections.frequency(names, name) > 1) {
                throw new SigmaxException(
                        "The results would have two columns called \"" + name + "\": rename a parameter or a measure.");
            }
        }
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
