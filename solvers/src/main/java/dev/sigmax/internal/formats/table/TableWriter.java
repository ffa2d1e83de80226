package dev.sigmax.internal.formats.table;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.linalg.NativeMemory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a matrix as CSV or TSV, with its labels. */
public final class TableWriter {
    private static final Pattern PLAIN = Pattern.compile("[^\",;|\t\r\n#%/\uFEFF][^\",;|\t\r\n]*");

    private TableWriter() {}

    public static void write(Matrix a, char separator, Path path, Writer out) throws IOException {
        requireEntries(a, path);
        var labels = TableLabels.of(a, true);
        markIfAccented(
                Stream.concat(labels.header().stream(), labels.rows().stream().flatMap(List::stream)), out);
        if (!labels.header().isEmpty()) {
            out.write(labels.header().stream()
                    .map(cell -> cell.isEmpty()
                            ? cell
                            : labels.header().size() == 1 && cell.contains(" ") ? inQuotes(cell) : quoted(cell))
                    .collect(Collectors.joining("" + separator, "", "\n")));
        }
        for (int i = 0; i < a.rows(); i++) {
            var before = labels.before(i);
            for (String cell : before) {
                out.write((before.size() > 1 ? node(cell) : quoted(cell)) + separator);
            }
            for (int j = 0; j < a.columns(); j++) {
                String number = Numerals.exact(a.get(i, j));
                // Whole numbers in a first row could pass for years, or for the columns' numbers.
                out.write(i == 0 && labels.header().isEmpty() && Numerals.isWhole(number) ? number + ".0" : number);
                out.write(j + 1 < a.columns() ? separator : '\n');
            }
        }
    }

    /** The text of a CSV file, with a byte-order mark where Excel needs it. */
    public static String marked(String csv) {
        return isAccented(csv) ? '\uFEFF' + csv : csv;
    }

    private static boolean isAccented(String text) {
        return text.chars().anyMatch(c -> c > '~');
    }

    /** Writes the byte-order mark if some text is not ASCII. Without it, Excel reads UTF-8 as Windows-1252. */
    public static void markIfAccented(Stream<String> texts, Writer out) throws IOException {
        if (texts.anyMatch(TableWriter::isAccented)) {
            out.write('\uFEFF');
        }
    }

    /** A node's escaped name as a cell. */
    public static String node(String text) {
        return text.matches("\\d+") ? text : text.contains(":") || text.startsWith("(") ? inQuotes(text) : quoted(text);
    }

    /** Refuses a matrix whose shape or numbers a table could not give back. */
    public static void requireEntries(Matrix a, Path path) {
        if (a.isComplex()) {
            throw new SigmaxException(
                    "Cannot write " + path
                            + ": a table cannot hold complex numbers, so use .npy, .mat or .mtx, or write real(Z) and imaginary(Z) apart.");
        }
        long entries = (long) a.rows() * a.columns();
        if (entries == 0 || entries > NativeMemory.MAX_DOUBLES) {
            throw new SigmaxException("Cannot write " + path + ": a table cannot hold a " + Storage.shape(a)
                    + " matrix, so use .mtx or .mat.");
        }
    }

    /** An escaped label as a cell: in quotes if it holds a separator, starts like a comment or is a number. */
    public static String quoted(String text) {
        return PLAIN.matcher(text).matches() && !Numerals.isWhole(text) ? text : inQuotes(text);
    }

    private static String inQuotes(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }
}
