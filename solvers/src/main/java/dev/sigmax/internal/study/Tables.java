package dev.sigmax.internal.study;

import dev.sigmax.base.Words;
import dev.sigmax.view.Spread;
import dev.sigmax.view.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The tables of a study. */
public final class Tables {
    /** The shift of the summary's mean, in seconds: it keeps the quickest models from deciding it. */
    private static final double SHIFT = 1;

    private static final int ROUGH = 3;
    private static final int FINE = 8;

    private Tables() {}

    /** The runs must have the layout's columns. */
    public static Table rows(Layout layout, List<Row> runs) {
        var header = Stream.of(Row.COLUMNS, layout.parameters(), layout.measures())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return Table.of(
                "",
                header,
                runs.stream()
                        .map(run -> header.stream()
                                .map(column -> typed(run, column))
                                .toList())
                        .toList());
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
                    measures.forEach(measure -> row.add(shown(measure, cell)));
                    if (withSpread) {
                        row.add(cell.halfRange("seconds"));
                    }
                    rows.add(row);
                }
            }
        }
        if (withSpread) {
            header.add("±");
        }
        var table = Table.of("", header, rows);
        for (String measure : measures) {
            table = table.digits(Figures.spell(measure), digits(groups, measure));
        }
        return withSpread ? table.digits("±", 2) : table;
    }

    /** Models down, methods across. Of a cost, each model's least is bold. */
    public static Table wide(RunGroups groups, String measure) {
        var rows = new ArrayList<List<Object>>();
        for (String model : groups.models) {
            var row = new ArrayList<Object>(List.of(model));
            for (String method : groups.methods) {
                if (groups.has(model, method)) {
                    var cell = groups.at(model, method);
                    var value = shown(measure, cell);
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
        var table = Table.of(
                Figures.spell(measure),
                Stream.concat(Stream.of("model"), groups.methods.stream()).toList(),
                rows);
        for (String method : groups.methods) {
            table = table.digits(method, digits(groups, measure));
        }
        boolean cost = Row.COUNTS.contains(measure) || Row.TIMES.contains(measure);
        return cost && groups.methods.size() > 1 ? table.boldLeast(groups.methods.toArray(String[]::new)) : table;
    }

    public static Table summary(RunGroups groups) {
        var problems = groups.common();
        double best = groups.methods.stream()
                .mapToDouble(method -> groups.shiftedGeometricMean(method, "seconds", SHIFT))
                .min()
                .orElse(Double.NaN);
        var table = Table.of(
                "Shifted geometric mean over " + Words.count(problems.size(), groups.noun()) + " (shift 1 s)",
                "method",
                "solved",
                "seconds",
                "relative to the best");
        for (String method : groups.methods) {
            double mean = groups.shiftedGeometricMean(method, "seconds", SHIFT);
            long solved = problems.stream()
                    .filter(problem -> groups.at(problem, method).solved())
                    .count();
            table = table.row(method, solved, mean, mean / best);
        }
        table = table.digits("seconds", ROUGH).digits("relative to the best", ROUGH);
        return groups.methods.size() > 1 ? table.boldLeast("seconds") : table;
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
                            .flatMap(cell -> cell.instances().stream())
                            .mapToDouble(cell -> cell.typical().get(part))
                            .sum())
                    .toArray();
            double total = sums[0];
            table = table.row(
                    method,
                    total,
                    Math.round(100 * sums[1] / total),
                    Math.round(100 * sums[2] / total),
                    Math.round(100 * sums[3] / total),
                    Math.round(100 * (total - sums[1] - sums[2] - sums[3]) / total));
        }
        return table.digits("seconds", ROUGH);
    }

    public static Table environment(Layout layout, List<Row> runs) {
        var table = Table.of("What the runs were made with", "item", "value");
        for (String item : Row.MACHINE) {
            table = table.row(item, String.join("; ", distinct(runs, item)));
        }
        return layout.seed().isEmpty() ? table : table.row("seed", layout.seed());
    }

    public static List<String> distinct(List<Row> runs, String column) {
        return runs.stream().map(run -> run.text(column)).distinct().toList();
    }

    private static Object shown(String measure, RunGroups.Cell cell) {
        double value = cell.value(measure);
        if (cell.instances().size() > 1 && Double.isFinite(value)) {
            return new Spread(value, cell.deviation(measure));
        }
        return Row.COUNTS.contains(measure) ? (Object) Math.round(value) : (Object) value;
    }

    /** The digits that mean something. A mean over random instances has few, whatever it is of. */
    private static int digits(RunGroups groups, String measure) {
        if (Row.TIMES.contains(measure) || measure.equals("gap") || measure.endsWith("_residual")) {
            return ROUGH;
        }
        return groups.layout.instances() > 1 ? ROUGH + 1 : FINE;
    }
}
