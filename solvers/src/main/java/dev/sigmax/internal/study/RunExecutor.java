package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.fingerprint.Fingerprint;
import dev.sigmax.internal.fingerprint.ValueFingerprint;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Model;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Tunable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Makes a study's runs in this process, one at a time. It holds one model at once. */
public final class RunExecutor {
    /** The start of the fingerprint of a model that could not be built. */
    static final String UNBUILT = "unbuilt-";

    /** A method that is warm gets this share of the warm-up on each further model, whose code paths may differ. */
    private static final double LATER_WARM_UP = 0.1;

    /** After a run of this many seconds, the models are so large that compiling no longer shows in their times. */
    private static final double LONG_RUN = 3;

    private record Built(int index, @Nullable Model model, String fingerprint, String fault, Set<Integer> warmed) {}

    private final Plan plan;
    private final Map<String, String> machine = Machine.describe();
    private final Map<Integer, Double> lastSeconds = new HashMap<>();
    private @Nullable Built built;

    public RunExecutor(Plan given) {
        plan = given.settled();
    }

    /** Makes a run for a {@link Scheduler} in another process, and gives its row and its evidence as text. */
    public String runAsText(Task task) {
        var run = run(task, "");
        return new Finished(run, ((Evidence.Held) run.evidence()).packed()).toText();
    }

    String fingerprint(int model) {
        return build(model).fingerprint();
    }

    /**
     * @param caption what the progress line begins with
     * @throws CancellationException if the user interrupts
     */
    Row run(Task task, String caption) {
        var current = build(task.model());
        var row = blank(task).with(Map.of(Row.MODEL_FINGERPRINT, current.fingerprint()));
        var model = current.model();
        if (model == null) {
            return row.with(Map.of("note", current.fault()));
        }
        var method = plan.methods().get(task.method()).method();
        var outer = Watcher.CURRENT.get();
        var watcher = new Relay(outer, caption + row.model() + ", " + row.method());
        Watcher.CURRENT.set(watcher);
        long start = System.nanoTime();
        try {
            if (current.warmed().add(task.method())) {
                warmUp(model, method, task.method());
            }
            watcher.notes.clear();
            start = System.nanoTime();
            var solution = solve(model, method);
            lastSeconds.put(task.method(), solution.seconds());
            row = row.with(figures(solution))
                    .with(measures(solution, watcher.notes))
                    .with(Evidence.Held.of(solution, plan.has(Plan.Setting.KEEP_SOLUTIONS)));
            if (Double.isNaN(plan.models().get(task.model()).size())) {
                row = row.with(Map.of(
                        "size",
                        model.statement().variables().stream()
                                .mapToInt(variable -> variable.shape().size())
                                .sum()));
            }
            return row.with(Map.of("note", String.join(" ", watcher.notes), Row.INPUT_FILES, watcher.files));
        } catch (Throwable thrown) {
            double seconds = (System.nanoTime() - start) / 1e9;
            return row.with(Map.of("note", explain(thrown), "seconds", seconds, Row.INPUT_FILES, watcher.files));
        } finally {
            Watcher.CURRENT.set(outer);
        }
    }

    /** The row of a run that gave nothing. */
    public Row blank(Task task) {
        var model = plan.models().get(task.model());
        var cells = new HashMap<String, Object>(machine);
        Row.FIGURES.forEach(column -> cells.put(column, Double.NaN));
        Row.COUNTS.forEach(column -> cells.put(column, 0));
        Row.TIMES.forEach(column -> cells.put(column, 0.0));
        plan.columns().forEach(column -> cells.put(column.name(), Double.NaN));
        cells.put("model", model.name());
        cells.put("method", plan.methods().get(task.method()).label());
        cells.put("repeat", task.repeat());
        cells.put(Row.INSTANCE, model.number());
        cells.put("status", Status.FAILED);
        cells.put("lower_bound", Double.NEGATIVE_INFINITY);
        cells.put("upper_bound", Double.POSITIVE_INFINITY);
        cells.put("size", Double.isNaN(model.size()) ? "" : Long.toString((long) model.size()));
        cells.put("seed", model.seeded() ? Long.toString(plan.seed(model)) : "");
        cells.put("note", "");
        return new Row(Map.of(Row.MODEL_FINGERPRINT, "", Row.METHOD_FINGERPRINT, "")).with(cells);
    }

