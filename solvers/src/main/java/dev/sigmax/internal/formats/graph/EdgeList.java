package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A graph as one edge to a row, with or without a header; or in Gset's form, under a line of two counts. */
final class EdgeList {
    private static final String SUFFIX = "[ _.-]?(node|vertex)?[ _.-]?(id|name|label)?";
    private static final Pattern START =
            Pattern.compile("(?i)(source|src|from|origin|start|tail|parent|sender)" + SUFFIX);
    private static final Pattern END =
            Pattern.compile("(?i)(target|tgt|dst|dest|destination|to|end|head|child|receiver|recipient)" + SUFFIX);
    private static final Pattern PAIR =
            Pattern.compile("(?i)(node|vertex|id|name|user|protein|gene)[ _]?(1|a),\\1[ _]?(2|b)|u,v|i,j|v1,v2");
    private static final Pattern WHOLE_REAL = Pattern.compile("\\d+\\.0*|\\d\\.\\d+[eE]\\+?\\d\\d?");
    private static final Pattern ARROW = Pattern.compile("<?--?>?|→");
    private static final int HEADER_ROWS = 100;

    private final Grid grid;
    private final Source source;
    private final Account account;
    private final Edges edges = new Edges();
    private List<Row> rows = new ArrayList<>();
    private int from;
    private int to;
    private boolean headed;

    private EdgeList(Grid grid) {
        this.grid = grid;
        this.source = grid.source();
        this.account = source.account();
    }

    static Graph read(Grid grid) {
        return new EdgeList(grid).read();
    }

    /** Whether one of the first rows names a source and a target, and not as nodes that have rows of their own. */
    static boolean hasNamedEnds(Grid grid) {
        var top = grid.rows().stream().limit(HEADER_ROWS).toList();
        return top.stream()
                .filter(row -> find(row.cells(), START) >= 0 && find(row.cells(), END) >= 0)
                .anyMatch(row -> top.stream()
                        .noneMatch(other -> other.numbers() > 1
                                && other.looksLikeData()
                                && START.matcher(other.cell(other.start()).text())
                                        .matches()));
    }

    private static int find(List<Cell> cells, Pattern name) {
        return IntStream.range(0, cells.size())
                .filter(j -> name.matcher(cells.get(j).text()).matches())
                .findFirst()
                .orElse(-1);
    }

