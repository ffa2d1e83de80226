package dev.sigmax.internal.formats.table;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.formats.stream.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text file or a sheet, before anything is known about what they mean. Empty lines are left out.
 *
 * @param separator what parts the cells of a text file; null for a sheet
 * @param firstColumn the number of columns that a range leaves out on the left
 */
public record Grid(Source source, List<Row> rows, @Nullable Separator separator, int firstColumn) {
    private static final int LETTERS = 26;

    /** Whether a short row just lacks its blank cells, as in a sheet. */
    public boolean isSheet() {
        return separator == null;
    }

    Grid withRows(List<Row> others) {
        return new Grid(source, others, separator, firstColumn);
    }

    /** Whether cells are parted by spaces, so that none can be blank. */
    public boolean isAligned() {
        return separator != null && separator.isSpace();
    }

    public SigmaxException fault(Row row, String problem) {
        return source.fault((isSheet() ? "row " : "line ") + row.number(), problem);
    }

    public SigmaxException fault(Row row, int column, String problem) {
        return source.fault(place(row, column), problem);
    }

    /** "cell C7" or "line 7, column 3". */
    public String place(Row row, int column) {
        int absolute = column + firstColumn;
        return isSheet()
                ? "cell " + letters(absolute) + row.number()
                : "line " + row.number() + ", column " + (absolute + 1);
    }

    private static String letters(int column) {
        return (column < LETTERS ? "" : letters(column / LETTERS - 1)) + (char) ('A' + column % LETTERS);
    }
}
