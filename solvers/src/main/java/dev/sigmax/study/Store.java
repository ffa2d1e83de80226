package dev.sigmax.study;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The finished runs, each in a file of its own under {@code runs}. Files appear whole and are never removed, so
 * processes can share a folder without locks, and runs of earlier settings stay. Without a folder it is only memory.
 */
final class Store {
    private static final String SUFFIX = ".run";
    private static final String HEADER = "model,method,repeat,status,";

    private final @Nullable Path folder;
    private final Set<String> seen = new HashSet<>();

    /** For each model, method and repeat, its runs by the names of their files. */
    private final Map<List<Object>, Map<String, StudyRun>> runs = new HashMap<>();

    Store(@Nullable Path folder) {
        this.folder = folder;
        if (folder != null) {
            open(folder);
            refresh();
        }
    }

    private static void open(Path folder) {
        var table = folder.resolve("results.csv");
        try {
            if (Files.isRegularFile(table)
                    && !Files.isDirectory(folder.resolve("runs"))
                    && !text(table).startsWith(HEADER)) {
                throw new SigmaxException(
                        table + " is not a study's, and would be replaced: move it, or choose another folder.");
            }
            Files.createDirectories(folder.resolve("runs"));
        } catch (IOException e) {
            throw unusable(folder, e);
        }
    }

    private static SigmaxException unusable(Path folder, Exception cause) {
        return new SigmaxException(
                "The study cannot use " + folder + " (" + cause + "): give a folder that you may write to.", cause);
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    /** Reads what other processes have stored, and says whether there was anything. */
    boolean refresh() {
        if (folder == null) {
            return false;
        }
        int before = seen.size();
        try (var listing = Files.list(folder.resolve("runs"))) {
            for (var file : listing.toList()) {
                String name = String.valueOf(file.getFileName());
                if (name.endsWith(SUFFIX) && seen.add(name)) {
                    var run = RunFormat.read(text(file), file.toString());
                    if (run == null) {
                        Watcher.CURRENT.get().warn(file + " is damaged, so its run counts as missing.");
                    } else {
                        remember(name, run);
                    }
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw unusable(folder, e);
        }
        return seen.size() > before;
    }

    private void remember(String name, StudyRun run) {
        runs.computeIfAbsent(List.of(run.model(), run.method(), run.repeat()), slot -> new TreeMap<>())
                .put(name, run);
    }

    /** The runs under these names, whatever their data and settings were. */
    List<StudyRun> find(String model, String method, int repeat) {
        return new ArrayList<>(
                runs.getOrDefault(List.of(model, method, repeat), Map.of()).values());
    }

    void add(StudyRun run) {
        String name = new Fingerprint()
                        .text(run.model(), run.method(), run.repeat())
                        .text(run.text(StudyRun.MODEL_PRINT), run.text(StudyRun.METHOD_PRINT))
                        .toString()
                        .split(" ", 2)[0]
                + SUFFIX;
        write(Path.of("runs", name), RunFormat.write(run));
        seen.add(name);
        remember(name, run);
    }

    boolean hasFolder() {
        return folder != null;
    }

    void write(Path name, String text) {
        if (folder == null) {
            return;
        }
        try {
            AtomicFiles.write(folder.resolve(name), text);
        } catch (SigmaxException e) {
            var reason = e.getCause() == null ? e : e.getCause();
            throw new SigmaxException(
                    "The study stopped because it cannot write to " + folder + " (" + reason.getMessage()
                            + "): make room or mend that and run it again, since the stored runs are kept.",
                    e);
        }
    }
}
