package dev.sigmax.internal.formats.table;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a grid that belong to its table, once comments, titles, notes and blank rows are set aside.
 *
 * @param rows the table's rows, the first of which may be its header
 * @param comment the comment just above them, in which NumPy writes a header
 */
record TableRows(List<Row> rows, @Nullable Row comment) {
    /** A header is looked for this far down. */
    static final int TITLE_ROWS = 100;

    private static final Pattern PROSE = Pattern.compile("(?s)[*(©].*|.*:.*|\\S+ \\S+ \\S+ .*");

    private static final Pattern SCALE = Pattern.compile("\"1\\.0*e[-+]\\d+ \\*\"");

    static TableRows of(Grid grid, Account account) {
        var rows = new ArrayList<Row>();
        var model = grid.rows().stream()
                .filter(row -> !row.startsLikeComment() && row.numbers() > 0)
                .reduce((a, b) -> b)
                .orElse(null);
        Row comment = null;
        int comments = 0;
        for (var row : grid.rows()) {
            if (row.startsLikeComment() && !isLabelledRow(row, model, grid)) {
                comment = rows.isEmpty() ? row : comment;
                comments++;
            } else if (row.filled() > 0) {
                rows.add(row);
            }
        }
        if (rows.stream().allMatch(row -> row.numbers() == 0 && (row.texts(row.start() + 1) > 0 || !hasValues(row)))) {
            throw rows.isEmpty()
                    ? grid.source().fault("it holds no table of numbers: check the file")
                    : noNumbers(grid, rows.get(rows.size() - 1));
        }
        int first = Boolean.TRUE.equals(grid.source().options().header())
                        && grid.source().options().skipRows() > 0
                ? 0
                : first(rows, grid);
        int end = end(rows, first, grid);
        account.count(first + grid.source().options().skipRows(), "title row", "skipped");
        account.count(comments, "comment line", "skipped");
        int top = rows.get(first).number();
        int bottom = rows.get(end - 1).number();
        long held = grid.rows().stream()
                .filter(row -> row.number() >= top && row.number() <= bottom && row.filled() > 0)
                .count();
        long blank = grid.rows().stream()
                .filter(row -> row.number() > top && row.number() < bottom && row.filled() == 0)
                .count();
        // In a single column, an empty line may have been meant as a gap.
        account.count(
                grid.isSheet() || rows.get(end - 1).size() == 1 ? bottom - top + 1 - held : blank,
                "blank row",
                "skipped");
        for (var title : rows.subList(0, first)) {
            if (SCALE.matcher(title.quoted()).matches()) {
                throw grid.fault(
                        title,
                        title.quoted()
                                + " is a factor that MATLAB prints above rounded values: save them with writematrix");
            }
        }
        account.count(rows.size() - end, "note", "below the table skipped");
        if (grid.source().options().range() == null && Totals.endsInTotals(rows.subList(first, end))) {
            end--;
            account.add("row " + Source.quote(lead(rows.get(end))) + " skipped");
        }
        return new TableRows(rows.subList(first, end), first == 0 ? comment : null);
    }

    private static SigmaxException noNumbers(Grid grid, Row row) {
        String last = row.cell(row.end() - 1).text();
        return grid.fault(
                row,
                Numerals.isComplex(last)
                        ? Numerals.whyNot(last)
                        : "neither " + row.quoted()
                                + " nor any other row has a number: check the separator, or use readGraph for a list of edges");
    }

    /** Whether a line that starts like a comment is a row whose label is "#1" or "% change", or a header after "#". */
    private static boolean isLabelledRow(Row row, @Nullable Row model, Grid grid) {
        String label = row.cell(0).text();
        if (model == null) {
            return row.looksLikeData() && !label.startsWith("# ") && !grid.isAligned();
        }
        if (grid.isAligned() || row.size() != model.size() || row.size() < 2) {
            return false;
        }
        if (label.equals("#") || label.equals("%")) {
            return row.filled() == row.size();
        }
        return row.looksLikeData()
                && model.kind(0) == Cell.Kind.TEXT
                && (!label.startsWith("# ") || label.startsWith("# of "));
    }

    /** The header if there is one, and else the first row of numbers. */
    private static int first(List<Row> rows, Grid grid) {
        int data = 0;
        while (data < rows.size() - 1 && (isTextRow(rows.get(data)) || isTitle(rows, data, grid))) {
            data++;
        }
        var body = rows.subList(data, Math.min(rows.size(), data + TITLE_ROWS));
        int width = body.stream().mapToInt(Row::filled).max().orElseThrow();
        boolean labelled = body.get(0).kind(body.get(0).start()) == Cell.Kind.TEXT;
        int header = data;
        for (int k = data - 1; k >= 0; k--) {
            var row = rows.get(k);
            // A header names every column of values. In aligned text, a name may have several words.
            boolean narrower =
                    labelled || row.start() > body.get(0).start() || !grid.isAligned() || Layout.isIndexed(body, 0);
            boolean spans = row.filled() >= width
                    || (narrower
                            && row.filled() == width - 1
                            && (labelled
                                    || row.filled() > 1
                                    || row.start() > body.get(0).start()));
            boolean lone =
                    row.filled() == 1 && width > 1 && row.start() == body.get(0).start();
            boolean prose = grid.isAligned() && row.filled() > width && !labelled;
            if (header == data
                    ? (spans && !lone && !prose) || isPartialHeader(row, body.get(0))
                    : isRivalHeader(row, rows.get(header), grid) || isGroupHeader(row, rows.get(header), body.get(0))) {
                header = k;
            }
        }
        return header < data && hasNumberedHeader(rows.get(data), rows.get(header), body) ? data : header;
    }

