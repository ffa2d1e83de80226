package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.formats.stream.MissingCodes;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.DecimalMark;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads what stands beside the ends of each edge in a list: columns of numbers, or NetworkX's dictionaries. */
final class EdgeValues {
    private static final Pattern ITEM = Pattern.compile("['\"]([^'\"]+)['\"]: *(?:np\\.\\w+\\()?([^,)}]*)");

    private final Grid grid;
    private final List<Row> rows;
    private final List<Cell> header;
    private final IntPredicate columns;
    private final Edges edges;
    private final MissingCodes codes;

    /** The decimal mark, which is found when the first number is read. */
    private char mark;

    /** Why the decimal mark could not be found. That matters only to one who asks for the values. */
    private String markFault = "";

    /** {@code columns} tells which ones hold values, and {@code header} is empty if the list has none. */
    EdgeValues(Grid grid, List<Row> rows, List<Cell> header, IntPredicate columns, Edges edges) {
        this.grid = grid;
        this.rows = rows;
        this.header = header;
        this.columns = columns;
        this.edges = edges;
        this.codes = new MissingCodes(grid.source().options());
    }

    /** Gives a row's values to the edge that was added last. */
    void read(Row row, List<Cell> cells) {
        boolean first = true;
        for (int j = 0; j < cells.size(); j++) {
            if (!columns.test(j)) {
                continue;
            }
            var cell = cells.get(j);
            boolean named = !Row.at(header, j).text().isEmpty();
            if (cell.text().startsWith("{") && !named) {
                dictionary(row, cells.subList(j, cells.size()));
                return;
            }
            if ((!named || grid.isAligned())
                    && row.kind(j) == Cell.Kind.TEXT
                    && cell.text().matches("(?s)[#%].*")) {
                return;
            }
            if (grid.isAligned()
                    && row.kind(j) == Cell.Kind.TEXT
                    && (header.isEmpty() || (first && cells.size() > header.size()))) {
                throw grid.fault(
                        row,
                        row.quoted() + " has more than two names: put quotes around a name with a space in it"
                                + (header.isEmpty() ? ", or add a header" : ""));
            }
            if (named || !cell.text().isEmpty()) {
                set(named ? header.get(j).label() : first ? Edges.WEIGHT : "column " + (j + 1), row, j, cell);
            }
            first = false;
        }
    }

    private void set(String name, Row row, int j, Cell cell) {
        if (mark == 0) {
            mark = '.';
            try {
                mark = DecimalMark.of(grid, rows, columns, grid.source().account());
            } catch (SigmaxException e) {
                markFault = "its decimal mark is unclear (" + e.getMessage() + ")";
            }
        }
        var value = cell.value(mark);
        if (!markFault.isEmpty()
                && row.kind(j) != Cell.Kind.NUMBER
                && row.kind(j).isNumber()) {
            edges.spoil(name, markFault);
        } else if (value == null) {
            edges.spoil(name, "in " + grid.place(row, j) + ", " + cell.whyNot());
        } else {
            edges.set(name, codes.decode(value));
        }
    }

    private void dictionary(Row row, List<Cell> cells) {
        String text = cells.stream().map(Cell::text).collect(Collectors.joining(grid.isAligned() ? " " : ","));
        for (var item = ITEM.matcher(text); item.find(); ) {
            var value = Numerals.parse(item.group(2).strip(), '.');
            if (value == null) {
                edges.spoil(
                        item.group(1),
                        "in line " + row.number() + ", " + Source.quote(item.group(2)) + " is not a number");
            } else {
                edges.set(item.group(1), codes.decode(value));
            }
        }
    }
}
