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
import dev.sigmax.internal.linalg.Field;
import dev.sigmax.internal.linalg.Sparse;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Matrix Market format in all its varieties. Labels travel in comments that other readers skip. */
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
    private Field field = Field.REAL;
    private boolean hermitian;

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
        source.account().add(hermitian ? "Hermitian" : mirror > 0 ? "symmetric" : mirror < 0 ? "skew-symmetric" : "");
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

        if (!String.join(" ", words)
                .matches("matrixmarket (matrix|vector) (array|coordinate( pattern)?)"
                        + "((?<!pattern) (real|complex|double|integer|unsigned-integer)|(?<=pattern))"
                        + "( (general|symmetric|skew-symmetric|hermitian)( .*)?)?")) {
            throw lines.fault(Source.quote(banner) + " is no Matrix Market banner: start the file with one such as "
                    + "\"%%MatrixMarket matrix coordinate real general\"");
        }
        words = words.subList(0, Math.min(words.size(), FIELD + 2));
        vector = words.contains("vector");
        coordinate = words.contains("coordinate");
        pattern = words.contains("pattern");
        field = words.contains("complex") ? Field.COMPLEX : Field.REAL;
        hermitian = field == Field.COMPLEX && words.contains("hermitian");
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
        int width = field.width();
        Limits.requireDense(source, rows, (long) width * columns);
        var a = Dense.zeros(rows, width * columns);
        long found = 0;
        for (int j = 0; j < columns && found < count; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                var words = nextEntry(width, count, found++);
                for (int part = 0; part < width; part++) {
                    double value = value(words.get(part), part, i == j);
                    a.set(i, width * j + part, value);
                    if (mirror != 0 && i != j) {
                        a.set(j, width * i + part, mirror(part) * value + 0.0);
                    }
                }
            }
        }
        requireEnd(count);
        return Storage.matrix(field, a);
    }

    /** The same factor for the real part (0) or the imaginary part (1) alone. */
    private int mirror(int part) {
        return hermitian && part == 1 ? -1 : mirror;
    }

    /** One part of an entry. On the diagonal it must be its own mirror image. */
    private double value(String word, int part, boolean onDiagonal) {
        double value = lines.real(word);
        if (onDiagonal && mirror(part) < 0 && value != 0) {
            throw lines.fault(
                    (hermitian ? "a Hermitian matrix has the imaginary part " : "a skew-symmetric matrix has ") + word
                            + " on its diagonal: declare it general");
        }
        return value;
    }

    private Matrix readEntries(int rows, int columns, long count) throws IOException {
        var given = Stream.generate(() -> new Sparse.Builder(rows, columns))
                .limit(field.width())
                .toList();
        var result = new SparseEntries(rows, columns, field);
        int indices = vector ? 1 : 2;
        long nonzeros = 0;
        for (long k = 0; k < count; k++) {
            var words = nextEntry(indices + (pattern ? 0 : field.width()), count, k);
            int i = (int) lines.whole(words.get(0), "the row", 1, rows) - 1;
            int j = vector ? 0 : (int) lines.whole(words.get(1), "the column", 1, columns) - 1;
            boolean zero = true;
            for (int part = 0; part < field.width(); part++) {
                double value = value(pattern ? "1" : words.get(indices + part), part, i == j);
                given.get(part).add(i, j, value);
                zero &= value == 0;
            }
            nonzeros += zero ? 0 : 1;
            if (zero) {
                result.add(i, j, 0);
                result.add(mirror == 0 ? i : j, mirror == 0 ? j : i, 0);
            }
        }
        requireEnd(count);
        var parts = given.stream()
                .map(Sparse.Builder::build)
                .map(part -> pattern ? part.withValues(k -> 1) : part)
                .toList();
        var places = parts.stream()
                .map(part -> part.withValues(k -> 1))
                .reduce((re, im) -> re.plus(im, 1))
                .orElseThrow();
        source.account().count(nonzeros - places.count(), "repeated entry", pattern ? "merged" : "added up");
        addMirrored(places, parts, result);
        return result.build();
    }

    /** Adds the entries at these places, with the mirror images that the file leaves out. */
    private void addMirrored(Sparse places, List<Sparse> parts, SparseEntries result) {
        int twice = 0;
        int last = parts.size() - 1;
        for (int k = 0; k < places.count(); k++) {
            int i = places.row(k);
            int j = places.column(k);
            double real = last == 0 ? parts.get(0).value(k) : parts.get(0).get(i, j);
            double imaginary = last == 0 ? 0 : parts.get(1).get(i, j);
            result.add(i, j, real, imaginary);
            if (mirror == 0) {
                continue;
            }
            if (places.get(j, i) == 0) {
                result.add(j, i, mirror * real, mirror(1) * imaginary);
            } else if (IntStream.rangeClosed(0, last)
                    .anyMatch(part -> Double.compare(
                                    parts.get(part).get(j, i) + 0.0,
                                    mirror(part) * parts.get(part).get(i, j) + 0.0)
                            != 0)) {
                throw source.fault("entry (" + (i + 1) + ", " + (j + 1) + ") is " + text(parts, i, j)
                        + " and its mirror image is " + text(parts, j, i)
                        + ", against the symmetry in the banner: declare the matrix general");
            } else if (i < j) {
                twice++;
            }
        }
        source.account().count(twice, "entry", "given in both triangles counted once");
    }

    private static String text(List<Sparse> parts, int i, int j) {
        return parts.stream().map(part -> Numerals.exact(part.get(i, j))).collect(Collectors.joining(" "));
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

    /** Writes a matrix. Of one that is exactly Hermitian, the lower triangle is stored. */
    public static void write(Matrix a, Writer out) throws IOException {
        boolean half = a.isComplex() && isHermitian(a.withLabels(List.of(), List.of()));
        out.write("%%MatrixMarket matrix " + (a.isSparse() ? "coordinate" : "array")
                + (a.isComplex() ? " complex" : " real") + (half ? " hermitian\n" : " general\n"));
        writeLabels(ROW_LABEL, a.rowLabels(), out);
        writeLabels(COLUMN_LABEL, a.columnLabels(), out);
        if (a.isSparse()) {
            var entries = SparseEntries.triples(a);
            var stored = IntStream.range(0, entries.rows())
                    .filter(k -> !half || entries.get(k, 0) >= entries.get(k, 1))
                    .toArray();
            out.write(a.rows() + " " + a.columns() + " " + stored.length + "\n");
            for (int k : stored) {
                out.write(((int) entries.get(k, 0) + 1) + " " + ((int) entries.get(k, 1) + 1) + " "
                        + Numerals.exact(entries.get(k, 2))
                        + (a.isComplex() ? " " + Numerals.exact(entries.get(k, 3)) : "") + "\n");
            }
            return;
        }
        out.write(a.rows() + " " + a.columns() + "\n");
        var parts = Storage.parts(a);
        for (int j = 0; j < a.columns(); j++) {
            for (int i = half ? j : 0; i < a.rows(); i++) {
                out.write(Numerals.exact(parts.get(0).get(i, j))
                        + (a.isComplex() ? " " + Numerals.exact(parts.get(1).get(i, j)) : "") + "\n");
            }
        }
    }

    private static boolean isHermitian(Matrix a) {
        return a.rows() == a.columns()
                && Storage.parts(a.minus(a.adjoint())).stream()
                        .allMatch(part -> Storage.sparse(part).count() == 0);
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
