package dev.sigmax.study;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Status;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One go at a study. It finds what is missing, stores each run that is made here or elsewhere, and gathers them all. */
@Internal
public final class Campaign {
    /** Part {@code number}, from 1, of {@code count}. */
    public record Shard(int number, int count) {
        /** All of the study. */
        public static final Shard WHOLE = new Shard(1, 1);
    }

    private static final long BETWEEN_TABLES = Duration.ofSeconds(2).toNanos();

    /** Processes that ran the same script and differ by more than this have different data, not different rounding. */
    private static final double SAME_DATA = 1e-7;

    private final Plan plan;
    private final Store store;
    private final Bench bench;
    private final Consumer<String> log;
    private final List<String> methodPrints;
    private final Map<Integer, String> modelPrints = new HashMap<>();
    private final List<Task> all = new ArrayList<>();
    private final List<Task> share = new ArrayList<>();
    private final Forecast forecast;
    private long tableWritten = System.nanoTime();

    /** @param log hears of each finished run */
    public Campaign(Study study, @Nullable Path folder, Shard shard, Consumer<String> log) {
        this.log = log;
        plan = study.plan().settled();
        bench = new Bench(study);
        store = new Store(folder);
        // These are taken before any run can change a variable that a method reads.
        methodPrints = plan.methods().stream()
                .map(entrant -> folder == null ? "" : Contents.fingerprint(entrant.method(), plan.columns()))
                .toList();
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
        forecast = new Forecast(share);
    }

    /** Makes the missing runs in this thread. An interruption gives the runs that have finished. */
    public StudyResults runHere() {
        try {
            for (var task : share) {
                Bench.requireNotStopped();
                if (isMissing(task)) {
                    keep(task, bench.run(task, forecast + " | "));
                }
            }
        } catch (CancellationException interrupted) {
            return publish();
        }
        return finish();
    }

    /** Has the missing runs made by other processes, which answer through {@link #accept} and {@link #lose}. */
    public StudyResults runElsewhere(Consumer<List<Task>> workers) {
        try {
            var missing = share.stream().filter(this::isMissing).toList();
            if (!missing.isEmpty()) {
                workers.accept(missing);
            }
        } catch (CancellationException interrupted) {
            return publish();
        }
        return finish();
    }

    /** Stores what {@link Bench#runForCampaign} gave. */
    public void accept(Task task, String row) {
        var run = Objects.requireNonNull(RunFormat.read(row, "A worker's row"));
        var expected = bench.blank(task);
        String print = run.text(StudyRun.MODEL_PRINT);
        String known = modelPrints.getOrDefault(task.model(), print);
        if (!run.model().equals(expected.model()) || !run.method().equals(expected.method())) {
            throw new SigmaxException(
                    "The script gives a different study in each process: make it the same each time.");
        }
        if (!Fingerprint.agree(print, known, SAME_DATA)) {
            throw new SigmaxException("The model \"" + run.model() + "\" is not the same in every process"
                    + (print.startsWith(Bench.UNBUILT) ? " (" + run.note() + ")" : "")
                    + ": draw its random data from a seed, and let every process read the same files.");
        }
        keep(task, run);
    }

    /** Stores the row of a run that its process did not survive. */
    public void lose(Task task, String note) {
        String print = modelPrints.computeIfAbsent(task.model(), bench::fingerprint);
        keep(task, bench.blank(task).with(Map.of(StudyRun.MODEL_PRINT, print, "note", note)));
    }

    /** Gathers the runs of all shards, and writes {@code results.csv}. */
    private StudyResults finish() {
        StudyResults results;
        store.refresh();
        // Whoever writes last looks again afterwards, so shards that end together leave a whole table.
        do {
            try {
                all.forEach(this::identifyModel);
            } catch (CancellationException interrupted) {
                return publish();
            }
            results = publish();
        } while (store.refresh());
        return results;
    }

    private boolean isMissing(Task task) {
        identifyModel(task);
        var run = current(task);
        if (run == null || (run.status() == Status.FAILED && plan.settings().containsKey(Plan.Setting.RETRY_FAILED))) {
            return true;
        }
        forecast.count(task, run, false);
        return false;
    }

    /** Builds a task's model if only its data can tell whether a stored run is still good. */
    private void identifyModel(Task task) {
        if (!candidates(task).isEmpty()) {
            modelPrints.computeIfAbsent(task.model(), bench::fingerprint);
        }
    }

    private List<StudyRun> candidates(Task task) {
        var runs = store.find(
                plan.models().get(task.model()).name(),
                plan.methods().get(task.method()).label(),
                task.repeat());
        runs.removeIf(run -> !Fingerprint.agree(
                run.text(StudyRun.METHOD_PRINT), methodPrints.get(task.method()), Fingerprint.ROUNDING));
        return runs;
    }

    private @Nullable StudyRun current(Task task) {
        String print = modelPrints.getOrDefault(task.model(), "unknown");
        StudyRun found = null;
        for (var run : candidates(task)) {
            if (Fingerprint.agree(run.text(StudyRun.MODEL_PRINT), print, Fingerprint.ROUNDING)
                    && (found == null || found.status() == Status.FAILED)) {
                found = run;
            }
        }
        return found;
    }

    private void keep(Task task, StudyRun run) {
        String print = modelPrints.computeIfAbsent(task.model(), model -> run.text(StudyRun.MODEL_PRINT));
        store.add(
                run.with(Map.of(StudyRun.MODEL_PRINT, print, StudyRun.METHOD_PRINT, methodPrints.get(task.method()))));
        forecast.count(task, run, true);
        log.accept(forecast + " | " + run);
        if (store.hasFolder() && System.nanoTime() - tableWritten > BETWEEN_TABLES) {
            store.refresh();
            publish();
        }
    }

    private StudyResults publish() {
        var runs = new ArrayList<StudyRun>();
        for (var task : all) {
            var run = current(task);
            if (run != null) {
                runs.add(run);
            }
        }
        var results = new StudyResults(plan, runs, all.size() - runs.size());
        if (store.hasFolder()) {
            // A channel refuses to write for a thread that is marked as interrupted.
            boolean interrupted = Thread.interrupted();
            try {
                store.write(Path.of("results.csv"), results.rows().toCsv());
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
        tableWritten = System.nanoTime();
        return results;
    }
}
