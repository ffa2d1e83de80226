package dev.sigmax.internal.formats.table;

import dev.sigmax.data.DateSpan;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a table's columns, from one header row or several, and the rows of values below them. Rows of units and
 * of codes are left out, and so are the summaries below a table of dates.
 */
record Header(List<Cell> names, List<Row> body) {
    /** No table has more rows than this between its header and its values, or below them. */
    private static final int MOST_ROWS = 12;

    private static final Pattern CODES =
            Pattern.compile("(?is)ids?|t?codes?|transform(ation)?s?( codes?)?|multiplier|.*:");
    private static final Pattern UNITS = Pattern.compile("(?i)units?:?");

    /** Whether a label announces a row of codes. */
    static boolean namesCodes(String label) {
        return CODES.matcher(label).matches();
    }

    static boolean isDate(String label) {
        return DateSpan.parse(label, true) != null || DateSpan.parse(label, false) != null;
    }

    /** Reads rows that start with a header, and whose first filled column is {@code left}. */
    static Header of(Grid grid, List<Row> rows, int left, Account account) {
        var options = grid.source().options();
        boolean guessing = options.range() == null && !Boolean.FALSE.equals(options.rowLabels());
        boolean dated = guessing && isDated(rows.subList(1, rows.size()), left);
        var levels = new ArrayList<>(rows.subList(0, 1));
        boolean indexName = false;
        int top = 1;
        for (; top < Math.min(rows.size() - 1, MOST_ROWS); top++) {
            var row = rows.get(top);
            String label = row.cell(left).text();
            if (isNames(rows, top, left)
                    || (guessing && isNumbered(rows, top, left) && !Layout.isDistinct(filled(levels, left)))) {
                levels.add(row);
            } else if (row.filled() == 1
                    && !row.cell(left).isEscaped()
                    && !row.isBlank(left)
                    && !isDate(label)
                    && (Layout.isCorner(label)
                            || (levels.size() > 1
                                    && (isDate(rows.get(top + 1).cell(left).text())
                                            || rows.get(top + 1).kind(left).isNumber())))) {
                // pandas gives the name of the row labels a row of its own.
                indexName = true;
            } else if (row.isDashes() && row.isBlank(left) && !rows.get(top + 1).isBlank(left)) {
                account.add("1 more header row skipped");
            } else if (guessing && (isCodes(rows, top, left) || (dated && isUndated(row, left)))) {
                account.add(
                        "row " + (label.isEmpty() ? row.quoted() : Source.quote(label)) + " under the header skipped");
            } else {
                break;
            }
        }
        int end = rows.size();
        while (dated && end > top + 1 && rows.size() - end < MOST_ROWS && isUndated(rows.get(end - 1), left)) {
            account.add("row " + Source.quote(rows.get(--end).cell(left).text()) + " below the dates skipped");
        }
        var body = rows.subList(top, end);
        return new Header(
                levels.size() == 1 ? rows.get(0).cells() : merged(grid, levels, body, left, indexName, dated, account),
                body);
    }

    /** Whether the rows are labelled by dates, but for a few at either end. */
    private static boolean isDated(List<Row> rows, int left) {
        var sample = rows.size() <= 6 * MOST_ROWS ? rows : rows.subList(MOST_ROWS, 2 * MOST_ROWS);
        var marks = sample.stream()
                .map(row -> isDate(row.cell(left).text()) ? "d" : "-")
                .collect(Collectors.joining());
        int dates = marks.replace("-", "").length();
        // Whole numbers that could be years must be a clear majority, since they may be mere codes.
        return dates > 1
                && marks.matches("-*d+-*")
                && (2 * dates > marks.length()
                        || !sample.get(marks.indexOf('d')).kind(left).isNumber());
    }

    private static boolean isUndated(Row row, int left) {
        return !row.cell(left).isEscaped()
                && row.kind(left) == Cell.Kind.TEXT
                && !isDate(row.cell(left).text());
    }

    /** Whether a row has words where the table has numbers. */
    private static boolean isNames(List<Row> rows, int k, int left) {
        var row = rows.get(k);
        var last = rows.get(rows.size() - 1);
        return row.numbers() == 0
                && IntStream.range(left + 1, row.size())
                        .anyMatch(j -> row.kind(j) == Cell.Kind.TEXT && last.kind(j) != Cell.Kind.TEXT);
    }

