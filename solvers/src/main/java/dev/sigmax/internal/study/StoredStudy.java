package dev.sigmax.internal.study;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads a study's results from its folder without its plan. It writes nothing. */
public final class StoredStudy {
    private StoredStudy() {}

    public static Outcome read(Path folder) {
        if (!Files.isDirectory(folder.resolve(RunStore.RUNS))) {
            throw new SigmaxException(folder
                    + (Files.exists(folder) ? " holds no study, since it has no folder \"runs\"" : " does not exist")
                    + ": give the folder that the study was run in.");
        }
        try {
            var file = folder.resolve(ResultsIndex.FILE);
            return Files.exists(file) ? indexed(folder, ResultsIndex.read(file)) : unindexed(folder);
        } catch (IOException | UncheckedIOException e) {
            throw new SigmaxException("The study in " + folder + " cannot be read (" + e + "): check its files.", e);
        }
    }

    private static Outcome indexed(Path folder, ResultsIndex index) throws IOException {
        var present = Set.copyOf(RunStore.names(folder));
        var runs = new ArrayList<Row>();
        for (String name : index.runs()) {
            var stored = present.contains(name) ? RunStore.load(folder, name) : null;
            if (stored != null) {
                runs.add(stored.run());
            }
        }
        return new Outcome(index.layout(), runs, index.missing() + index.runs().size() - runs.size());
    }

    /**
     * The first release wrote no index. Its {@code results.csv} says which runs were current, in what order and with what
     * parameters. Without that too, the newest run of each model, method and repeat is taken.
     */
    private static Outcome unindexed(Path folder) throws IOException {
        var versions = new LinkedHashMap<List<String>, List<Row>>();
        var names = new ArrayList<>(RunStore.names(folder));
        names.sort(Comparator.comparingLong(
                (String name) -> RunStore.file(folder, name).toFile().lastModified()));
        for (String name : names) {
            var stored = RunStore.load(folder, name);
            if (stored != null) {
                versions.computeIfAbsent(key(stored.run().cells()), key -> new ArrayList<>())
                        .add(0, stored.run());
            }
        }
        var lines = new LinkedHashMap<Row, Map<String, String>>();
        for (var line : table(folder.resolve(RunStore.TABLE))) {
            var found = versions.getOrDefault(key(line), List.of());
            found.stream()
                    .filter(run -> run.text("seconds").equals(line.get("seconds")))
                    .findFirst()
                    .or(() -> found.stream().findFirst())
                    .ifPresent(run -> lines.put(run, line));
        }
        if (lines.isEmpty()) {
            versions.values()
                    .forEach(found -> lines.put(found.get(0), found.get(0).cells()));
            if (versions.values().stream().anyMatch(found -> found.size() > 1)) {
                Watcher.CURRENT
                        .get()
                        .warn(folder + " has no results.csv to tell which runs belong together, so the newest"
                                + " of each was taken. To be sure of them, run the study's plan on this folder.");
            }
        }
        if (lines.isEmpty()) {
            throw new SigmaxException(folder + " holds no finished run yet: run the study first.");
        }
        return new Outcome(layout(lines), List.copyOf(lines.keySet()), 0);
    }

    /** A name that a spreadsheet would run as a formula has an apostrophe in front in the table. */
    private static List<String> key(Map<String, String> cells) {
        return Stream.of("model", "method", "repeat", "seed")
                .map(column -> cells.getOrDefault(column, "").replaceFirst("^'", ""))
                .toList();
    }

    private static List<Map<String, String>> table(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (var lines = CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
            return lines.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
        } catch (CsvParseException damaged) {
            return List.of();
        }
    }

    private static Layout layout(Map<Row, Map<String, String>> lines) {
        var models = new LinkedHashMap<String, Layout.Entry>();
        var methods = new LinkedHashMap<String, Layout.Entry>();
        var measures = new LinkedHashSet<String>();
        lines.forEach((run, line) -> {
            var parameters = new LinkedHashMap<String, Double>();
            line.forEach((column, text) -> {
                if (run.measures().contains(column)) {
                    measures.add(column);
                } else if (run.method().contains(column + " ")
                        && !Row.isReserved(column)
                        && NumberUtils.isCreatable(text)) {
                    parameters.put(column, Double.valueOf(text));
                }
            });
            int options = parameters.isEmpty() ? 0 : Math.max(0, run.method().lastIndexOf(" ("));
            methods.putIfAbsent(
                    run.method(), new Layout.Entry(run.method(), run.method().substring(0, options), parameters));
            String sized = "-" + run.text("size");
            int family = run.model().endsWith(sized) ? run.model().length() - sized.length() : 0;
            models.putIfAbsent(
                    run.model(), new Layout.Entry(run.model(), run.model().substring(0, family), Map.of()));
        });
        measures.removeIf(
                name -> !lines.keySet().stream().allMatch(run -> run.cells().containsKey(name)));
        return new Layout(
                List.copyOf(models.values()),
                List.copyOf(methods.values()),
                List.copyOf(measures),
                lines.keySet().stream().mapToInt(Row::repeat).max().orElse(1),
                lines.keySet().stream().mapToInt(Row::instance).max().orElse(1),
                Double.NaN,
                "");
    }
}