    private Graph read() {
        for (var row : grid.rows()) {
            if (!isFiller(row) && !isComment(row)) {
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw source.fault("it lists no edges: check the file");
        }
        account.count(grid.rows().stream().filter(this::isComment).count(), "comment line", "skipped");
        skipTitles();
        from = rows.stream().limit(HEADER_ROWS).mapToInt(Row::start).min().orElseThrow();
        to = from + 1;
        while (to < rows.get(0).end() && rows.stream().limit(HEADER_ROWS).allMatch(row -> row.isBlank(to))) {
            to++;
        }
        to += ARROW.matcher(rows.get(0).cell(to).text()).matches()
                        && rows.get(0).end() > to + 1
                ? 1
                : 0;
        if (hasCounts()) {
            return readCounted();
        }
        headed = source.options().header() != null ? source.options().header() : hasHeader();
        var first = rows.get(0);
        if (headed) {
            if (find(first.cells(), START) >= 0 && find(first.cells(), END) >= 0) {
                from = find(first.cells(), START);
                to = find(first.cells(), END);
            } else if (first.isBlank(from) && first.filled() > 1) {
                from++;
                to++;
            }
            account.add("header " + first.quoted() + " skipped");
        }
        if (headed && rows.size() == 1) {
            throw grid.fault(first, "no edges follow the header " + first.quoted() + ": check the file");
        }
        for (var row : rows.subList(headed ? 1 : 0, rows.size())) {
            add(row, first.size());
        }
        return edges.named(account);
    }

    /** A row of blanks, or of the dashes that stand for units. */
    private static boolean isFiller(Row row) {
        return row.cells().stream()
                .allMatch(cell -> cell.text().isEmpty() || cell.text().equals("-"));
    }

    /** A comment, unless it is an edge from a node such as "#java" among others like it. */
    private boolean isComment(Row row) {
        if (!row.startsLikeComment()) {
            return false;
        }
        var cells = row.cells();
        var last = grid.rows().get(grid.rows().size() - 1);
        return grid.isAligned()
                || cells.size() < 2
                || cells.size() != last.size()
                || !cells.get(0).text().matches("#\\w+")
                || last.kind(0).isNumber()
                || START.matcher(cells.get(0).text().substring(1)).matches();
    }

    private void skipTitles() {
        int first = 0;
        var last = rows.get(rows.size() / 2 + (rows.size() - 1) / 4);
        boolean numbered = last.texts(0) == 0;
        for (int k = 0; k < Math.min(rows.size() - 1, HEADER_ROWS); k++) {
            var row = rows.get(k);
            if (find(row.cells(), START) >= 0
                    && find(row.cells(), END) >= 0
                    && row.numbers() == 0
                    && (k == first || isPreamble(k))) {
                first = k;
                break;
            }
            boolean lone = row.filled() == 1
                    && row.texts(0) == 1
                    && (row.size() == 1 || row.cell(row.start()).text().contains(" "));
            boolean words = numbered
                    && row.kind(row.start()) == Cell.Kind.TEXT
                    && (row.size() != last.size() || rows.get(k + 1).texts(0) > 0);
            first += k == first && (lone || words) ? 1 : 0;
        }
        account.count(first + source.options().skipRows(), "title row", "skipped");
        int end = rows.size();
        while (end > first + 1 && isNote(end - 1, numbered)) {
            end--;
        }
        account.count(rows.size() - end, "note", "below the list skipped");
        rows = rows.subList(first, end);
    }

    /** Whether the rows above row k are few, or unlike the edges below it. */
    private boolean isPreamble(int k) {
        return rows.subList(0, k).stream()
                        .anyMatch(row -> row.filled() != rows.get(k).filled())
                || rows.get(k).number() > rows.get(k - 1).number() + 1;
    }

    private boolean isNote(int k, boolean numbered) {
        var row = rows.get(k);
        var cell = row.cell(row.start());
        boolean apart = row.size() == 1 || row.number() > rows.get(k - 1).number() + 1;
        if (cell.form() == Cell.Form.QUOTED && !grid.isSheet() && !apart) {
            return false;
        }
        return cell.text().endsWith(":")
                || (row.filled() == 1
                        && (cell.text().contains(": ")
                                || (numbered && apart && cell.text().contains(" "))));
    }

    /** Whether the first row gives the numbers of nodes and edges. */
    private boolean hasCounts() {
        var first = rows.get(0);
        if (Boolean.FALSE.equals(source.options().header())
                || first.filled() != 2
                || !isCount(first.cell(from))
                || !isCount(first.cell(to))) {
            return false;
        }
        long nodes = Long.parseLong(first.cell(from).text());
        long count = Long.parseLong(first.cell(to).text());
        var rest = rows.subList(1, rows.size());
        if (source.options().header() != null
                || source.extension().equals("gset")
                || (!rest.isEmpty()
                        && first.size() == 2
                        && rest.get(0).filled() == 3
                        && rest.get(0).texts(0) == 0)) {
            return true;
        }
        if (count != rest.size()
                || count == 0
                || !rest.stream().allMatch(row -> isNode(row.cell(from), nodes) && isNode(row.cell(to), nodes))) {
            return false;
        }
        if (count > nodes) {
            return true;
        }
        throw grid.fault(
                first,
                first.quoted() + " may be an edge, or the numbers of nodes and edges: settle it with "
                        + Source.option("header(false)") + " for an edge, or header(true)");
    }

    private static boolean isCount(Cell cell) {
        return cell.text().length() < 19
                && Numerals.isWhole(cell.text())
                && !cell.text().startsWith("-");
    }

    private static boolean isNode(Cell cell, long nodes) {
        return isCount(cell) && Long.parseLong(cell.text()) <= nodes;
    }

    private Graph readCounted() {
        var first = rows.get(0);
        long nodes = Long.parseLong(first.cell(from).text());
        long count = Long.parseLong(first.cell(to).text());
        Limits.requireShape(source, nodes, nodes);
        if (count != rows.size() - 1) {
            throw grid.fault(
                    first,
                    "it promises " + Words.count(count, "edge") + " but " + (rows.size() - 1)
                            + " follow: copy it again, or give " + Source.option("header(false)")
                            + " if this line is an edge");
        }
        var rest = rows.subList(1, rows.size());
        int base = rest.stream()
                        .map(Row::cells)
                        .anyMatch(cells -> Row.at(cells, from).text().equals("0")
                                || Row.at(cells, to).text().equals("0"))
                ? 0
                : 1;
        for (var row : rest) {
            var cells = row.cells();
            for (int j : new int[] {from, to}) {
                if (!isNode(Row.at(cells, j), nodes - 1 + base)) {
                    throw grid.fault(
                            row,
                            j,
                            Source.quote(Row.at(cells, j).text()) + " is no node from " + base + " to "
                                    + (nodes - 1 + base) + ": correct it or the first line");
                }
            }
            edges.add(
                    Integer.parseInt(cells.get(from).text()) - base,
                    Integer.parseInt(cells.get(to).text()) - base);
            readRest(row, cells);
        }
        account.add("Gset, counted from " + base);
        return edges.numbered((int) nodes, account);
    }

    private boolean hasHeader() {
        var first = rows.get(0);
        var cells = first.cells();
        var rest = rows.subList(1, rows.size());
        if (find(cells, START) >= 0 && find(cells, END) >= 0) {
            return true;
        }
        if (rest.isEmpty() || first.numbers() > 0 || first.filled() < 2) {
            return false;
        }
        // A word over a column of numbers can only be its name.
        if (IntStream.range(0, cells.size())
                        .anyMatch(j -> first.kind(j) == Cell.Kind.TEXT
                                && rest.stream()
                                        .limit(HEADER_ROWS)
                                        .allMatch(row -> row.kind(j).isNumber()))
                && (first.filled() > 2 || rest.get(0).numbers() == 2)) {
            return true;
        }
        var names = List.of(Row.at(cells, from).text(), Row.at(cells, to).text());
        var others = new Edges();
        for (var row : rest) {
            var ends = row.cells();
            if (names.contains(Row.at(ends, from).text())
                    || names.contains(Row.at(ends, to).text())) {
                return false;
            }
            others.add(
                    others.node(Row.at(ends, from).text()),
                    others.node(Row.at(ends, to).text()));
        }
        if (PAIR.matcher(String.join(",", names)).matches()
                && !rest.get(0)
                        .cell(from)
                        .text()
                        .regionMatches(
                                true,
                                0,
                                names.get(0),
                                0,
                                Math.max(1, names.get(0).length() - 1))) {
            return true;
        }
        if (rest.size() > 1
                && Math.max(names.get(0).length(), rest.get(0).cell(from).text().length()) > 2
                && others.named(new Account()).componentCount() == 1) {
            throw grid.fault(
                    first,
                    first.quoted() + " may be a header, or an edge apart from all others: settle it with "
                            + Source.option("header(true)") + " or header(false)");
        }
        return false;
    }

    private void add(Row row, int width) {
        var cells = row.cells();
        var start = Row.at(cells, from);
        var end = Row.at(cells, to);
        if (start.text().isEmpty() || cells.size() <= Math.max(from, to)) {
            throw grid.fault(row, row.quoted() + " is no edge: give the names of both its ends");
        }
        if (headed && !grid.isSheet() && !grid.isAligned() && cells.size() > width && row.end() > width) {
            throw grid.fault(
                    row,
                    row.quoted()
                            + " has more cells than the header: put quotes around a name that holds the separator");
        }
        if (!headed
                && Math.abs(cells.size() - width) > 1
                && Math.abs(row.numbers() - rows.get(0).numbers()) > 1
                && row.texts(0) + rows.get(0).texts(0) == 0) {
            throw grid.fault(
                    row, row.quoted() + " is unlike the first row, as in lists of neighbours: write one edge to a row");
        }
        if (start.text().startsWith("(")
                && !start.text().contains(")")
                && end.text().endsWith(")")
                && !end.text().contains("(")) {
            start = new Cell(start.text().substring(1), Cell.Form.BARE);
            end = new Cell(end.text().substring(0, end.text().length() - 1), Cell.Form.BARE);
        }
        int i = edges.node(name(start));
        if (end.text().isEmpty()) {
            account.add("rows with one name taken as nodes without an edge");
        } else {
            edges.add(i, edges.node(name(end)));
        }
        readRest(row, cells);
    }

    /** A node's name. Programs that write every number as a real mean node 3 by 3.0. */
    private static String name(Cell cell) {
        if (cell.text().indexOf('.') > 0 && WHOLE_REAL.matcher(cell.text()).matches()) {
            var value = new BigDecimal(cell.text()).stripTrailingZeros();
            return value.scale() <= 0 ? value.toPlainString() : cell.text();
        }
        return cell.label();
    }

    /** Notes the weights and attributes after an edge's ends. */
    private void readRest(Row row, List<Cell> cells) {
        for (int j = 0; j < cells.size(); j++) {
            var cell = cells.get(j);
            if (j == from
                    || j == to
                    || (j == from + 1 && ARROW.matcher(cell.text()).matches())
                    || (j < from && !Row.at(rows.get(0).cells(), j).text().equalsIgnoreCase("weight"))) {
                continue;
            }

            var weight = cell.value(cell.text().contains(",") ? ',' : '.');
            if (cell.text().startsWith("#")
                    || cell.text().startsWith("%")
                    || cell.text().equals("{}")) {
                return;
            } else if (weight != null) {
                edges.noteWeight(cell.text().isEmpty() ? 1 : weight);
            } else if (grid.isAligned() && !headed && !cell.text().startsWith("{")) {
                throw grid.fault(
                        row,
                        row.quoted()
                                + " has more than two names: put quotes around a name with a space in it, or add a header");
            } else {
                account.add("further columns ignored");
                return;
            }
        }
    }
}
