package dev.sigmax.internal.formats.array;

import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.SparseEntries;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Sparse;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The Matrix Market format in all its real varieties. Labels travel in comments that other readers skip. */
public final class MatrixMarket {
    private static final String ROW_LABEL = "%row-label-v1 ";
    private static final String COLUMN_LABEL = "%column-label-v1 ";

    /** The place in the banner of the word for the kind of number. That for the symmetry is the last to count. */
    private static final int FIELD = 3;

    private final Source source;
    private final Lines lines;
    private final List<String> rowLabels = new ArrayList<>();
    private final List<String> columnLabels = new ArrayList<>();
    private boolean vector;
    private boolean coordinate;
    private boolean pattern;

    /** What an entry is multiplied by on the other side of the diagonal; 0 in a general matrix. */
    private int mirror;

    private MatrixMarket(Source source, Lines lines) {
        this.source = source;
        this.lines = lines;
    }

    public static Matrix read(Source source) throws IOException {
        try (var lines = new Lines(source)) {
            return new MatrixMarket(source, lines).read();
        }
    }

    private Matrix read() throws IOException {
        readBanner();
        var size = nextWords();
        int expected = (vector ? 1 : 2) + (coordinate ? 1 : 0);
        if (size.size() != expected) {
            throw lines.fault("the size line must have " + Words.count(expected, "number") + " but is "
                    + Source.quote(String.join(" ", size)) + ": correct the file");
        }
        long rows = lines.whole(size.get(0), "the number of rows", 0, Limits.SIDE);
        long columns = vector ? 1 : lines.whole(size.get(1), "the number of columns", 0, Limits.SIDE);
        if (mirror != 0 && rows != columns) {
            throw lines.fault("a " + Words.shape(rows, columns) + " matrix has no symmetry: declare it general");
        }
        var a = coordinate
                ? readEntries(
                        (int) rows,
                        (int) columns,
                        lines.whole(size.get(expected - 1), "the number of entries", 0, Integer.MAX_VALUE))
                : readArray((int) rows, (int) columns);
        source.account().add(mirror > 0 ? "symmetric" : mirror < 0 ? "skew-symmetric" : "");
        source.account().add(pattern ? "pattern read as ones" : "");
        return a.withLabels(
                rowLabels.size() == rows ? rowLabels : List.of(),
                columnLabels.size() == columns ? columnLabels : List.of());
    }

    private void readBanner() throws IOException {
        String banner = lines.next();
        while (banner != null && banner.isBlank()) {
            banner = lines.next();
        }
        banner = Objects.requireNonNullElse(banner, "");
        var words = Lines.words(banner.toLowerCase(Locale.ROOT), "%");
        if (words.indexOf("complex") == FIELD) {
            throw source.complex("the matrix");
        }
        if (!String.join(" ", words)
                .matches("matrixmarket (matrix|vector) (array|coordinate( pattern)?)"
                        + "((?<!pattern) (real|double|integer|unsigned-integer)|(?<=pattern))"
                        + "( (general|symmetric|skew-symmetric|hermitian)( .*)?)?")) {
            throw lines.fault(Source.quote(banner) + " is no Matrix Market banner: start the file with one such as "
                    + "\"%%MatrixMarket matrix coordinate real general\"");
        }
        words = words.subList(0, Math.min(words.size(), FIELD + 2));
        vector = words.contains("vector");
        coordinate = words.contains("coordinate");
        pattern = words.contains("pattern");
        mirror = words.contains("skew-symmetric")
                ? -1
                : words.contains("symmetric") || words.contains("hermitian") ? 1 : 0;
    }

