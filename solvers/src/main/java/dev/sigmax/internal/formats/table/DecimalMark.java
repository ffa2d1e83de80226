package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Source;
import java.util.EnumMap;
import java.util.List;
import java.util.function.IntPredicate;

/** Decides whether a table's decimal mark is the point or the comma, from all of its values together. */
public final class DecimalMark {
    private record Example(Row row, int column) {
        String text() {
            return row.cell(column).text();
        }
    }

    private DecimalMark() {}

    /** The mark of the cells that these rows have in the columns of values. */
    public static char of(Grid grid, List<Row> rows, IntPredicate values, Account account) {
        var examples = new EnumMap<Cell.Kind, Example>(Cell.Kind.class);
        for (var row : rows) {
            if (row.count(0, kind -> kind.isNumber() && !examples.containsKey(kind)) == 0) {
                continue;
            }
            for (int j = 0; j < row.size(); j++) {
                if (!examples.containsKey(row.kind(j)) && values.test(j)) {
                    examples.put(row.kind(j), new Example(row, j));
                }
            }
        }
        var given = grid.source().options().decimalMark();
        var point = examples.get(Cell.Kind.POINT);
        var comma = examples.get(Cell.Kind.COMMA);
        var either = examples.get(Cell.Kind.EITHER);
        if (given == null && point != null && comma != null) {
            throw grid.fault(
                    comma.row(),
                    comma.column(),
                    Source.quote(comma.text()) + " has a decimal comma, but "
                            + Source.quote(point.text()) + " in " + grid.place(point.row(), point.column())
                            + " has a decimal point: use one of them throughout");
        }
        if (given == null && point == null && comma == null && either != null) {
            // Files with commas between their cells have decimal points, and those with semicolons often do not.
            char separator = grid.separator() == null ? '\t' : grid.separator().mark();
            if (either.text().contains(",") ? separator != ',' : separator == ';') {
                throw grid.fault(
                        either.row(),
                        either.column(),
                        Source.quote(either.text())
                                + " may have a decimal mark or a thousands mark: settle it with "
                                + Source.option("decimalMark(',')") + " or decimalMark('.')");
            }
        }
        char mark = given != null ? given : comma != null ? ',' : '.';
        account.add(mark == ',' ? "decimal comma" : "");
        if (either != null && either.text().indexOf(mark) < 0) {
            account.add("thousands marks");
        }
        return mark;
    }
}
