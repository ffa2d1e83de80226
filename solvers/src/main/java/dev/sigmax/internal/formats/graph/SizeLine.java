package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.Words;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.Grid;
import dev.sigmax.internal.formats.table.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The counts above a list of edges: "n m" as in Gset, "n n m" as in Matrix Market, or n and m on lines of their own.
 *
 * @param lines the rows that hold them
 * @param nodes the number of nodes, or -1 if the edges' own names are to be used
 */
record SizeLine(int lines, long nodes) {
    /** The counts at the top of these rows, whose ends lie in the columns {@code from} and {@code to}; or null. */
    static @Nullable SizeLine find(Grid grid, List<Row> rows, int from, int to) {
        var first = counts(rows.get(0));
        if (Boolean.FALSE.equals(grid.source().options().header()) || first.length == 0) {
            return null;
        }
        int rest = rows.size() - 1;
        if (isLone(grid, rows.get(0))) {
            if (rest > 1 && isLone(grid, rows.get(1))) {
                return promising(grid, rows, 2, first[0], counts(rows.get(1))[0], from);
            }
            return rest == 0 ? null : new SizeLine(1, first[0] == rest || isNamed(rows.get(1), from) ? -1 : first[0]);
        }
        if (first.length == 2) {
            return isPairOfCounts(grid, rows, first, from, to)
                    ? promising(grid, rows, 1, first[0], first[1], from)
                    : null;
        }
        if (first.length != 3 || rest == 0) {
            return null;
        }
        boolean narrower = rows.stream().skip(1).allMatch(row -> row.filled() == 2);
        if (first[0] == first[1] && (narrower || (first[2] == rest && fit(rows, first[0], from, to)))) {
            return promising(grid, rows, 1, first[0], first[2], from);
        }
        if (narrower && first[1] == rest) {
            return promising(grid, rows, 1, first[0], first[1], from);
        }
        if (narrower && first[2] == rest) {
            throw grid.fault(
                    rows.get(0),
                    rows.get(0).quoted()
                            + " may be an edge, or the size of a matrix that is not square: settle it with "
                            + Source.option("header(false)") + " for an edge, or skipRows("
                            + rows.get(0).number() + ")");
        }
        return null;
    }

    /** A row's numbers if all of them are counts, and else none. */
    private static long[] counts(Row row) {
        var cells = row.cells().stream().filter(cell -> !cell.text().isEmpty()).toList();
        return cells.stream().allMatch(SizeLine::isCount)
                ? cells.stream().mapToLong(cell -> Long.parseLong(cell.text())).toArray()
                : new long[0];
    }

    private static boolean isLone(Grid grid, Row row) {
        return (row.size() == 1 || grid.isSheet()) && counts(row).length == 1;
    }

    private static boolean isNamed(Row edge, int from) {
        return edge.kind(from) == Cell.Kind.TEXT;
    }

    private static boolean isPairOfCounts(Grid grid, List<Row> rows, long[] first, int from, int to) {
        int rest = rows.size() - 1;
        if (grid.source().options().header() != null
                || grid.source().extension().equals("gset")
                || (rest > 0
                        && rows.get(0).size() == 2
                        && rows.get(1).filled() == 3
                        && rows.get(1).texts(0) == 0)) {
            return true;
        }
        if (first[1] != rest || rest == 0) {
            return false;
        }
        if (rows.stream().skip(1).allMatch(row -> isNamed(row, from) && isNamed(row, to))) {
            return true;
        }
        boolean fit = fit(rows, first[0], from, to);
        // A node beyond all that the other rows can mean is the count of nodes that are numbered from 0.
        if (!fit
                || first[1] > first[0]
                || (fit(rows, first[0] - 1, from, to)
                        && mentionsZero(rows.subList(1, rows.size()), from, to)
                        && first[0] == first[1])) {
            return fit;
        }
        throw grid.fault(
                rows.get(0),
                rows.get(0).quoted() + " may be an edge, or the numbers of nodes and edges: settle it with "
                        + Source.option("header(false)") + " for an edge, or header(true)");
    }

    private static boolean fit(List<Row> rows, long most, int from, int to) {
        return rows.stream().skip(1).allMatch(row -> isNode(row.cell(from), most) && isNode(row.cell(to), most));
    }

    static boolean mentionsZero(List<Row> edges, int from, int to) {
        return edges.stream()
                .map(Row::cells)
                .anyMatch(cells -> Row.at(cells, from).text().equals("0")
                        || Row.at(cells, to).text().equals("0"));
    }

    private static SizeLine promising(Grid grid, List<Row> rows, int lines, long nodes, long edges, int from) {
        Limits.requireShape(grid.source(), nodes, nodes);
        if (edges != rows.size() - lines) {
            throw grid.fault(
                    rows.get(lines - 1),
                    "it promises " + Words.count(edges, "edge") + " but " + (rows.size() - lines)
                            + " follow: copy it again, or give " + Source.option("header(false)")
                            + " if this line is an edge");
        }
        return new SizeLine(lines, edges > 0 && isNamed(rows.get(lines), from) ? -1 : nodes);
    }

    static boolean isCount(Cell cell) {
        return cell.text().length() < 19
                && Numerals.isWhole(cell.text())
                && !cell.text().startsWith("-");
    }

    static boolean isNode(Cell cell, long most) {
        return isCount(cell) && Long.parseLong(cell.text()) <= most;
    }
}
