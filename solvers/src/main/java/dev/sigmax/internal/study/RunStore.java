package dev.sigmax.internal.study;

import dev.sigmax.base.AtomicFiles;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.internal.fingerprint.Fingerprint;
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
import org.jspecify.annotations.Nullable;

/**
 * The finished runs, each in a file of its own under {@code runs}. Files appear whole and are never removed, so
 * processes can share a folder without locks, and runs of earlier settings stay. Without a folder it is only memory.
 */
final class RunStore {
    private static final String SUFFIX = ".run";
    private static final String HEADER = "model,method,repeat,status,";

    private final @Nullable Path folder;
    private final Set<String> seen = new HashSet<>();

    /** For each model, method and repeat, its runs by the names of their files. */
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
        var table = folder.resolve("results.csv");
        try {
            if (Files.isRegularFile(table) && !Files.isDirectory(folder.resolve("runs")) && !hasHeader(table)) {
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
        try (var listing = Files.list(folder.resolve("runs"))) {
            for (var file : listing.toList()) {
                String name = String.valueOf(file.getFileName());
                if (name.endsWith(SUFFIX) && seen.add(name)) {
                    load(file, name);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw unusable(folder, e);
        }
        return seen.size() > before;
    }

    private void load(Path file, String name) throws IOException {
        // Unlike a channel, this stream also serves a thread that is marked as interrupted.
        try (var in = new FileReader(file.toFile(), StandardCharsets.UTF_8)) {
            var stored = RunFormat.read(in, file.toString());
            if (stored == null) {
                Watcher.CURRENT.get().warn(file + " is damaged, so its run counts as missing.");
            } else if (stored.format() == 1) {
                formatOne
                        .computeIfAbsent(key(stored.run()), key -> new TreeMap<>(Comparator.reverseOrder()))
                        .put("%019d %s".formatted(file.toFile().lastModified(), name), stored.run());
            } else {
                remember(name, stored.run());
            }
        }
    }

    private static List<Object> key(Row run) {
        return List.of(run.model(), run.method(), run.repeat());
    }

    private void remember(String name, Row run) {
        runs.computeIfAbsent(key(run), key -> new TreeMap<>()).put(name, run);
    }

    /** The runs with this one's model, method and repeat, whatever their data and settings were. */
    List<Row> find(Row like) {
        return new ArrayList<>(runs.getOrDefault(key(like), Map.of()).values());
    }

    /** The same among the runs of format 1, the newest first. */
    List<Row> findFormatOne(Row like) {
        return List.copyOf(formatOne.getOrDefault(key(like), Map.of()).values());
    }

    void add(Row run) {
        String name = new Fingerprint()
                        .text(run.model(), run.method(), run.repeat())
                        .text(
                                run.text(Row.MODEL_FINGERPRINT),
                                run.text(Row.METHOD_FINGERPRINT),
                                run.text(Row.INPUT_FILES))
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
