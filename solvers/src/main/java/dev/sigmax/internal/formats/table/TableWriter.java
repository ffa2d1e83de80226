package dev.sigmax.internal.formats.table;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.linalg.NativeMemory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a matrix as CSV or TSV, with its labels. */
public final class TableWriter {
    private static final Pattern PLAIN = Pattern.compile("[^\",;|\t\r\n#%/\uFEFF][^\",;|\t\r\n]*");

    private TableWriter() {}

    public static void write(Matrix a, char separator, Path path, Writer out) throws IOException {
        requireEntries(a, path);
        var rowLabels = Cell.escaped(a.rowLabels(), a.columnLabels(), true);
        boolean labelled = !a.rowLabels().isEmpty();
        if (!Stream.concat(a.rowLabels().stream(), a.columnLabels().stream()).allMatch(TableWriter::isAscii)) {
            // Without the mark, Excel reads UTF-8 as Windows-1252.
            out.write('\uFEFF');
        }
        if (!a.columnLabels().isEmpty()) {
            out.write(Cell.escaped(a.columnLabels(), a.rowLabels(), true).stream()
                    .map(TableWriter::quoted)
                    .collect(Collectors.joining("" + separator, labelled ? "" + separator : "", "\n")));
        }
        for (int i = 0; i < a.rows(); i++) {
            if (labelled) {
                out.write(quoted(rowLabels.get(i)) + separator);
            }
            for (int j = 0; j < a.columns(); j++) {
                // A first row 0, 1, 2 could pass for the columns' numbers.
                out.write(
                        i == 0 && j == 0 && Double.compare(a.get(0, 0), 0) == 0 ? "0.0" : Numerals.exact(a.get(i, j)));
                out.write(j + 1 < a.columns() ? separator : '\n');
            }
        }
    }

    /** Refuses a matrix whose shape a table could not give back. */
    public static void requireEntries(Matrix a, Path path) {
        long entries = (long) a.rows() * a.columns();
        if (entries == 0 || entries > NativeMemory.MAX_DOUBLES) {
            throw new SigmaxException("Cannot write " + path + ": a table cannot hold a " + Storage.shape(a)
                    + " matrix, so use .mtx or .mat.");
        }
    }

    private static boolean isAscii(String text) {
        return text.chars().allMatch(c -> c <= '~');
    }

    /** A escaped label as a cell: in quotes if it holds a separator, starts like a comment or is a number. */
    public static String quoted(String text) {
        return PLAIN.matcher(text).matches() && !Numerals.isWhole(text) ? text : inQuotes(text);
    }

    public static String inQuotes(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }
}
