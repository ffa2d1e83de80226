package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's labels and values lie.
 *
 * @param header the cells of the row of column labels, in line with those of the body; empty if there is none
 * @param body the rows of values
 * @param labelColumn the column of row labels, or -1
 * @param left the first column that may hold values
 */
record Layout(List<Cell> header, List<Row> body, int labelColumn, int left) {
    /** What people write over a column of row labels. */
    private static final Pattern CORNER = Pattern.compile(
            "(?i)names?|labels?|rows?|node|(.*[ _]|sas)?date|date_?time|time ?stamp|year|(time )?period|yyyymm(dd)?|ticker|symbol|asset|variable|"
                    + "sample|subject|participant|patient|respondent|record|serial|.*\\\\.*");

    /** What people write over a column of whole numbers that only tell the rows apart. */
    private static final Pattern IDENTIFIER = Pattern.compile(
            "(?i)#|ids?|.*[ _.-]id|(?-i:.*\\p{Ll}I[dD])|index|idx|key|n[or]\\.?|obs\\.?|row_?(names?|num(ber)?|id)|permno|gvkey|unnamed: 0");

    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

    private static final int LABEL_CANDIDATES = 3;

    /** Shares of fractional values, above which a first row that counts stands out from the others. */
    private static final double HALF = 0.5;

    private static final double NEARLY_ALL = 0.8;

    static Layout of(Grid grid, Account account) {
        var table = TableRows.of(grid, account);
        var rows = table.rows();
        var options = grid.source().options();
        int left = rows.stream().mapToInt(Row::start).min().orElseThrow();
        boolean headed = options.header() != null ? options.header() : hasHeader(grid, rows, left);
        var top = headed
                ? Header.of(grid, rows, left, account)
                : new Header(options.header() == null ? commentedHeader(grid, table) : List.of(), rows);
        var header = top.names();
        var body = top.body();
        if (body.isEmpty()) {
            throw grid.fault(
                    rows.get(0), "no numbers follow the header " + rows.get(0).quoted() + ": check the file");
        }
        int longest = body.stream().mapToInt(Row::end).max().orElseThrow();
        if (headed
                && !grid.isSheet()
                && header.size() == longest - 1
                && !Row.at(header, left).text().isEmpty()
                && (body.get(0).kind(left) == Cell.Kind.TEXT || isIndexed(body, left))
                && !Boolean.FALSE.equals(options.rowLabels())) {
            // R and aligned text write no cell over the row labels.
            header = new ArrayList<>(header);
            header.add(left, Cell.EMPTY);
        }
        boolean labelled = options.rowLabels() != null ? options.rowLabels() : hasRowLabels(header, body, left);
        if (labelled
                && options.rowLabels() == null
                && isCount(column(body, left))
                && laterLabels(body, left, left + 2) > 0) {
            account.add("row numbers skipped");
            return new Layout(header, body, left + 1, left + 2);
        }
        if (labelled || options.rowLabels() != null) {
            return new Layout(header, body, labelled ? left : -1, labelled ? left + 1 : left);
        }
        if (body.size() > LABEL_CANDIDATES
                && longest > left + 1
                && body.get(0).cell(left).text().matches("[01]")
                && isCount(column(body, left))) {
            account.add("the first column counts the rows and is kept as values: to leave it out, give "
                    + Source.option("rowLabels(true)"));
        }
        return new Layout(header, body, laterLabels(body, left, longest), left);
    }

    /** The first column that has a word of its own in every row, or -1. */
    private static int laterLabels(List<Row> body, int left, int end) {
        return IntStream.range(left + 1, end)
                .filter(j -> TextColumns.isWords(body, j))
                .limit(LABEL_CANDIDATES)
                .filter(j -> isDistinct(column(body, j)) && body.stream().noneMatch(row -> row.isBlank(j)))
                .findFirst()
                .orElse(-1);
    }

    /** Whether a column is mostly words, is in quotes, or counts the rows, as R and pandas write their row names. */
    static boolean isIndexed(List<Row> body, int j) {
        var side = column(body, j);
        return isCount(side)
                || side.stream().allMatch(cell -> cell.form() == Cell.Form.QUOTED)
                || 2
                                * side.stream()
                                        .filter(cell -> cell.kind() == Cell.Kind.TEXT)
                                        .count()
                        >= side.size();
    }

    /** Whether a label is one that people write over a column of row labels. */
    static boolean isCorner(String label) {
        return !label.startsWith("'") && (CORNER.matcher(label).matches() || isIdentifier(label));
    }

    /** Whether a label is one that people write over a column of ids. */
    static boolean isIdentifier(String label) {
        return !label.startsWith("'") && IDENTIFIER.matcher(label).matches();
    }

