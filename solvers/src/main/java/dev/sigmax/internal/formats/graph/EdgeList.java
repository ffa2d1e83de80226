package dev.sigmax.internal.formats.graph;

import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import dev.sigmax.internal.formats.table.Totals;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A graph as one edge to a row, with or without a header; or under a line that gives its size. */
final class EdgeList {
    private static final String SUFFIX = "[ _.-]?(node|vertex)?[ _.-]?(id|name|label)?";
    private static final Pattern START =
            Pattern.compile("(?i)(source|src|from|origin|start|tail|parent|sender)" + SUFFIX);
    private static final Pattern END =
            Pattern.compile("(?i)(target|tgt|dst|dest|destination|to|end|head|child|receiver|recipient)" + SUFFIX);
    private static final Pattern PAIR =
            Pattern.compile("(?i)(node|vertex|id|name|user|protein|gene)[ _]?(1|a),\\1[ _]?(2|b)|u,v|i,j|v1,v2");
    private static final Pattern ID = Pattern.compile(
            "(?i)|#|(edge|link|arc|row)?[ _]?(id|no\\.?|nr\\.?)|edge|link|row|index|idx|key|unnamed: 0");
    private static final Pattern AMOUNT =
            Pattern.compile("(?i).*(weight|value|cost|cap|length|dist|count|time|score).*|w");
    private static final Pattern ARROW = Pattern.compile("<?--?>?|→");
    private static final int HEADER_ROWS = 100;

