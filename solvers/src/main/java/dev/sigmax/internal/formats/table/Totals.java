package dev.sigmax.internal.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognizes a last row or column that adds up or averages the others. */
public final class Totals {
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt|(average|mean|avg)):?");

    /** Totals are often shown with fewer digits than they have. */
    private static final double ROUNDING = 0.01;

    private Totals() {}

    /** Whether a label announces totals or averages. */
    public static boolean namesTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    /** Whether the last row is named as the totals of those above it, and is that. */
    public static boolean endsInTotals(List<Row> rows) {
        var last = rows.get(rows.size() - 1);
        String label = last.cell(last.start()).text();
        if (rows.size() < 3 || last.numbers() == 0 || !namesTotal(label)) {
            return false;
        }
        var sums = new Sum[last.end()];
        Arrays.setAll(sums, j -> new Sum());
        for (var row : rows.subList(0, rows.size() - 1)) {
            var cells = row.cells();
            for (int j = 0; j < sums.length; j++) {
                sums[j].add(Row.at(cells, j));
            }
        }
        var totals = last.cells();
        return IntStream.range(0, sums.length)
                .allMatch(j -> !last.kind(j).isNumber() || sums[j].is(label, totals.get(j)));
    }

    /** Whether column {@code last} is named as the totals of the columns before it, and is that. */
    static boolean isTotalColumn(List<Cell> header, List<Row> body, int left, int last) {
        String label = Row.at(header, last).text();
        return last > left + 1
                && namesTotal(label)
                && body.stream().map(Row::cells).allMatch(cells -> {
                    var sum = new Sum();
                    IntStream.range(left, last).forEach(j -> sum.add(Row.at(cells, j)));
                    return sum.is(label, Row.at(cells, last));
                });
    }

    /** A running total under both decimal marks, since the table's own is not known yet. */
    private static final class Sum {
        private static final String MARKS = ".,";

        private final double[] total = new double[MARKS.length()];
        private final double[] size = new double[MARKS.length()];
        private int count;

        void add(Cell cell) {
            if (cell.kind().isNumber()) {
                count++;
                for (int k = 0; k < total.length; k++) {
                    total[k] += value(cell, k);
                    size[k] += Math.abs(value(cell, k));
                }
            }
        }

        boolean is(String label, Cell cell) {
            var name = TOTAL.matcher(label);
            int factor = name.matches() && name.group(3) != null ? count : 1;
            return IntStream.range(0, total.length)
                    .anyMatch(k -> Math.abs(factor * value(cell, k) - total[k]) <= ROUNDING * size[k]);
        }

        private static double value(Cell cell, int mark) {
            return Objects.requireNonNullElse(cell.value(MARKS.charAt(mark)), Double.NaN);
        }
    }
}
