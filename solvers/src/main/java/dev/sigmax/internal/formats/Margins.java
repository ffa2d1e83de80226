package dev.sigmax.internal.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognizes what people add around a table's values: totals, and columns of words. */
final class Margins {
    private static final Pattern TOTAL =
            Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt|(average|mean|avg)):?");
    private static final Pattern DATE =
            Pattern.compile("\\d{1,4}[-/. ](\\d{1,2}|\\p{L}{3,9})[-/. ]\\d{1,4}([ T].*)?|\\d{4}[- ]?(\\d\\d|Q\\d)");

    /** Totals are often shown with fewer digits than they have. */
    private static final double ROUNDING = 0.01;

    /** The rows in which a column without any number is examined. */
    private static final int SAMPLE_ROWS = 20;

    private Margins() {}

    /** Whether a label announces totals or averages. */
    static boolean namesTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    /** Whether the last row is named as the totals of those above it, and is that. */
    static boolean endsInTotals(List<Row> rows) {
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

    /** Whether a column holds names, remarks or dates throughout, as opposed to numbers that are badly written. */
    static boolean isWords(List<Row> body, int j) {
        if (body.size() < 2
                || body.stream().anyMatch(row -> row.kind(j).isNumber())
                || body.stream().noneMatch(row -> row.kind(j) == Cell.Kind.TEXT)) {
            return false;
        }
        return body.stream()
                .filter(row -> row.kind(j) == Cell.Kind.TEXT)
                .limit(SAMPLE_ROWS)
                .map(row -> row.cell(j).text())
                .allMatch(text -> Character.isLetter(text.codePointAt(0))
                        ? !text.matches("(\\p{L}+ |[A-Z]{3})[-\\d]+[.,]\\d+")
                        : DATE.matcher(text).matches());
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
