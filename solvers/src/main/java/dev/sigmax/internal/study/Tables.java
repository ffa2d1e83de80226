package dev.sigmax.internal.study;

import dev.sigmax.base.Words;
import dev.sigmax.view.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The tables of a study. */
public final class Tables {
    /** The shift of the summary's mean, in seconds: it keeps the quickest models from deciding it. */
    private static final double SHIFT = 1;

    private Tables() {}

    public static Table rows(Plan plan, List<Row> runs) {
        var parameters = new HashMap<String, Map<String, Double>>();
        plan.methods().forEach(variant -> parameters.put(variant.label(), variant.parameters()));
        var header = Stream.of(
                        Row.COLUMNS.stream(),
                        plan.methods().stream().flatMap(variant -> variant.parameters().keySet().stream()),
                        plan.columns().stream().map(Plan.Column::name))
                .flatMap(names -> names)
                .distinct()
                .toList();
        var rows = runs.stream()
                .map(run -> {
                    var full = run.with(parameters.getOrDefault(run.method(), Map.of()));
                    return header.stream().map(column -> typed(full, column)).toList();
                })
                .toList();
        return Table.of("", header, rows);
    }

    private static Object typed(Row run, String column) {
        String text = run.text(column);
        if (Row.isText(column) || text.isEmpty()) {
            return text;
        }
        if (text.matches("-?\\d+")) {
            return Long.valueOf(text);
        }
        return Double.valueOf(text);
    }

    /** A line for each model and method. */
    public static Table detail(RunGroups groups, List<String> measures, boolean withSpread) {
        var header = new ArrayList<>(List.of("model", "method", "status"));
        measures.forEach(measure -> header.add(Figures.spell(measure)));
        var rows = new ArrayList<List<Object>>();
        for (String model : groups.models) {
            for (String method : groups.methods) {
                if (groups.has(model, method)) {
                    var cell = groups.at(model, method);
                    var row = new ArrayList<Object>(
                            List.of(model, method, cell.typical().status()));
                    measures.forEach(measure -> row.add(shown(measure, cell.median(measure))));
                    if (withSpread) {
                        row.add(Words.rounded(cell.spread("seconds"), 2));
                    }
                    rows.add(row);
                }
            }
        }
        if (withSpread) {
            header.add("±");
        }
        return Table.of("", header, rows);
    }

    /** Models down, methods across. */
    public static Table wide(RunGroups groups, String measure) {
        var rows = new ArrayList<List<Object>>();
        for (String model : groups.models) {
            var row = new ArrayList<Object>(List.of(model));
            for (String method : groups.methods) {
                if (groups.has(model, method)) {
                    var cell = groups.at(model, method);
                    var value = shown(measure, cell.median(measure));
                    String status = cell.typical().status().name();
                    row.add(
                            cell.solved()
                                    ? value
                                    : status.toLowerCase(Locale.ROOT).replace('_', ' '));
                } else {
                    row.add("");
                }
            }
            rows.add(row);
        }
        return Table.of(
                Figures.spell(measure),
                Stream.concat(Stream.of("model"), groups.methods.stream()).toList(),
                rows);
    }

    public static Table summary(RunGroups groups) {
        var models = groups.common();
        double best = groups.methods.stream()
                .mapToDouble(method -> groups.shiftedGeometricMean(method, "seconds", SHIFT))
                .min()
                .orElse(Double.NaN);
        var table = Table.of(
                "Shifted geometric mean over " + Words.count(models.size(), "model") + " (shift 1 s)",
                "method",
                "solved",
                "seconds",
                "relative to the best");
        for (String method : groups.methods) {
            double mean = groups.shiftedGeometricMean(method, "seconds", SHIFT);
            long solved = models.stream()
                    .filter(model -> groups.at(model, method).solved())
                    .count();
            table = table.row(method, solved, Words.rounded(mean, 3), Words.rounded(mean / best, 3));
        }
        return table;
    }

    public static Table breakdown(RunGroups groups) {
        var table = Table.of(
                "Where the time went",
                "method",
                "seconds",
                "decompositions %",
                "factorizations %",
                "matrix products %",
                "the rest %");
        for (String method : groups.methods) {
            var sums = Row.TIMES.stream()
                    .mapToDouble(part -> groups.of(method).stream()
                            .mapToDouble(cell -> cell.typical().get(part))
                            .sum())
                    .toArray();
            double total = sums[0];
            table = table.row(
                    method,
                    Words.rounded(total, 3),
                    Math.round(100 * sums[1] / total),
                    Math.round(100 * sums[2] / total),
                    Math.round(100 * sums[3] / total),
                    Math.round(100 * (total - sums[1] - sums[2] - sums[3]) / total));
        }
        return table;
    }

    public static Table environment(Plan plan, List<Row> runs) {
        var table = Table.of("What the runs were made with", "item", "value");
        for (String item : Row.MACHINE) {
            table = table.row(item, String.join("; ", distinct(runs, item)));
        }
        return table.row(
                "seed", plan.settings().getOrDefault(Plan.Setting.SEED, 1).toString());
    }

    public static List<String> distinct(List<Row> runs, String column) {
        return runs.stream().map(run -> run.text(column)).distinct().toList();
    }

    private static Object shown(String measure, double value) {
        if (Row.COUNTS.contains(measure)) {
            return Math.round(value);
        }
        boolean rough = Row.TIMES.contains(measure) || measure.equals("gap") || measure.endsWith("_residual");
        return rough ? Words.rounded(value, 3) : value;
    }
}