    /** Whether a row has whole numbers and no label, above rows that have labels. */
    private static boolean isNumbered(List<Row> rows, int k, int left) {
        return rows.get(k).isBlank(left)
                && rows.get(k).numbers() > 0
                && rows.get(k).fractions() == 0
                && rows.get(k + 1).kind(left) == Cell.Kind.TEXT
                && rows.stream().skip(k + 1L).noneMatch(row -> row.isBlank(left));
    }

    private static boolean isCodes(List<Row> rows, int k, int left) {
        var row = rows.get(k);
        return isNumbered(rows, k, left)
                ? rows.get(k + 1).fractions() > 0
                : !row.cell(left).isEscaped()
                        && namesCodes(row.cell(left).text())
                        && row.fractions() == 0
                        && !namesCodes(rows.get(rows.size() - 1).cell(left).text());
    }

    /** Of several rows of names, the one that names the columns by itself, or else all of them joined. */
    private static List<Cell> merged(
            Grid grid, List<Row> all, List<Row> body, int left, boolean indexName, boolean dated, Account account) {
        var levels = all.stream()
                .filter(row -> row.equals(all.get(0))
                        || !UNITS.matcher(row.cell(left).text()).matches())
                .toList();
        int end = levels.stream().mapToInt(Row::end).max().orElseThrow();
        var side = Layout.column(body, left);
        var able = levels.stream()
                .filter(row -> row.count(left + 1, Cell.Kind.BLANK::equals) == row.size() - end
                        && Layout.isDistinct(names(row, left)))
                .toList();
        var likeRows = able.stream()
                .filter(row -> Layout.sameTexts(names(row, left), side))
                .toList();
        var cornered = able.stream()
                .filter(row -> Layout.isCorner(row.cell(left).text()))
                .toList();
        var best = !likeRows.isEmpty()
                ? likeRows
                : indexName
                        ? List.<Row>of()
                        : !cornered.isEmpty() ? cornered.subList(cornered.size() - 1, cornered.size()) : able;
        // A row below the names may be left out only if it cannot be a row of the table whose values are all words.
        var last = levels.get(levels.size() - 1);
        boolean sure = dated
                || indexName
                || levels.size() == 1
                || last.isBlank(left)
                || Layout.isCorner(last.cell(left).text())
                || best.equals(List.of(last));
        if (sure && best.size() == 1) {
            account.count(all.size() - 1, "more header row", "skipped");
            return best.get(0).cells();
        }
        var joined = filled(levels, left);
        if (!sure || !Layout.isDistinct(joined) || (best.size() > 1 && levels.size() == 2 && !dated)) {
            throw grid.fault(
                    last,
                    last.quoted()
                            + " is a second row of words where numbers should begin: remove one, or start at the header with "
                            + Source.option("skipRows(" + (last.number() - 1) + ")"));
        }
        account.count(levels.size(), "header row", "joined");
        return Stream.concat(Collections.nCopies(left + 1, Cell.EMPTY).stream(), joined.stream())
                .toList();
    }

    private static List<Cell> names(Row row, int left) {
        return row.cells().subList(Math.min(left + 1, row.end()), row.end());
    }

    /** Each column's names from the top down. In all but the last row, a name also covers the blanks to its right. */
    private static List<Cell> filled(List<Row> levels, int left) {
        int end = levels.stream().mapToInt(Row::end).max().orElseThrow();
        var names = new String[Math.max(0, end - left - 1)];
        Arrays.fill(names, "");
        for (var level : levels) {
            var cells = level.cells();
            String name = "";
            for (int j = 0; j < names.length; j++) {
                String own = Row.at(cells, left + 1 + j).text();
                name = own.isEmpty() && !level.equals(levels.get(levels.size() - 1)) ? name : own;
                names[j] = (names[j] + " " + name).strip();
            }
        }
        return Arrays.stream(names)
                .map(name -> new Cell(name, Cell.Form.QUOTED))
                .toList();
    }
}
