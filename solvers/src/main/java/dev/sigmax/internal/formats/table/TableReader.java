package dev.sigmax.internal.formats.table;

import dev.sigmax.base.Words;
import dev.sigmax.data.EdgeLabels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Dense;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a grid into a labelled matrix. A value that it cannot read is an error, never a gap. */
public final class TableReader {
    private final Grid grid;
    private final Account account;
    private final Layout layout;
    private final List<Row> body;

    /** Whether the rows are ever shorter, so that each one's values end at the right edge. */
    private boolean upperTriangle;

    private boolean lowerTriangle;
    private long blanks;

    private TableReader(Grid grid, Account account, Layout layout) {
        this.grid = grid;
        this.account = account;
        this.layout = layout;
        this.body = layout.body();
    }

    public static Matrix read(Grid grid, Account account) {
        account.add(grid.separator() == null ? "" : grid.separator().name());
        if (!grid.source().options().pivot().isEmpty()) {
            return LongTable.read(grid, account);
        }
        if (hasEdgeRows(grid)) {
            return byEdge(grid, account);
        }
        var skipped = new Account();
        var table = StackedTables.chosen(grid, skipped);
        var a = new TableReader(table, account, Layout.of(table, skipped)).read();
        account.addAll(skipped);
        return a;
    }

    private static boolean hasEdgeRows(Grid grid) {
        var options = grid.source().options();
        return options.rowLabels() == null
                && options.header() == null
                && (grid.isSheet() || options.name() == null)
                && !grid.rows().isEmpty()
                && grid.rows().get(0).end() > 2
                && TableLabels.startsWithEnds(
                        grid.rows().get(0).cells().stream().map(Cell::text).toList());
    }

    /** Values under the header "source, target, …", labelled by their edges. A row without a target is no edge. */
    private static Matrix byEdge(Grid grid, Account account) {
        var rows = grid.rows();
        var edges = rows.stream()
                .skip(1)
                .filter(row -> !row.isBlank(1)
                        && (!row.startsLikeComment()
                                || row.size() == rows.get(0).size()))
                .toList();
        if (edges.isEmpty()) {
            throw grid.fault(
                    rows.get(0), "no edges follow the header " + rows.get(0).quoted() + ": check the file");
        }
        account.add("one edge to a row");
        account.count(rows.size() - 1 - edges.size(), "row", "without an edge skipped");
        var header = rows.get(0).cells();
        var a = new TableReader(grid, account, new Layout(header, edges, -1, 2)).read();
        return a.withLabels(
                edges.stream()
                        .map(row -> EdgeLabels.of(
                                row.cell(0).nodeName(), row.cell(1).nodeName()))
                        .toList(),
                a.columns() == 1 && header.get(2).text().equals(TableLabels.VALUE) ? List.of() : a.columnLabels());
    }

    private Matrix read() {
        char mark = DecimalMark.of(grid, body, j -> j >= layout.left() && j != layout.labelColumn(), account);
        var header = fittedHeader();
        var columns = columns(header);
        requireRectangle(header, columns);
        Limits.requireDense(grid.source(), body.size(), columns.length);
        Limits.requireExpansion(
                grid.source(), grid.source().length(), (long) body.size() * columns.length * Double.BYTES);
        var a = Dense.zeros(body.size(), columns.length);
        var rowLabels = new ArrayList<String>();
        long missing = 0;
        long percentages = 0;
        for (int i = 0; i < a.rows(); i++) {
            var row = body.get(i);
            var cells = row.cells();
            if (layout.labelColumn() >= 0) {
                rowLabels.add(Row.at(cells, layout.labelColumn()).label());
            }
            for (int j = 0; j < columns.length; j++) {
                int column = place(i, columns[j]);
                var cell = Row.at(cells, column);
                var value = cell.value(mark);
                if (value == null) {
                    throw grid.fault(
                            row, column, cell.whyNot() + (cell.kind() == Cell.Kind.TEXT ? advice(i, j, header) : ""));
                }
                a.set(i, j, value);
                missing += value.isNaN() ? 1 : 0;
                blanks += cell.text().isEmpty() ? 1 : 0;
                percentages += cell.text().endsWith("%") ? 1 : 0;
            }
        }
        List<String> columnLabels = header.isEmpty()
                ? List.of()
                : Arrays.stream(columns)
                        .mapToObj(j -> Row.at(header, j).label())
                        .toList();
        account.count(percentages, "percentage", "divided by 100");
        missing -= mirror(a, columns, rowLabels, columnLabels);
        account.count(missing, "missing value", "");
        if (!rowLabels.equals(columnLabels) && Set.copyOf(rowLabels).equals(Set.copyOf(columnLabels))) {
            account.add("columns in another order than the rows");
        }
        if (Set.copyOf(rowLabels).size() < rowLabels.size()) {
            account.add("repeated row labels: for a long table, give " + Source.option("pivot(row, column, value)"));
        }
        return Storage.matrix(a).withLabels(rowLabels, columnLabels);
    }