    private static boolean hasHeader(Grid grid, List<Row> rows, int left) {
        var first = rows.get(0);
        var body = rows.subList(1, rows.size());
        if (body.isEmpty()) {
            return false;
        }
        var cells = first.cells();
        var corner = Row.at(cells, left);
        var names = cells.subList(Math.min(left + 1, first.end()), first.end());
        boolean textBelow = body.stream().anyMatch(row -> row.kind(left) == Cell.Kind.TEXT)
                || (body.get(0).cell(left).isEscaped()
                        && !body.get(0).cell(left + 1).isEscaped());
        if (first.numbers() == 0 && (first.texts(left + 1) > 0 || (first.texts(0) > 0 && !textBelow))) {
            return true;
        }
        if (first.texts(0) > 0
                && first.numbers() == 0
                && body.stream().allMatch(row -> row.size() == first.size() + 1)) {
            return true;
        }
        if ((corner.isEscaped()
                        && first.texts(left + 1) > 0
                        && isMarked(
                                cells.subList(left, first.end()), body.get(0).cell(left + 1)))
                || isMarked(
                        names.isEmpty() ? List.of(corner) : names,
                        body.get(0).cell(body.get(0).end() - 1))) {
            return true;
        }
        if (names.isEmpty() || names.stream().anyMatch(cell -> cell.text().isEmpty())) {
            return false;
        }
        boolean whole = names.stream().allMatch(cell -> !cell.kind().isNumber() || Numerals.isWhole(cell.text()));
        if (corner.text().isEmpty()) {
            return first.texts(0) > 0 || textBelow || hasNumberedSides(grid, first, names, body, left);
        }
        if (first.texts(0) == 0) {
            return hasCountedColumns(grid, first, body);
        }
        if (!whole || !isDistinct(names)) {
            return false;
        }
        return first.texts(left + 1) > first.numbers()
                || (first.texts(left + 1) > 0 && corner.kind() == Cell.Kind.TEXT && !textBelow)
                || sameTexts(names, column(body, left))
                || (isCorner(corner.text()) && isOrdered(names))
                || (names.size() > 1
                        && isOrdered(names)
                        && names.stream()
                                .allMatch(cell -> YEAR.matcher(cell.text()).matches())
                        && !YEAR.matcher(body.get(0).cell(left + 1).text()).matches());
    }

    /** Whether a row such as 0, 1, 2 numbers the columns, as pandas does where they have no names. */
    private static boolean hasCountedColumns(Grid grid, Row first, List<Row> body) {
        if (body.size() < 2 || first.size() < 2 || !isCount(first.cells())) {
            return false;
        }
        var sample = body.subList(0, Math.min(body.size(), TableRows.TITLE_ROWS));
        double fractions = sample.stream()
                .mapToDouble(row -> (double) row.fractions() / Math.max(1, row.numbers()))
                .average()
                .orElseThrow();
        boolean fromZero = first.cell(0).text().equals("0");
        // A table of distances, or one that goes on counting, also starts with 0, 1, 2.
        String below = body.get(0).cell(0).text();
        boolean unlike = first.size() > 2 && !below.equals("1") && !below.equals(Integer.toString(first.size()));
        if (sample.stream().allMatch(row -> row.size() <= first.size())
                && (fromZero
                        ? unlike || fractions > (first.size() > 2 ? HALF : NEARLY_ALL)
                        : fractions > NEARLY_ALL && first.size() > 2 && body.size() > 2)) {
            throw grid.fault(
                    first,
                    first.quoted() + " may number the columns or be a row of values: settle it with "
                            + Source.option("header(true)") + " or header(false)");
        }
        // Aligned text has no blank corner.
        return body.stream().allMatch(row -> row.size() == first.size() + 1);
    }

    /** Whether a blank corner among numbers has numbered rows and columns beside it, or is a missing value. */
    private static boolean hasNumberedSides(Grid grid, Row first, List<Cell> names, List<Row> body, int left) {
        var side = column(body, left);
        if (Boolean.TRUE.equals(grid.source().options().rowLabels())) {
            return true;
        }
        if (grid.source().options().rowLabels() != null
                || side.contains(Cell.EMPTY)
                || !isDistinct(names)
                || !isDistinct(side)) {
            return false;
        }
        boolean whole = Stream.concat(names.stream(), side.stream()).allMatch(cell -> Numerals.isWhole(cell.text()));
        boolean same = sameTexts(names, side);
        if (whole && names.size() > 1 && (isCount(names) || same)) {
            return true;
        }
        boolean gaps = body.stream().anyMatch(row -> row.filled() < first.filled() + 1);
        if (!gaps && ((whole && same) || (isOrdered(names) && isOrdered(side) && (names.size() > 2 || whole)))) {
            throw grid.fault(
                    first,
                    "after its blank corner, " + first.quoted() + " may be labels or values: settle it with "
                            + Source.option("header(true)") + " or header(false)");
        }
        return false;
    }

