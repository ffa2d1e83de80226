package dev.sigmax.internal.formats.table;

import dev.sigmax.data.EdgeLabels;
import dev.sigmax.data.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The cells that hold a matrix's labels in a table, escaped so that they are read back as they are. A matrix of values
 * by edge has two columns of labels, under "source" and "target".
 *
 * @param header the whole first row; empty if there is none
 * @param rows the cells before each row's values; empty if there are none
 */
public record TableLabels(List<String> header, List<List<String>> rows) {
    /** The header over the two ends of an edge. */
    public static final List<String> ENDS = List.of("source", "target");

    /** The header over values by edge that have no name. */
    static final String VALUE = "value";

    /** With {@code formulas}, what a spreadsheet would run is escaped too. */
    public static TableLabels of(Matrix a, boolean formulas) {
        if (EdgeLabels.areOn(a)
                && !a.rowLabels().equals(a.columnLabels())
                && (a.columns() == 1 || !a.columnLabels().isEmpty())) {
            var names = a.columnLabels().isEmpty()
                    ? Stream.of(VALUE)
                    : a.columnLabels().stream().map(label -> Cell.escape(label, formulas, true));
            return new TableLabels(
                    Stream.concat(ENDS.stream(), names).toList(),
                    a.rowLabels().stream()
                            .map(label -> EdgeLabels.ends(label).stream()
                                    .map(end -> Cell.escapeNode(end, formulas))
                                    .toList())
                            .toList());
        }
        var header = new ArrayList<>(Cell.escaped(a.columnLabels(), a.rowLabels(), formulas));
        if (!header.isEmpty() && !a.rowLabels().isEmpty()) {
            header.add(0, "");
        }
        return new TableLabels(
                header,
                Cell.escaped(a.rowLabels(), a.columnLabels(), formulas).stream()
                        .map(List::of)
                        .toList());
    }

    /** The cells before row i's values. */
    public List<String> before(int i) {
        return rows.isEmpty() ? List.of() : rows.get(i);
    }

    /** Whether a header starts with the two ends of an edge. */
    static boolean startsWithEnds(List<String> header) {
        return header.size() > 1
                && header.get(0).equalsIgnoreCase(ENDS.get(0))
                && header.get(1).equalsIgnoreCase(ENDS.get(1));
    }
}