    /** The column of the file that holds row i's value for a column of the table; -1 if none does. */
    private int place(int i, int column) {
        return !upperTriangle ? column : column - i >= layout.left() ? column - i : -1;
    }

    private String advice(int i, int j, List<Cell> header) {
        if (i == 0 && header.isEmpty()) {
            return " (for labels, give " + Source.option("header(true)") + " or rowLabels(true))";
        }
        if (j == 0 && layout.labelColumn() < 0) {
            return " (for labels, give " + Source.option("rowLabels(true)") + ")";
        }
        return i == 0 ? " (to leave a column out, give " + Source.option("range(\"B:F\")") + " or the like)" : "";
    }

    /** The header. In aligned text, names of several words are put together again if they are the rows' names. */
    private List<Cell> fittedHeader() {
        if (!grid.isAligned() || layout.labelColumn() < 0 || layout.header().isEmpty()) {
            return layout.header();
        }
        var side = body.stream().map(row -> row.cell(layout.labelColumn())).toList();
        return words(layout.header()).equals(words(side))
                ? Stream.concat(Stream.of(Cell.EMPTY), side.stream()).toList()
                : layout.header();
    }

    private static List<String> words(List<Cell> cells) {
        return cells.stream()
                .flatMap(cell -> Lines.words(cell.text(), "").stream())
                .toList();
    }

    /** The columns that have a label or a value. */
    private int[] columns(List<Cell> header) {
        var used = new BitSet();
        for (int j = layout.left(); j < header.size(); j++) {
            used.set(j, !header.get(j).text().isEmpty());
        }
        for (var row : body) {
            for (int j = used.nextClearBit(layout.left()); j < row.size(); j = used.nextClearBit(j + 1)) {
                used.set(j, !row.isBlank(j));
            }
        }
        account.count(Math.max(0, used.length() - layout.left() - used.cardinality()), "blank column", "skipped");
        used.clear(Math.max(0, layout.labelColumn()), layout.labelColumn() + 1);
        skipTextAndTotals(header, used);
        if (used.isEmpty()) {
            throw grid.fault(body.get(0), body.get(0).quoted() + " has a label and no values: check the separator");
        }
        return used.stream().toArray();
    }

    /** Leaves out named columns of remarks and of ids, and a column of totals. */
    private void skipTextAndTotals(List<Cell> header, BitSet used) {
        var words = used.stream()
                .filter(j -> !Row.at(header, j).text().isEmpty() && TextColumns.isWords(body, j))
                .toArray();
        var labels = words.length == 0
                ? Set.<String>of()
                : body.stream()
                        .map(row -> row.cell(layout.labelColumn()).text())
                        .collect(Collectors.toSet());
        var skipped = new ArrayList<String>();
        for (int j : words) {
            if (!labels.contains(header.get(j).text())) {
                used.clear(j);
                skipped.add(Source.quote(header.get(j).text()));
            }
        }
        account.add(skipped.isEmpty() ? "" : "text in " + Words.list(skipped) + " skipped");
        for (int j : used.stream().toArray()) {
            if (used.cardinality() > 1 && isIds(header, j)) {
                used.clear(j);
                account.add("ids in " + Source.quote(header.get(j).text()) + " skipped");
            }
        }
        int last = used.length() - 1;
        if (grid.source().options().range() == null && Totals.isTotalColumn(header, body, layout.left(), last)) {
            used.clear(last);
            account.add("column " + Source.quote(header.get(last).text()) + " skipped");
        }
    }