    private Built build(int index) {
        if (built != null && built.index() == index) {
            return built;
        }
        // The last model is let go first, so that two never need memory together.
        built = null;
        var instance = plan.models().get(index);
        try {
            Model model = Objects.requireNonNull(instance.builder().apply(plan.seed(instance)), "the model is null");
            built = new Built(index, model, ValueFingerprint.of(model), "", new HashSet<>());
        } catch (Throwable thrown) {
            String fault = "The model could not be built: " + explain(thrown);
            built = new Built(index, null, UNBUILT + Fingerprint.hash(fault), fault, new HashSet<>());
        }
        return built;
    }

    /** Whatever the user's code throws becomes a row, unless the user is interrupting it. */
    private static String explain(Throwable thrown) {
        requireNotStopped();
        return thrown instanceof SigmaxException ? String.valueOf(thrown.getMessage()) : thrown.toString();
    }

    static void requireNotStopped() {
        if (Watcher.CURRENT.get().stopRequested()) {
            throw new CancellationException();
        }
    }

    private static Solution solve(Model model, Method method) {
        var solution = model.solve(method);
        requireNotStopped();
        return solution;
    }

    private void warmUp(Model model, Method method, int index) {
        double budget = plan.number(Plan.Setting.WARM_UP, 1);
        var last = lastSeconds.get(index);
        if (last == null) {
            long start = System.nanoTime();
            for (double left = budget; left > 0; left = budget - (System.nanoTime() - start) / 1e9) {
                if (solve(model, Tunable.rehearsal(method, left)).status() == Status.FAILED) {
                    break;
                }
            }
        } else if (budget > 0 && last < LONG_RUN) {
            solve(model, Tunable.rehearsal(method, LATER_WARM_UP * budget));
        }
    }

    private static Map<String, Object> figures(Solution solution) {
        var effort = solution.effort();
        return Map.ofEntries(
                Map.entry("status", solution.status()),
                Map.entry("objective", solution.objective()),
                Map.entry("lower_bound", solution.lowerBound()),
                Map.entry("upper_bound", solution.upperBound()),
                Map.entry("gap", solution.gap()),
                Map.entry("primal_residual", solution.primalResidual()),
                Map.entry("dual_residual", solution.dualResidual()),
                Map.entry("tolerance", solution.data().certificate().tolerance()),
                Map.entry("iterations", solution.iterations()),
                Map.entry("decompositions", effort.decompositions()),
                Map.entry("factorizations", effort.factorizations()),
                Map.entry("map_products", effort.mapProducts()),
                Map.entry("newton_steps", effort.newtonSteps()),
                Map.entry("krylov_steps", effort.krylovSteps()),
                Map.entry("seconds", solution.seconds()),
                Map.entry("decomposition_seconds", effort.decompositionSeconds()),
                Map.entry("factorization_seconds", effort.factorizationSeconds()),
                Map.entry("product_seconds", effort.productSeconds()));
    }

    private Map<String, Double> measures(Solution solution, Set<String> notes) {
        var values = new HashMap<String, Double>();
        for (var column : plan.columns()) {
            try {
                values.put(column.name(), column.measure().applyAsDouble(solution));
            } catch (RuntimeException e) {
                notes.add("The measure \"" + column.name() + "\" failed: " + explain(e));
            }
        }
        return values;
    }

    /** Passes a solve's progress on under the study's caption, and keeps its warnings and its files for the row. */
    private static final class Relay implements Watcher {
        private final Watcher outer;
        private final String caption;
        private final Set<String> notes = new LinkedHashSet<>();
        private final InputFiles files = new InputFiles();

        Relay(Watcher outer, String caption) {
            this.outer = outer;
            this.caption = caption;
        }

        @Override
        public boolean stopRequested() {
            return outer.stopRequested();
        }

        @Override
        public void started(String method, double tolerance) {
            outer.started(caption, tolerance);
        }

        @Override
        public void progressed(int iteration, double seconds, double objective, double residual) {
            outer.progressed(iteration, seconds, objective, residual);
        }

        @Override
        public void finished() {
            outer.finished();
        }

        @Override
        public void warn(String message) {
            notes.add(message);
        }

        @Override
        public void reading(Path file) {
            files.add(file);
        }
    }
}
