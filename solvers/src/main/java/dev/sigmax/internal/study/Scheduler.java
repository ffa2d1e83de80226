package dev.sigmax.internal.study;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.fingerprint.Fingerprint;
import dev.sigmax.internal.fingerprint.ValueFingerprint;
import dev.sigmax.solve.Method;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the runs that a study lacks, stores each run that is made here or elsewhere, and gathers them all. */
public final class Scheduler {
    /** Part {@code number}, from 1, of {@code count}. */
    public record Shard(int number, int count) {
        /** All of the study. */
        public static final Shard WHOLE = new Shard(1, 1);
    }

    private static final long BETWEEN_TABLES = Duration.ofSeconds(2).toNanos();

    /** Processes that ran the same script and differ by more than this have different data, not different rounding. */
    private static final double SAME_DATA = 1e-7;

    private final Plan plan;
    private final RunStore store;
    private final RunExecutor executor;
    private final Consumer<String> log;
    private final List<String> methodFingerprints;
    private final Map<Integer, String> modelFingerprints = new HashMap<>();
    private final Map<String, Boolean> unchangedFiles = new HashMap<>();
    private final List<Task> all = new ArrayList<>();
    private final List<Task> share = new ArrayList<>();
    private final ProgressEstimate progress;
    private long tableWritten = System.nanoTime();
    private int adopted;

    /** @param log hears of each finished run */
    public Scheduler(Plan given, @Nullable Path folder, Shard shard, Consumer<String> log) {
        this.log = log;
        plan = given.settled();
        executor = new RunExecutor(given);
        store = new RunStore(folder);
        // These are taken before any run can change a variable that a method reads.
        methodFingerprints = plan.methods().stream()
                .map(variant -> folder == null ? "" : fingerprint(variant.method()))
                .toList();
        ReplacedMethods.warnOfThoseIn(given);
        int methods = plan.methods().size();
        for (int i = 0; i < plan.models().size(); i++) {
            for (int j = 0; j < methods; j++) {
                for (int repeat = 1; repeat <= plan.repeats(); repeat++) {
                    all.add(new Task(i, j, repeat));
                    // Turning the methods by one for each model keeps a slow method from falling to one shard.
                    if ((i * methods + (i + j) % methods) % shard.count() == shard.number() - 1) {
                        share.add(new Task(i, j, repeat));
                    }
                }
            }
        }
        progress = new ProgressEstimate(share);
    }

    /** Makes the missing runs in this thread. An interruption gives the runs that have finished. */
    public Outcome runHere() {
        try {
            for (var task : share) {
                RunExecutor.requireNotStopped();
                if (isMissing(task)) {
                    var run = executor.run(task, progress + " | ");
                    keep(task, run, ((Evidence.Held) run.evidence())::packed);
                }
            }
        } catch (CancellationException interrupted) {
            return conclude(publish());
        }
        return finish();
    }

    /** Has the missing runs made by other processes, which answer through {@link #accept} and {@link #lose}. */
    public Outcome runElsewhere(Consumer<List<Task>> workers) {
        try {
            var missing = share.stream().filter(this::isMissing).toList();
            if (!missing.isEmpty()) {
                workers.accept(missing);
            }
        } catch (CancellationException interrupted) {
            return conclude(publish());
        }
        return finish();
    }

    /** Stores what {@link RunExecutor#runAsText} gave. */
    public void accept(Task task, String text) {
        var finished = Finished.of(text);
        var run = finished.run();
        var expected = executor.blank(task);
        String fingerprint = run.text(Row.MODEL_FINGERPRINT);
        String known = modelFingerprints.getOrDefault(task.model(), fingerprint);
        if (!run.model().equals(expected.model()) || !run.method().equals(expected.method())) {
            throw new SigmaxException(
                    "The script gives a different study in each process: make it the same each time.");
        }
        if (!Fingerprint.agree(fingerprint, known, SAME_DATA)) {
            throw new SigmaxException("The model \"" + run.model() + "\" is not the same in every process"
                    + (fingerprint.startsWith(RunExecutor.UNBUILT) ? " (" + run.note() + ")" : "")
                    + ": draw its random data from a seed, and let every process read the same files.");
        }
        keep(task, run, finished::parcel);
    }

    /** Stores the row of a run that its process did not survive. */
    public void lose(Task task, String note) {
        String fingerprint = modelFingerprints.computeIfAbsent(task.model(), executor::fingerprint);
        keep(
                task,
                executor.blank(task).with(Map.of(Row.MODEL_FINGERPRINT, fingerprint, "note", note)),
                Evidence.NONE::packed);
    }

