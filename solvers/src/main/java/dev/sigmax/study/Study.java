package dev.sigmax.study;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.UserPaths;
import dev.sigmax.base.Words;
import dev.sigmax.internal.study.Layout;
import dev.sigmax.internal.study.Plan;
import dev.sigmax.internal.study.Plan.Setting;
import dev.sigmax.internal.study.Row;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Models × methods × repeats. It is immutable: each option gives a new study. */
public final class Study {
    /** A number taken from a solution. It is serializable only so that a study can notice when its code changes. */
    @FunctionalInterface
    public interface Measure extends Serializable {
        /** The number. */
        double of(Solution solution);
    }

    private static final int USUAL_DIGITS = 6;
    private static final int ALL_DIGITS = 17;

    private final Plan plan;

    Study(Plan plan) {
        this.plan = plan;
    }

    /** What it is to run. */
    @Internal
    public Plan plan() {
        return plan;
    }

    /** Adds a model, which is built only when its turn comes. */
    public Study model(String name, Supplier<? extends Model> builder) {
        return add(alone(name), Double.NaN, false, seed -> builder.get());
    }

    /** Adds a model with random data. It is given a seed, which the results record. */
    public Study model(String name, LongFunction<? extends Model> fromSeed) {
        return add(alone(name), Double.NaN, true, fromSeed);
    }

    /** Adds one model for each size, named "family-size". */
    public Study models(String family, int[] sizes, IntFunction<? extends Model> fromSize) {
        return family(family, sizes, false, (size, seed) -> fromSize.apply(size));
    }

    /** Adds one model with random data for each size: {@code (n, seed) -> ...}. */
    public Study models(String family, int[] sizes, BiFunction<Integer, Long, ? extends Model> fromSizeAndSeed) {
        return family(family, sizes, true, fromSizeAndSeed);
    }

    /** Adds one model for each value of a parameter, named as in "lasso (mu 0.5)". */
    public Study models(String family, String parameter, double[] values, DoubleFunction<? extends Model> fromValue) {
        return along(family, parameter, values, false, (value, seed) -> fromValue.apply(value));
    }

    /** Adds one model with random data for each value: {@code (mu, seed) -> ...}. All values get the same seeds. */
    public Study models(
            String family,
            String parameter,
            double[] values,
            BiFunction<Double, Long, ? extends Model> fromValueAndSeed) {
        return along(family, parameter, values, true, fromValueAndSeed);
    }

    private Study along(
            String family,
            String parameter,
            double[] values,
            boolean seeded,
            BiFunction<Double, Long, ? extends Model> builder) {
        Plan.requireName("A family of models", family);
        requireFreeColumn("A parameter", parameter);
        if (values.length == 0) {
            throw new SigmaxException(
                    "The family \"" + family + "\" has no value of " + parameter + ": give at least one.");
        }
        int digits = digitsThatTellApart(values);
        var study = this;
        for (double value : values) {
            Require.that(!Double.isNaN(value), "A value of " + parameter, value, "a number");
            var entry = new Layout.Entry(
                    family + " (" + parameter + " " + Words.number(value, digits) + ")",
                    family,
                    Map.of(parameter, value));
            study = study.add(entry, Double.NaN, seeded, seed -> builder.apply(value, seed));
        }
        return study;
    }

    private static int digitsThatTellApart(double[] values) {
        long different = Arrays.stream(values).distinct().count();
        return IntStream.rangeClosed(USUAL_DIGITS, ALL_DIGITS)
                .filter(digits -> Arrays.stream(values)
                                .map(value -> Words.rounded(value, digits))
                                .distinct()
                                .count()
                        == different)
                .findFirst()
                .orElse(ALL_DIGITS);
    }

    private static Layout.Entry alone(String name) {
        return new Layout.Entry(name, "", Map.of());
    }

    private Study family(String name, int[] sizes, boolean seeded, BiFunction<Integer, Long, ? extends Model> builder) {
        Plan.requireName("A family of models", name);
        var study = this;
        for (int size : sizes) {
            Require.atLeast("A size", size, 1);
            study = study.add(
                    new Layout.Entry(name + "-" + size, name, Map.of()),
                    size,
                    seeded,
                    seed -> builder.apply(size, seed));
        }
        return study;
    }

    private Study add(Layout.Entry entry, double size, boolean seeded, LongFunction<? extends Model> builder) {
        var model = new Plan.Instance(entry, size, seeded, builder, 1);
        String name = Plan.requireName("A model", model.name());
        if (plan.models().stream().anyMatch(other -> other.name().equals(name))) {
            throw new SigmaxException("The study already has a model called \"" + name + "\": choose another name.");
        }
        return new Study(new Plan(Plan.append(plan.models(), model), plan.methods(), plan.columns(), plan.settings()));
    }

    /** Adds methods. */
    public Study methods(Method... methods) {
        var study = this;
        for (var method : methods) {
            study = study.add(new Plan.Variant(method.name(), method, "", Map.of()));
        }
        return study;
    }

