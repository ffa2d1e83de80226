package dev.sigmax.study;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.UserPaths;
import dev.sigmax.base.Words;
import dev.sigmax.internal.study.Plan;
import dev.sigmax.internal.study.Plan.Setting;
import dev.sigmax.internal.study.Row;
import dev.sigmax.internal.study.Scheduler;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Models × methods × repeats. It is immutable: each option gives a new study. */
public final class Study {
    /** A number taken from a solution. It is serializable only so that a study can notice when its code changes. */
    @FunctionalInterface
    public interface Measure extends Serializable {
        /** The number. */
        double of(Solution solution);
    }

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
        return add(new Plan.Instance(name, Double.NaN, false, seed -> builder.get()));
    }

    /** Adds a model with random data. It is given a seed, which the results record. */
    public Study model(String name, LongFunction<? extends Model> fromSeed) {
        return add(new Plan.Instance(name, Double.NaN, true, fromSeed));
    }

    /** Adds one model for each size, named "family-size". */
    public Study models(String family, int[] sizes, IntFunction<? extends Model> fromSize) {
        return family(family, sizes, false, (size, seed) -> fromSize.apply(size));
    }

    /** Adds one model with random data for each size: {@code (n, seed) -> ...}. */
    public Study models(String family, int[] sizes, BiFunction<Integer, Long, ? extends Model> fromSizeAndSeed) {
        return family(family, sizes, true, fromSizeAndSeed);
    }

    private Study family(String name, int[] sizes, boolean seeded, BiFunction<Integer, Long, ? extends Model> builder) {
        Plan.requireName("A family of models", name);
        var study = this;
        for (int size : sizes) {
            Require.atLeast("A size", size, 1);
            study = study.add(new Plan.Instance(name + "-" + size, size, seeded, seed -> builder.apply(size, seed)));
        }
        return study;
    }

    private Study add(Plan.Instance model) {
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
                + Words.count(plan.methods().size(), "method") + " × " + Words.count(plan.repeats(), "repeat")
                + ", not run yet: call .run(folder), or give its script to sigmax study.";
    }
}
