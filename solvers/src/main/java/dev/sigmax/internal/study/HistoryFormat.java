package dev.sigmax.internal.study;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.solve.Convergence;
import dev.sigmax.solve.Iteration;
import dev.sigmax.view.Table;
import java.io.BufferedReader;
import java.io.FileReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** A run's history as text: a line with the format's version, and then CSV with a line for each record. */
final class HistoryFormat {
    private static final int VERSION = 1;
    private static final String MARK = "# Sigmax study history, format ";
    private static final Pattern HEADER = Pattern.compile(MARK + "(\\d{1,9})");
    private static final String TRACKED = "tracked.";

    private static final List<String> COLUMNS = List.of(
            "place",
            "iteration",
            "kind",
            "phase",
            "seconds",
            "objective",
            "primal_residual",
            "dual_residual",
            "gap",
            "penalty",
            "inner_steps");

    private static final Map<Iteration.Kind, String> KINDS = Map.of(
            Iteration.Kind.ITERATION, "iteration",
            Iteration.Kind.WARM_UP_STEP, "warm-up step",
            Iteration.Kind.INNER_STEP, "inner step");

    private HistoryFormat() {}

    /** The history must not be empty. */
    static String write(List<Convergence.Placed> history) {
        var tracked = history.get(0).step().tracked().keySet();
        var header = new ArrayList<>(COLUMNS);
        tracked.forEach(name -> header.add(TRACKED + name));
        var rows = new ArrayList<List<Object>>();
        for (var point : history) {
            var step = point.step();
            var row = new ArrayList<Object>(List.of(
                    point.place(),
                    step.number(),
                    KINDS.get(step.kind()),
                    step.phase(),
                    step.seconds(),
                    step.objective(),
                    step.primalResidual(),
                    step.dualResidual(),
                    step.gap(),
                    step.penalty(),
                    step.innerSteps()));
            tracked.forEach(name -> row.add(step.tracked().getOrDefault(name, Double.NaN)));
            rows.add(row);
        }
        return MARK + VERSION + "\n" + Table.of("", header, rows).toCsv();
    }

    static List<Convergence.Placed> read(Path file) {
        try (var in = new BufferedReader(new FileReader(file.toFile(), StandardCharsets.UTF_8))) {
            var header = HEADER.matcher(String.valueOf(in.readLine()));
            if (!header.matches()) {
                throw new IOException("its first line names no format");
            }
            if (Integer.parseInt(header.group(1)) > VERSION) {
                throw new SigmaxException(file + " was written by a newer Sigmax: use that version.");
            }
            try (var lines = CsvReader.builder().ofNamedCsvRecord(in)) {
                return lines.stream().map(HistoryFormat::point).toList();
            }
        } catch (SigmaxException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new SigmaxException(
                    file + " is damaged (" + e.getMessage()
                            + "): delete it, and its namesake in runs, and run the study again.",
                    e);
        }
    }

    private static Convergence.Placed point(NamedCsvRecord line) {
        ToDoubleFunction<String> number = column -> Double.parseDouble(line.getField(column));
        var tracked = new LinkedHashMap<String, Double>();
        line.getHeader().stream()
                .filter(column -> column.startsWith(TRACKED))
                .forEach(column -> tracked.put(column.substring(TRACKED.length()), number.applyAsDouble(column)));
        var kind = KINDS.entrySet().stream()
                .filter(entry -> entry.getValue().equals(line.getField("kind")))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no step is of the kind " + line.getField("kind")));
        return new Convergence.Placed(
                number.applyAsDouble("place"),
                new Iteration(
                        Integer.parseInt(line.getField("iteration")),
                        line.getField("phase"),
                        number.applyAsDouble("seconds"),
                        number.applyAsDouble("objective"),
                        number.applyAsDouble("primal_residual"),
                        number.applyAsDouble("dual_residual"),
                        number.applyAsDouble("gap"),
                        number.applyAsDouble("penalty"),
                        Integer.parseInt(line.getField("inner_steps")),
                        kind.getKey(),
                        Collections.unmodifiableMap(tracked)));
    }
}