    /** Adds one method for each value of a parameter. */
    public Study grid(String name, String parameter, double[] values, DoubleFunction<? extends Method> builder) {
        var study = this;
        for (double value : values) {
            study = study.point(name, builder.apply(value), Map.of(parameter, value));
        }
        return study;
    }

    /** Adds one method for each pair of values of two parameters. */
    public Study grid(
            String name,
            String first,
            double[] firstValues,
            String second,
            double[] secondValues,
            BiFunction<Double, Double, ? extends Method> builder) {
        if (first.equals(second)) {
            throw new SigmaxException("Both parameters of the grid are called \"" + first + "\": rename one.");
        }
        var study = this;
        for (double a : firstValues) {
            for (double b : secondValues) {
                var parameters = new LinkedHashMap<>(Map.of(first, a));
                parameters.put(second, b);
                study = study.point(name, builder.apply(a, b), parameters);
            }
        }
        return study;
    }

    private Study point(String grid, Method method, Map<String, Double> parameters) {
        parameters.keySet().forEach(parameter -> requireFreeColumn("A parameter", parameter));
        String label = parameters.entrySet().stream()
                .map(entry -> entry.getKey() + " " + Words.number(entry.getValue()))
                .collect(Collectors.joining(", ", Plan.requireName("A grid", grid) + " (", ")"));
        return add(new Plan.Variant(label, method, grid, parameters));
    }

    private Study add(Plan.Variant method) {
        return new Study(new Plan(plan.models(), Plan.append(plan.methods(), method), plan.columns(), plan.settings()));
    }

    /** Adds a column to the results, computed from each solution off its clock. */
    public Study measure(String name, Measure measure) {
        requireFreeColumn("A measure", name);
        var columns = Plan.append(plan.columns(), new Plan.Column(name, measure::of));
        return new Study(new Plan(plan.models(), plan.methods(), columns, plan.settings()));
    }

    private void requireFreeColumn(String owner, String name) {
        if (Row.isReserved(Plan.requireName(owner, name))
                || plan.columns().stream().anyMatch(column -> column.name().equals(name))) {
            throw new SigmaxException("The results already have a column \"" + name + "\": choose another name.");
        }
    }

    /** How often each method is timed on each model. The default is once. */
    public Study repeats(int count) {
        return set(Setting.REPEATS, Require.atLeast("The number of repeats", count, 1));
    }

    /** How many seeds each model with random data gets. The results then give means and deviations. The default is one. */
    public Study instances(int count) {
        return set(Setting.INSTANCES, Require.atLeast("The number of instances", count, 1));
    }

    /** Keeps each run's solution too, for {@link StudyRun#solution}. A stored run that lacks it is made again. */
    public Study keepSolutions() {
        return set(Setting.KEEP_SOLUTIONS, 1);
    }

    /** One tolerance for all methods, in place of their own. */
    public Study tolerance(double tolerance) {
        return set(Setting.TOLERANCE, Require.between("The tolerance", tolerance, 0, 1));
    }

    /** One limit on the seconds of each run, in place of the methods' own. */
    public Study timeLimit(double seconds) {
        return set(Setting.TIME_LIMIT, Require.positive("The time limit", seconds));
    }

    /** One limit on the iterations of each run, in place of the methods' own. */
    public Study maxIterations(int count) {
        return set(Setting.MAX_ITERATIONS, Require.atLeast("maxIterations", count, 1));
    }

    /** How long each method runs untimed, so that the JIT compiler has done its work. The default is 1 s; 0 is none. */
    public Study warmUp(double seconds) {
        return set(Setting.WARM_UP, Require.nonnegative("The warm-up", seconds));
    }

    /** The number from which the models' seeds follow. The default is 1. */
    public Study seed(long seed) {
        return set(Setting.SEED, seed);
    }

    /** Runs again what is stored as {@code FAILED}, as after giving the process more memory. */
    public Study retryFailed() {
        return set(Setting.RETRY_FAILED, 1);
    }

    private Study set(Setting setting, Number value) {
        var settings = new HashMap<>(plan.settings());
        settings.put(setting, value);
        return new Study(new Plan(plan.models(), plan.methods(), plan.columns(), settings));
    }

    /** Runs it, and stores nothing. An interruption gives the runs that have finished. */
    public StudyResults run() {
        return new StudyResults(new Scheduler(plan, null, Scheduler.Shard.WHOLE, line -> {}).runHere());
    }

    /** Runs what a folder does not hold yet, stores each run there at once, and writes {@code results.csv}. */
    public StudyResults run(String folder) {
        return run(UserPaths.of(folder));
    }

    /** The same, with a path. */
    public StudyResults run(Path folder) {
        return new StudyResults(new Scheduler(plan, folder, Scheduler.Shard.WHOLE, line -> {}).runHere());
    }

    @Override
    public String toString() {
        return "A study of " + Words.count(plan.models().size(), "model") + " × "
                + (plan.instances() > 1 ? plan.instances() + " instances × " : "")
                + Words.count(plan.methods().size(), "method") + " × " + Words.count(plan.repeats(), "repeat")
                + ", not run yet: call .run(folder), or give its script to sigmax study.";
    }
}