    private final Grid grid;
    private final Source source;
    private final Account account;
    private final Edges edges = new Edges();
    private final Map<String, Integer> mentions = new HashMap<>();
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
        String name = source.options().name();
        if (name != null && !grid.isSheet()) {
            throw source.fault("a list of edges has no named parts: leave out name(" + Source.quote(name) + ")");
        }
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
        var size = SizeLine.find(grid, rows, from, to);
        if (size != null) {
            rows = rows.subList(size.lines(), rows.size());
            if (size.nodes() >= 0) {
                return readCounted(size.nodes());
            }
            account.add("size line skipped");
        }
        headed = size == null
                && (source.options().header() != null ? source.options().header() : hasHeader());
        var first = rows.get(0);
        int ids = findEnds(first);
        if (headed) {
            account.add("header " + first.quoted() + " skipped");
            if (rows.size() == 1) {
                throw grid.fault(first, "no edges follow the header " + first.quoted() + ": check the file");
            }
        }
        boolean units = headed && rows.size() > 2 && rows.get(1).isUnits(from, to);
        account.add(units ? "1 more header row skipped" : "");
        var body = withoutTotal(rows.subList(units ? 2 : headed ? 1 : 0, rows.size()));
        var values = values(body, headed ? first.cells() : List.of(), ids);
        for (var row : body) {
            add(row, first.size(), values);
        }
        return edges.named(account);
    }

    private EdgeValues values(List<Row> body, List<Cell> header, int ids) {
        return new EdgeValues(
                grid, body, header, j -> j != ids && j != to && (header.isEmpty() ? j > to : j != from), edges);
    }

    /** Settles the columns of the ends, and returns the column of the edges' own ids, or -1. */
    private int findEnds(Row first) {
        var cells = first.cells();
        int ids = from;
        if (headed && find(cells, START) >= 0 && find(cells, END) >= 0) {
            from = find(cells, START);
            to = find(cells, END);
            return ID.matcher(Row.at(cells, ids).text()).matches() ? ids : -1;
        }
        var given = source.options().rowLabels();
        if (!(given != null ? given : first.end() > to + 1 && (headed ? namesIds(cells) : startsWithIds()))) {
            return -1;
        }
        account.add("column of ids skipped");
        from = to++;
        return ids;
    }

    /** Whether a header's first column numbers the edges, as opposed to naming one of their ends. */
    private boolean namesIds(List<Cell> header) {
        String second = header.get(to).text();
        String third = header.get(to + 1).text();
        if (PAIR.matcher(second + "," + third).matches()
                || header.get(from).text().isEmpty()) {
            return true;
        }
        var body = rows.subList(1, rows.size());
        return (ID.matcher(header.get(from).text()).matches() || isRowCount(body))
                && !AMOUNT.matcher(third).matches()
                && !START.matcher(second).matches() == !END.matcher(third).matches()
                && body.stream().map(row -> row.cell(from).text()).distinct().count() == body.size()
                && (ID.matcher(header.get(from).text()).matches()
                        ? body.stream().allMatch(row -> isLike(row, to, to + 1))
                        : sharesNodes(body));
    }

    private static boolean isLike(Row row, int j, int k) {
        return row.kind(j).isNumber() == row.kind(k).isNumber()
                && (!row.kind(k).isNumber() || Numerals.isWhole(row.cell(k).nodeName()) || row.isBlank(k));
    }

    /** Whether the rows of a list without a header are numbered. Among numbers alone, that cannot be known. */
    private boolean startsWithIds() {
        if (!isRowCount(rows) || !sharesNodes(rows)) {
            return false;
        }
        if (rows.stream().allMatch(row -> row.kind(to) == Cell.Kind.TEXT && row.kind(to + 1) == Cell.Kind.TEXT)) {
            return true;
        }
        if (rows.stream().map(row -> row.cell(to + 1).text()).distinct().count() <= 2) {
            return false;
        }
        throw grid.fault(
                rows.get(0),
                "the first column may number the edges or hold one of their ends: settle it with "
                        + Source.option("rowLabels(true)") + " for ids, or rowLabels(false)");
    }

    private boolean isRowCount(List<Row> body) {
        int start = !body.isEmpty() && body.get(0).cell(from).text().equals("0") ? 0 : 1;
        return body.size() > 2
                && IntStream.range(0, body.size())
                        .allMatch(k -> body.get(k).cell(from).text().equals(Integer.toString(start + k)));
    }

    /** Whether the second and third columns could be the ends: never the same in a row, and mostly so across rows. */
    private boolean sharesNodes(List<Row> body) {
        var seconds = body.stream().map(row -> row.cell(to).text()).collect(Collectors.toSet());
        return body.stream()
                        .allMatch(row -> isLike(row, to, to + 1)
                                && !row.cell(to).text().equals(row.cell(to + 1).text()))
                && (body.get(0).kind(to) == Cell.Kind.TEXT
                        || 2
                                        * body.stream()
                                                .filter(row -> seconds.contains(
                                                        row.cell(to + 1).text()))
                                                .count()
                                > body.size());
    }

    /** The rows without a last one that is named as their total and joins no two of their nodes. */
    private List<Row> withoutTotal(List<Row> body) {
        var last = body.get(body.size() - 1);
        var above = body.subList(0, body.size() - 1);
        String label = last.cell(last.start()).text();
        if (above.isEmpty() || !Totals.namesTotal(label) || mentions(above, label)) {
            return body;
        }
        boolean edge = last.start() == from
                && mentions(above, last.cell(to).text())
                && !Totals.endsInTotals(body)
                && (last.kind(to) == Cell.Kind.TEXT
                        || last.filled() == above.get(0).filled());
        account.add(edge ? "" : "row " + Source.quote(label) + " skipped");
        return edge ? body : above;
    }

    private boolean mentions(List<Row> some, String name) {
        return !name.isEmpty()
                && some.stream()
                        .anyMatch(row -> row.cell(from).text().equals(name)
                                || row.cell(to).text().equals(name));
    }

    /** A row of blanks, or of the dashes that stand for units. */
    private static boolean isFiller(Row row) {
        return row.numbers() == 0
                && row.cells().stream()
                        .allMatch(cell -> cell.text().isEmpty() || cell.text().equals("-"));
    }

    /** A comment, unless it is an edge from a node such as "#java" among others like it. */
    private boolean isComment(Row row) {
        if (!row.startsLikeComment()) {
            return false;
        }
        var cells = row.cells();
        var last = grid.rows().get(grid.rows().size() - 1);
        String name = cells.get(0).text();
        if (cells.size() < 2
                || cells.size() != last.size()
                || !name.matches("#[^\\s#].*")
                || START.matcher(name.substring(1)).matches()) {
            return true;
        }
        // Between spaces, any comment of two words has the shape of an edge, so one of its names must occur elsewhere.
        return grid.isAligned()
                ? !isRepeated(name)
                        && (last.kind(0).isNumber() || !isRepeated(cells.get(1).text()))
                : last.kind(0).isNumber() && !isRepeated(name);
    }

    /** Whether a name occurs more than once in the first two columns. */
    private boolean isRepeated(String name) {
        if (mentions.isEmpty()) {
            for (var row : grid.rows()) {
                if (!row.startsLikeComment() || row.cell(0).text().matches("#[^\\s#].*")) {
                    row.cells().stream().limit(2).forEach(cell -> mentions.merge(cell.text(), 1, Integer::sum));
                }
            }
        }
        return mentions.getOrDefault(name, 0) > 1;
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
        if (cell.isEscaped() || (cell.form() == Cell.Form.QUOTED && !grid.isSheet() && !apart)) {
            return false;
        }
        return cell.text().endsWith(":")
                || (row.filled() == 1
                        && (cell.text().contains(": ")
                                || (numbered && apart && cell.text().contains(" "))));
    }

    private Graph readCounted(long nodes) {
        Limits.requireShape(source, nodes, nodes);
        int base = SizeLine.mentionsZero(rows, from, to) ? 0 : 1;
        var values = values(rows, List.of(), -1);
        for (var row : rows) {
            var cells = row.cells();
            for (int j : new int[] {from, to}) {
                if (!SizeLine.isNode(Row.at(cells, j), nodes - 1 + base)) {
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
            values.read(row, cells);
        }
        account.add("size line, nodes counted from " + base);
        return edges.numbered((int) nodes, List.of(), account);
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
        if (first.isBlank(from) && !rest.get(0).isBlank(from)) {
            return true;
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

    private void add(Row row, int width, EdgeValues values) {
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
            if (Row.at(cells, to + 1).text().startsWith("(")) {
                throw grid.fault(
                        row,
                        row.quoted() + " has commas both inside and between its names: put quotes around each name");
            }
            start = new Cell(start.text().substring(1), Cell.Form.BARE);
            end = new Cell(end.text().substring(0, end.text().length() - 1), Cell.Form.BARE);
        }
        int i = edges.node(start.nodeName());
        if (end.text().isEmpty()) {
            account.add("rows with one name taken as nodes without an edge");
        } else {
            edges.add(i, edges.node(end.nodeName()));
            values.read(row, cells);
        }
    }
}