    /** Whether a column is named as ids and holds whole numbers, and is not the twin of a row with that label. */
    private boolean isIds(List<Cell> header, int j) {
        var options = grid.source().options();
        String name = Row.at(header, j).text();
        return options.range() == null
                && !Boolean.FALSE.equals(options.rowLabels())
                && Layout.isIdentifier(name)
                && !name.matches("(?i)index|no")
                && body.stream()
                        .allMatch(row -> Numerals.isWhole(row.cell(j).text())
                                && !row.cell(layout.labelColumn()).text().equals(name));
    }

    private void requireRectangle(List<Cell> header, int[] columns) {
        int end = columns[columns.length - 1] + 1;
        int n = body.size();
        if (!grid.isSheet() && n > 1 && n == columns.length) {
            int strict = body.get(0).end() <= layout.left() ? 1 : 0;
            lowerTriangle = IntStream.range(0, n)
                    .allMatch(i -> Math.max(layout.left(), body.get(i).end()) == layout.left() + i + 1 - strict);
            upperTriangle = IntStream.range(0, n).allMatch(i -> body.get(i).size() == layout.left() + n - i);
            // In two rows, one lost cell would pass for a triangle.
            if (n == 2
                    && !body.stream()
                            .allMatch(row -> Double.valueOf(1)
                                    .equals(row.cell(upperTriangle ? layout.left() : row.end() - 1)
                                            .value('.')))) {
                lowerTriangle = false;
                upperTriangle = false;
            }
        }
        if (!grid.isSheet() && !lowerTriangle && !upperTriangle && body.stream().anyMatch(row -> row.size() < end)) {
            int usual = header.isEmpty() ? usualSize() : header.size();
            var odd = body.stream()
                    .filter(row -> row.end() > usual || row.size() < Math.min(usual, end))
                    .findFirst()
                    .orElseThrow();
            throw grid.fault(
                    odd,
                    odd.quoted() + " has " + Words.count(odd.size(), "cell") + " where "
                            + (header.isEmpty() ? "the other rows have " : "the header has ") + usual
                            + ": give every row the same number, with NA for a missing value");
        }
        for (int j : columns) {
            if (!header.isEmpty() && Row.at(header, j).text().isEmpty()) {
                var row = body.stream().filter(r -> !r.isBlank(j)).findFirst().orElseThrow();
                throw grid.fault(
                        row,
                        j,
                        Source.quote(row.cell(j).text())
                                + " has no label above it: name its column, or choose the table with "
                                + Source.option("range(\"B3:F7\")") + " or the like");
            }
        }
    }

    private int usualSize() {
        var counts = body.stream().collect(Collectors.groupingBy(Row::size, LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** Fills a triangle that is wholly blank from the other, if the table is symmetric by its nature. */
    private long mirror(Dense a, int[] columns, List<String> rowLabels, List<String> columnLabels) {
        int n = a.rows();
        long half = (long) n * (n - 1) / 2;
        boolean both = !rowLabels.isEmpty() && !columnLabels.isEmpty();
        if (n != a.columns() || n < 2 || blanks < half || (both && !rowLabels.equals(columnLabels))) {
            return 0;
        }
        boolean ragged = body.stream().anyMatch(row -> row.size() <= columns[n - 1]) && !grid.isSheet();
        if (!both && !ragged && !IntStream.range(0, n).allMatch(i -> a.get(i, i) == 1)) {
            return 0;
        }
        boolean upperBlank = true;
        boolean lowerBlank = true;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                lowerBlank &= body.get(i).isBlank(place(i, columns[j]));
                upperBlank &= body.get(j).isBlank(place(j, columns[i]));
            }
        }
        if (upperBlank == lowerBlank) {
            return 0;
        }
        long filled = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double value = upperBlank ? a.get(i, j) : a.get(j, i);
                a.set(i, j, value);
                a.set(j, i, value);
                filled += Double.isNaN(value) ? 0 : 1;
            }
        }
        account.add((upperBlank ? "lower" : "upper") + " triangle mirrored");
        return filled;
    }
}
