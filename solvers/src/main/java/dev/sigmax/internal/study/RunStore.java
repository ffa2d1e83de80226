package dev.sigmax.internal.study;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.fingerprint.Fingerprint;
import dev.sigmax.internal.formats.table.TableWriter;
import java.io.FileReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The finished runs, each in a file of its own under {@code runs}, and their {@link Evidence}. Runs appear whole and are
 * never removed, so
 * processes can share a folder without locks, and runs of earlier settings stay. Without a folder it is only memory.
 */
final class RunStore {
    static final String RUNS = "runs";
    static final String TABLE = "results.csv";

    private static final String SUFFIX = ".run";
    private static final String HEADER = "model,method,repeat,status,";

    private final @Nullable Path folder;
    private final Set<String> seen = new HashSet<>();

    /** For each model, seed, method and repeat, its runs by the names of their files. */
    private final Map<List<Object>, Map<String, Row>> runs = new HashMap<>();

    /** The same for the runs of format 1, by when their files were written, the newest first. */
    private final Map<List<Object>, Map<String, Row>> formatOne = new HashMap<>();

    RunStore(@Nullable Path folder) {
        this.folder = folder;
        if (folder != null) {
            open(folder);
            refresh();
        }
    }

    private static void open(Path folder) {
        var table = folder.resolve(TABLE);
        try {
            if (Files.isRegularFile(table) && !Files.isDirectory(folder.resolve(RUNS)) && !hasHeader(table)) {
                throw new SigmaxException(
                        table + " is not a study's, and would be replaced: move it, or choose another folder.");
            }
            Files.createDirectories(folder.resolve(RUNS));
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    private static SigmaxException unusable(Path folder, Exception cause) {
        return new SigmaxException(
                "The study cannot use " + folder + " (" + cause + "): give a folder that you may write to.", cause);
    }

    private static boolean hasHeader(Path table) throws IOException {
        try (var in = Files.newInputStream(table)) {
            // A byte-order mark takes three bytes.
            return new String(in.readNBytes(HEADER.length() + 3), StandardCharsets.UTF_8).contains(HEADER);
        }
    }

    /** Reads what other processes have stored, and says whether there was anything. */
    boolean refresh() {
        if (folder == null) {
            return false;
        }
        int before = seen.size();
        try {
            for (String name : names(folder)) {
                if (seen.add(name)) {
                    take(folder, name);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw unusable(folder, e);
        }
        return seen.size() > before;
    }

    /** The names of a folder's runs, without the ending. */
    static List<String> names(Path folder) throws IOException {
        try (var listing = Files.list(folder.resolve(RUNS))) {
            return listing.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(SUFFIX))
                    .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                    .sorted()
                    .toList();
        }
    }

    static Path file(Path folder, String name) {
        return folder.resolve(RUNS).resolve(name + SUFFIX);
    }

    /** A stored run, which knows where its evidence lies. Null, with a warning, if its file is damaged. */
    static RunFormat.@Nullable Stored load(Path folder, String name) throws IOException {
        var file = file(folder, name);
        // Unlike a channel, this stream also serves a thread that is marked as interrupted.
        try (var in = new FileReader(file.toFile(), StandardCharsets.UTF_8)) {
            var stored = RunFormat.read(in, file.toString());
            if (stored == null) {
                Watcher.CURRENT.get().warn(file + " is damaged, so its run counts as missing.");
                return null;
            }
            return new RunFormat.Stored(stored.format(), stored.run().with(new Evidence.Stored(folder, name)));
        }
    }

    private void take(Path from, String name) throws IOException {
        var stored = load(from, name);
        if (stored != null && stored.format() == 1) {
            formatOne
                    .computeIfAbsent(key(stored.run()), key -> new TreeMap<>(Comparator.reverseOrder()))
                    .put("%019d %s".formatted(file(from, name).toFile().lastModified(), name), stored.run());
        } else if (stored != null) {
            remember(name, stored.run());
        }
    }

    private static List<Object> key(Row run) {
        return List.of(run.model(), run.text("seed"), run.method(), run.repeat());
    }

    private void remember(String name, Row run) {
        runs.computeIfAbsent(key(run), key -> new TreeMap<>()).put(name, run);
    }

    /** The runs with this one's model, seed, method and repeat, whatever their data and settings were. */
    List<Row> find(Row like) {
        return new ArrayList<>(runs.getOrDefault(key(like), Map.of()).values());
    }

    /** The same among the runs of format 1, the newest first. */
    List<Row> findFormatOne(Row like) {
        return List.copyOf(formatOne.getOrDefault(key(like), Map.of()).values());
    }

    /** Keeps a run. Its evidence is written first, so a run that is stored has it. */
    void add(Row run, Supplier<Evidence.Parcel> evidence) {
        String name = new Fingerprint()
                .text(run.model(), run.text("seed"), run.method(), run.repeat())
                .text(run.text(Row.MODEL_FINGERPRINT), run.text(Row.METHOD_FINGERPRINT), run.text(Row.INPUT_FILES))
                .toString()
                .split(" ", 2)[0];
        if (folder == null) {
            remember(name, run);
            return;
        }
        var stored = new Evidence.Stored(folder, name);
        var parcel = evidence.get();
        replace(stored.historyFile(), parcel.history().isEmpty() ? null : content(parcel.history()));
        replace(stored.solutionFile(), parcel.solution());
        replace(file(folder, name), content(RunFormat.write(run)));
        seen.add(name);
        remember(name, run.with(stored));
    }

    boolean hasFolder() {
        return folder != null;
    }

    /** Writes {@code results.csv}, and the index of the runs in it. */
    void publish(Outcome results) {
        if (folder == null) {
            return;
        }
        var layout = results.layout();
        var names = results.runs().stream().map(run -> ((Evidence.Stored) run.evidence()).run());
        replace(
                folder.resolve(ResultsIndex.FILE),
                content(new ResultsIndex(layout, names.toList(), results.missing()).toJson()));
        replace(
                folder.resolve(TABLE),
                content(TableWriter.marked(
                        Tables.rows(layout, layout.annotated(results.runs())).toCsv())));
    }

    private static AtomicFiles.Content content(String text) {
        return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** No content removes what an earlier attempt at the same run has left. */
    private void replace(Path file, AtomicFiles.@Nullable Content content) {
        // A channel refuses to write for a thread that is marked as interrupted.
        boolean interrupted = Thread.interrupted();
        try {
            if (content == null) {
                Files.deleteIfExists(file);
            } else {
                AtomicFiles.write(file, content);
            }
        } catch (SigmaxException | IOException e) {
            var reason = e.getCause() == null ? e : e.getCause();
            throw new SigmaxException(
                    "The study stopped because it cannot write to " + folder + " (" + reason.getMessage()
                            + "): make room or mend that and run it again, since the stored runs are kept.",
                    e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