    static boolean isTextRow(Row row) {
        return row.numbers() == 0 && row.texts(0) > 0 && (row.filled() == 1 || row.texts(row.start() + 1) > 0);
    }

    /** A row such as "Year:,2024" above a wider header, or a sentence with a number in it. */
    private static boolean isTitle(List<Row> rows, int k, Grid grid) {
        var row = rows.get(k);
        var next = rows.get(k + 1);
        if (lead(row).endsWith(":") && rows.get(rows.size() - 1).filled() > row.filled()) {
            return true;
        }
        if (grid.isAligned()
                && row.texts(0) > 0
                && next.texts(0) == 0
                && row.size() != next.size()
                && row.texts(0) > row.numbers()) {
            return true;
        }
        if (row.filled() > 1 && row.kind(row.start()) != Cell.Kind.TEXT) {
            return false;
        }
        for (int below = k + 1; below < Math.min(rows.size() - 1, TITLE_ROWS); below++) {
            var other = rows.get(below);
            if (isTextRow(other)
                    && other.filled() > 1
                    && (other.filled() > row.filled() || other.start() > row.start() || row.texts(0) > 1)) {
                return rows.get(below + 1).numbers() > 0
                        && rows.subList(below + 1, rows.size()).size() >= below - k;
            }
        }
        return false;
    }

    /** Names over some columns only, which is reported later instead of being skipped as a title. */
    private static boolean isPartialHeader(Row row, Row data) {
        return row.filled() > 1
                && row.numbers() == 0
                && (row.start() > data.start() || row.end() >= data.end())
                && row.size() == data.size();
    }

    /** A second full row of words directly above the header, such as names above units. */
    private static boolean isRivalHeader(Row row, Row header, Grid grid) {
        return !grid.isAligned()
                && header.filled() > 1
                && row.filled() > 1
                && row.numbers() == 0
                && row.number() == header.number() - 1
                && row.end() == header.end()
                && row.filled() >= header.end() - header.start() - 1
                && (row.start() >= header.start() || row.filled() == header.filled() || Layout.isCorner(lead(row)));
    }

    /** Names over groups of columns, as merged cells leave them, directly above a header that repeats itself. */
    private static boolean isGroupHeader(Row row, Row header, Row data) {
        return row.number() == header.number() - 1
                && (row.start() > data.start() || row.filled() > 2)
                && row.end() <= header.end()
                && !Layout.isDistinct(header.cells().subList(header.start(), header.end()));
    }

    /** Whether the first row with numbers is itself the header, under a title that happens to be as wide. */
    private static boolean hasNumberedHeader(Row first, Row above, List<Row> body) {
        return body.size() > 1
                && first.start() > body.get(1).start()
                && above.start() < first.start()
                && first.texts(0) > 0;
    }

    /** The place after the table's last row. Notes have no numbers, and stand apart or read like a sentence. */
    private static int end(List<Row> rows, int first, Grid grid) {
        int last = rows.size();
        while (last > first + 1
                && (!hasValues(rows.get(last - 1)) || isFact(rows.get(last - 1), rows.get(first + 1)))) {
            last--;
        }
        var labels = rows.get(first).cells().stream().map(Cell::text).collect(Collectors.toSet());
        for (int k = first + 3; k < last && rows.get(first).numbers() == 0 && k <= first + labels.size(); k++) {
            // A table with the same labels on both sides ends with its last label, if a blank row follows.
            var row = rows.get(k);
            if (row.number() > rows.get(k - 1).number() + 1
                    && !labels.contains(lead(row))
                    && row.filled() < rows.get(k - 1).filled()
                    && rows.subList(first + 1, k).stream().allMatch(above -> labels.contains(lead(above)))) {
                return k;
            }
        }
        for (int k = last; k < rows.size(); k++) {
            var row = rows.get(k);
            String text = row.cells().stream()
                    .map(Cell::text)
                    .collect(Collectors.joining(" "))
                    .strip();
            boolean apart = row.number() > rows.get(k - 1).number() + 1;
            boolean narrow = row.filled() == 1
                    || grid.isAligned()
                    || row.filled() < rows.get(last - 1).filled();
            if (!labels.contains(text)
                    && narrow
                    && (apart || PROSE.matcher(text).matches())) {
                return k;
            }
        }
        return rows.size();
    }

    private static boolean hasValues(Row row) {
        return row.filled() > row.texts(0);
    }

    /** A row such as "Observations:,250", unlike those of the table. */
    private static boolean isFact(Row row, Row model) {
        return lead(row).endsWith(":") && row.filled() < model.filled();
    }

    private static String lead(Row row) {
        return row.cell(row.start()).text();
    }
}