    private static boolean hasRowLabels(List<Cell> header, List<Row> body, int left) {
        long texts =
                body.stream().filter(row -> row.kind(left) == Cell.Kind.TEXT).count();
        long numbers = body.stream().filter(row -> row.kind(left).isNumber()).count();
        if (body.stream().allMatch(row -> row.end() <= left + 1)
                || (header.isEmpty()
                        && body.stream()
                                .limit(2)
                                .allMatch(
                                        row -> Numerals.isComplex(row.cell(left).text())))) {
            return false;
        }
        var corner = Row.at(header, left);
        if ((texts > 0 && numbers == 0) || (!header.isEmpty() && corner.text().isEmpty())) {
            return true;
        }
        if (isCompactDates(body, left)) {
            return true;
        }
        var last = body.get(body.size() - 1);
        var top = body.get(0).cell(left);
        if (texts == 0 && header.isEmpty() && !top.isEscaped() && top.form() != Cell.Form.QUOTED) {
            return false;
        }
        var side = column(body, left);
        boolean whole = side.stream()
                .allMatch(cell -> !cell.kind().isNumber() || cell.isEscaped() || Numerals.isWhole(cell.text()));
        return isMarked(side, last.cell(last.end() - 1))
                || (whole && (texts > numbers || (texts > 0 && side.stream().anyMatch(Cell::isEscaped))))
                || (!header.isEmpty()
                        && whole
                        && (isIdentifier(corner.text())
                                || (isDistinct(side)
                                        && (isCorner(corner.text())
                                                || sameTexts(
                                                        header.subList(
                                                                Math.min(left + 1, header.size()), header.size()),
                                                        side)))));
    }

    /** Whether a column runs through days written like 20240301. */
    private static boolean isCompactDates(List<Row> body, int j) {
        return body.size() > 2
                && body.stream()
                        .map(row -> row.cell(j).text())
                        .allMatch(text -> text.matches("\\d{8}") && Header.isDate(text))
                && isOrdered(column(body, j));
    }

    /** Whether cells are set apart as text, by apostrophes or by quotes, while a value of the table is not. */
    private static boolean isMarked(List<Cell> cells, Cell value) {
        if (value.isEscaped()) {
            return false;
        }
        return (cells.stream().allMatch(cell -> cell.isEscaped() || cell.kind() == Cell.Kind.TEXT)
                        && cells.stream().anyMatch(Cell::isEscaped))
                || (value.form() != Cell.Form.QUOTED
                        && value.kind() != Cell.Kind.TEXT
                        && cells.size() > 1
                        && isDistinct(cells)
                        && cells.stream()
                                .allMatch(cell -> cell.form() == Cell.Form.QUOTED
                                        && (!cell.kind().isNumber() || Numerals.isWhole(cell.text()))));
    }

    /** The names in a comment such as "# a,b,c" directly above a table of that width. */
    private static List<Cell> commentedHeader(Grid grid, TableRows table) {
        var comment = table.comment();
        var first = table.rows().get(0);
        if (comment == null
                || grid.isAligned()
                || comment.number() != first.number() - 1
                || first.size() < 2
                || comment.size() != first.size()
                || comment.numbers() > 0
                || comment.filled() < first.size()) {
            return List.of();
        }
        var cells = new ArrayList<>(comment.cells());
        cells.set(0, new Cell(cells.get(0).text().replaceFirst("^[#%/]+\\s*", ""), Cell.Form.BARE));
        return cells.stream().anyMatch(cell -> cell.text().contains(" ")) ? List.of() : cells;
    }

    static List<Cell> column(List<Row> rows, int j) {
        return rows.stream().map(row -> row.cell(j)).toList();
    }

    private static Set<String> texts(List<Cell> cells) {
        return cells.stream().map(Cell::text).collect(Collectors.toSet());
    }

    static boolean sameTexts(List<Cell> some, List<Cell> others) {
        return some.size() > 1 && texts(some).equals(texts(others));
    }

    static boolean isDistinct(List<Cell> cells) {
        return texts(cells).size() == cells.size();
    }

    /** Whether cells count up from 0 or from 1. */
    static boolean isCount(List<Cell> cells) {
        int start = cells.get(0).text().equals("0") ? 0 : 1;
        return IntStream.range(0, cells.size())
                .allMatch(k -> cells.get(k).text().equals(Integer.toString(start + k)));
    }

    /** Whether cells are numbers that rise throughout or fall throughout. */
    private static boolean isOrdered(List<Cell> cells) {
        var values = cells.stream()
                .mapToDouble(cell ->
                        Objects.requireNonNullElse(cell.value(cell.kind() == Cell.Kind.COMMA ? ',' : '.'), Double.NaN))
                .toArray();
        return IntStream.range(1, values.length).allMatch(k -> values[k] > values[k - 1])
                || IntStream.range(1, values.length).allMatch(k -> values[k] < values[k - 1]);
    }
}