    /** How many runs of this shard are {@code FAILED}. */
    public long failures() {
        return share.stream()
                .map(this::current)
                .filter(run -> run != null && run.status() == Status.FAILED)
                .count();
    }

    /** Gathers the runs of all shards, and writes {@code results.csv}. */
    private Outcome finish() {
        Outcome results;
        store.refresh();
        // Whoever writes last looks again afterwards, so shards that end together leave a whole table.
        do {
            try {
                all.forEach(this::identifyModel);
                all.forEach(this::adoptFormatOne);
            } catch (CancellationException interrupted) {
                return conclude(publish());
            }
            results = publish();
        } while (store.refresh());
        return conclude(results);
    }

    private boolean isMissing(Task task) {
        identifyModel(task);
        adoptFormatOne(task);
        var run = current(task);
        if (run == null || (run.status() == Status.FAILED ? plan.has(Plan.Setting.RETRY_FAILED) : lacksSolution(run))) {
            return true;
        }
        progress.count(task, run, false);
        return false;
    }

    private boolean lacksSolution(Row run) {
        return plan.has(Plan.Setting.KEEP_SOLUTIONS)
                && run.evidence() instanceof Evidence.Stored stored
                && !stored.hasSolution();
    }

    private String fingerprint(Method method) {
        var measures = plan.columns().stream().map(column -> List.of(column.name(), column.measure()));
        return ValueFingerprint.of(method, measures.toList());
    }

    /** Stores a run of format 1 again under today's fingerprints, from when on it is checked like any other. */
    private void adoptFormatOne(Task task) {
        var old = FormatOne.match(
                store, executor.blank(task), plan.methods().get(task.method()).method());
        if (old != null) {
            String model = modelFingerprints.computeIfAbsent(task.model(), executor::fingerprint);
            if (current(task) == null && !model.startsWith(RunExecutor.UNBUILT)) {
                String method = methodFingerprints.get(task.method());
                store.add(
                        old.with(Map.of(Row.MODEL_FINGERPRINT, model, Row.METHOD_FINGERPRINT, method)),
                        Evidence.NONE::packed);
                adopted++;
            }
        }
    }

    private Outcome conclude(Outcome outcome) {
        if (adopted > 0) {
            Watcher.CURRENT
                    .get()
                    .warn("The study adopted " + Words.count(adopted, "run")
                            + " of an earlier Sigmax unchecked, by the model's name and the method's settings."
                            + " If data or code have changed since they were stored, give the study another folder.");
        }
        return outcome;
    }

    /** Builds a task's model if only its data can tell whether a stored run is still good. */
    private void identifyModel(Task task) {
        if (!candidates(task).isEmpty()) {
            modelFingerprints.computeIfAbsent(task.model(), executor::fingerprint);
        }
    }

    private List<Row> candidates(Task task) {
        var runs = store.find(executor.blank(task));
        runs.removeIf(run -> !Fingerprint.agree(
                        run.text(Row.METHOD_FINGERPRINT), methodFingerprints.get(task.method()), Fingerprint.ROUNDING)
                || !unchangedFiles.computeIfAbsent(run.text(Row.INPUT_FILES), InputFiles::areUnchanged));
        return runs;
    }

    private @Nullable Row current(Task task) {
        String fingerprint = modelFingerprints.getOrDefault(task.model(), "unknown");
        Row found = null;
        for (var run : candidates(task)) {
            if (Fingerprint.agree(run.text(Row.MODEL_FINGERPRINT), fingerprint, Fingerprint.ROUNDING)
                    && (found == null || found.status() == Status.FAILED)) {
                found = run;
            }
        }
        return found;
    }

    private void keep(Task task, Row run, Supplier<Evidence.Parcel> evidence) {
        String fingerprint = modelFingerprints.computeIfAbsent(task.model(), model -> run.text(Row.MODEL_FINGERPRINT));
        store.add(
                run.with(Map.of(
                        Row.MODEL_FINGERPRINT,
                        fingerprint,
                        Row.METHOD_FINGERPRINT,
                        methodFingerprints.get(task.method()))),
                evidence);
        progress.count(task, run, true);
        log.accept(progress + " | " + run);
        if (store.hasFolder() && System.nanoTime() - tableWritten > BETWEEN_TABLES) {
            store.refresh();
            publish();
        }
    }

    private Outcome publish() {
        var runs = new ArrayList<Row>();
        for (var task : all) {
            var run = current(task);
            if (run != null) {
                runs.add(run);
            }
        }
        var results = new Outcome(plan.layout(), runs, all.size() - runs.size());
        store.publish(results);
        tableWritten = System.nanoTime();
        return results;
    }
}