    /** The words of the next line that has data; empty at the end of the file. */
    private List<String> nextWords() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (line.startsWith(ROW_LABEL)) {
                rowLabels.add(line.substring(ROW_LABEL.length()).translateEscapes());
            } else if (line.startsWith(COLUMN_LABEL)) {
                columnLabels.add(line.substring(COLUMN_LABEL.length()).translateEscapes());
            }
            int comment = line.indexOf('%');
            var words = Lines.words(comment < 0 ? line : line.substring(0, comment), "");
            if (!words.isEmpty()) {
                return words;
            }
        }
        return List.of();
    }

    private Matrix readArray(int rows, int columns) throws IOException {
        long count = mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2;
        if (2 * count > source.length()) {
            throw source.fault("its header promises " + Words.shape(rows, columns) + " entries, more than its "
                    + Words.count(source.length(), "byte") + " can hold: copy or save it again");
        }
        Limits.requireDense(source, rows, columns);
        var a = Dense.zeros(rows, columns);
        long found = 0;
        for (int j = 0; j < columns && found < count; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                double value = lines.real(nextEntry(1, count, found++).get(0));
                a.set(i, j, value);
                if (mirror != 0) {
                    a.set(j, i, mirror * value);
                }
            }
        }
        requireEnd(count);
        return Storage.matrix(a);
    }

    private Matrix readEntries(int rows, int columns, long count) throws IOException {
        var given = new Sparse.Builder(rows, columns);
        var result = new SparseEntries(rows, columns);
        int width = (vector ? 1 : 2) + (pattern ? 0 : 1);
        long nonzeros = 0;
        for (long k = 0; k < count; k++) {
            var words = nextEntry(width, count, k);
            int i = (int) lines.whole(words.get(0), "the row", 1, rows) - 1;
            int j = vector ? 0 : (int) lines.whole(words.get(1), "the column", 1, columns) - 1;
            double value = pattern ? 1 : lines.real(words.get(width - 1));
            if (mirror < 0 && i == j && value != 0) {
                throw lines.fault(
                        "a skew-symmetric matrix has " + words.get(width - 1) + " on its diagonal: declare it general");
            }
            nonzeros += value == 0 ? 0 : 1;
            given.add(i, j, value);
            if (value == 0) {
                result.add(i, j, 0);
                result.add(mirror == 0 ? i : j, mirror == 0 ? j : i, 0);
            }
        }
        requireEnd(count);
        var a = given.build();
        source.account().count(nonzeros - a.count(), "repeated entry", pattern ? "merged" : "added up");
        a = pattern ? a.withValues(k -> 1) : a;
        SparseEntries.forEach(Storage.matrix(mirror == 0 ? a : mirrored(a)), result::add);
        return result.build();
    }

    private Sparse mirrored(Sparse given) {
        var full = new Sparse.Builder(given.rows(), given.columns());
        int twice = 0;
        for (int k = 0; k < given.count(); k++) {
            int i = given.row(k);
            int j = given.column(k);
            double opposite = given.get(j, i);
            full.add(i, j, given.value(k));
            if (opposite == 0) {
                full.add(j, i, mirror * given.value(k));
            } else if (Double.compare(opposite, mirror * given.value(k)) != 0) {
                throw source.fault("entry (" + (i + 1) + ", " + (j + 1) + ") is " + Numerals.exact(given.value(k))
                        + " and its mirror image is " + Numerals.exact(opposite)
                        + ", against the symmetry in the banner: declare the matrix general");
            } else if (i < j) {
                twice++;
            }
        }
        source.account().count(twice, "entry", "given in both triangles counted once");
        return full.build();
    }

    private List<String> nextEntry(int width, long promised, long found) throws IOException {
        var words = nextWords();
        if (words.isEmpty()) {
            throw source.fault("its header promises " + Words.count(promised, "entry") + " but it holds " + found
                    + ", so it was cut short: copy or save it again");
        }
        if (words.size() != width) {
            throw lines.fault(Source.quote(String.join(" ", words)) + " is no entry of " + Words.count(width, "number")
                    + ": correct it or the banner");
        }
        return words;
    }

    private void requireEnd(long promised) throws IOException {
        var words = nextWords();
        if (!words.isEmpty()) {
            throw lines.fault(Source.quote(String.join(" ", words)) + " follows the " + Words.count(promised, "entry")
                    + " that the header promises: correct the size line");
        }
    }

    public static void write(Matrix a, Writer out) throws IOException {
        out.write("%%MatrixMarket matrix " + (a.isSparse() ? "coordinate" : "array") + " real general\n");
        writeLabels(ROW_LABEL, a.rowLabels(), out);
        writeLabels(COLUMN_LABEL, a.columnLabels(), out);
        if (a.isSparse()) {
            var entries = SparseEntries.triples(a);
            out.write(a.rows() + " " + a.columns() + " " + entries.rows() + "\n");
            for (int k = 0; k < entries.rows(); k++) {
                out.write(((int) entries.get(k, 0) + 1) + " " + ((int) entries.get(k, 1) + 1) + " "
                        + Numerals.exact(entries.get(k, 2)) + "\n");
            }
            return;
        }
        out.write(a.rows() + " " + a.columns() + "\n");
        for (int j = 0; j < a.columns(); j++) {
            for (int i = 0; i < a.rows(); i++) {
                out.write(Numerals.exact(a.get(i, j)) + "\n");
            }
        }
    }

    private static void writeLabels(String prefix, List<String> labels, Writer out) throws IOException {
        for (String label : labels) {
            out.write(prefix
                    + label.replace("\\", "\\\\")
                            .replace("\n", "\\n")
                            .replace("\r", "\\r")
                            .replace("\0", "\\000") + "\n");
        }
    }
}
