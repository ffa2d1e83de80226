package dev.sigmax.internal.formats.conic;

import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Destination;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.models.Models;
import dev.sigmax.solve.Model;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A semidefinite program in SDPA's sparse format: minimize cᵀx subject to Σ x_k F_k − F_0 ⪰ 0.
 *
 * @param c the costs, one column
 * @param blockSizes the orders of the diagonal blocks; a negative one is a block that is itself diagonal
 * @param f F_0 to F_m, sparse and block-diagonal, with both triangles
 * @param remark what the reader merged, or nothing
 */
public record Sdpa(Matrix c, int[] blockSizes, List<Matrix> f, String remark) {
    private static final String PUNCTUATION = ",(){}";

    /** SCIP-SDP lists integer variables under this line, which other programs take for a comment. */
    private static final Pattern INTEGER_SECTION = Pattern.compile("\\s*\\*\\s*INTEGER\\*?\\s*");

    private record Place(int matrix, int row, int column) {}

    /** Parses a file. An entry that is repeated, in either triangle, counts once, and must repeat its value. */
    public static Sdpa read(Path path) {
        return Source.read(path, Options.NONE, Sdpa::parse);
    }

    /** The program as a model, after a warning about whatever was merged in the file at this path. */
    public Model model(Path path) {
        if (!remark.isEmpty()) {
            Watcher.CURRENT.get().warn(path + ": " + remark + ".");
        }
        return Models.semidefiniteProgram(c, blockSizes, f);
    }

    /** Writes the program to a file named .dat-s. */
    public void write(Path path) {
        if (!Set.of("dat-s", "sdpa").contains(Source.extension(path))) {
            throw Destination.wrongExtension(path, "a semidefinite program", ".dat-s");
        }
        Destination.replace(path, Destination.text(this::write));
    }

    static Sdpa parse(Source source) throws IOException {
        try (var lines = new Lines(source)) {
            return parse(source, lines);
        }
    }

    private static Sdpa parse(Source source, Lines lines) throws IOException {
        int m = (int) lines.whole(
                header(source, lines, 1, "number of variables").get(0), "the number of variables", 1, Limits.MATRICES);
        int blocks = (int) lines.whole(
                header(source, lines, 1, "number of blocks").get(0), "the number of blocks", 1, Limits.MATRICES);
        var sizes = header(source, lines, blocks, "block sizes").stream()
                .mapToInt(word -> (int) lines.whole(word, "a block size", -Limits.SIDE, Limits.SIDE))
                .toArray();
        var starts = new int[blocks + 1];
        for (int b = 0; b < blocks; b++) {
            starts[b + 1] = starts[b] + Math.abs(sizes[b]);
            if (sizes[b] == 0) {
                throw lines.fault("block " + (b + 1) + " has size 0: remove it");
            }
            Limits.requireShape(source, starts[b + 1], starts[b + 1]);
        }
        var c = header(source, lines, m, "costs").stream()
                .mapToDouble(word -> finite(lines, word))
                .toArray();
        var f = Stream.generate(() -> new Sparse.Builder(starts[blocks], starts[blocks]))
                .limit(m + 1L)
                .toList();
        var seen = new HashMap<Place, Double>();
        int repeats = 0;
        for (var words = nextWords(lines); !words.isEmpty(); words = nextWords(lines)) {
            if (words.size() < 5 || (words.size() > 5 && Numerals.parse(words.get(5), '.') != null)) {
                throw lines.fault(Source.quote(String.join(" ", words))
                        + " is no entry: write its matrix, block, row, column and value");
            }
            int k = (int) lines.whole(words.get(0), "the matrix", 0, m);
            int b = (int) lines.whole(words.get(1), "the block", 1, blocks) - 1;
            int i = starts[b] + (int) lines.whole(words.get(2), "the row", 1, Math.abs(sizes[b])) - 1;
            int j = starts[b] + (int) lines.whole(words.get(3), "the column", 1, Math.abs(sizes[b])) - 1;
            double value = finite(lines, words.get(4));
            if (sizes[b] < 0 && i != j) {
                throw lines.fault(Source.quote(String.join(" ", words))
                        + " lies off the diagonal of a diagonal block: give the block a positive size");
            }
            var earlier = seen.putIfAbsent(new Place(k, Math.min(i, j), Math.max(i, j)), value);
            if (earlier == null) {
                addSymmetric(f.get(k), i, j, value);
            } else if (earlier == value) {
                repeats++;
            } else {
                throw lines.fault(
                        Source.quote(String.join(" ", words)) + " repeats an entry that was " + Numerals.exact(earlier)
                                + ", and programs differ on what that means: keep one, or write their sum");
            }
        }
        if (seen.isEmpty()) {
            throw source.fault("it has no entries, so it was cut short: copy or save it again");
        }

        return new Sdpa(
                Matrix.column(c),
                sizes,
                f.stream().map(entries -> Storage.matrix(entries.build())).toList(),
                repeats == 0 ? "" : Words.count(repeats, "repeated entry") + " counted once");
    }

    /** The next {@code count} numbers, which may span lines and be followed by a remark such as "= mDIM". */
    private static List<String> header(Source source, Lines lines, int count, String what) throws IOException {
        var numbers = new ArrayList<String>();
        while (numbers.size() < count) {
            var words = nextWords(lines);
            if (words.isEmpty()) {
                throw source.fault("it ends after " + numbers.size() + " of the " + Words.count(count, "value")
                        + " for the " + what + ": copy or save it again");
            }
            var found = words.stream()
                    .takeWhile(word -> Numerals.parse(word, '.') != null)
                    .toList();
            numbers.addAll(found);
            if (found.isEmpty() || numbers.size() > count || (numbers.size() < count && found.size() < words.size())) {
                throw lines.fault(Source.quote(String.join(" ", words)) + " does not fit the " + what
                        + ", which must be " + Words.count(count, "number") + ": correct the header");
            }
        }
        return numbers;
    }

    private static List<String> nextWords(Lines lines) throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (line.indexOf('*') >= 0 && INTEGER_SECTION.matcher(line).matches()) {
                throw lines.fault(integers("*INTEGER"));
            }
            var words = Lines.words(line.replace("=", " = "), PUNCTUATION);
            if (!words.isEmpty() && "\"*#%".indexOf(words.get(0).charAt(0)) < 0) {
                return words;
            }
        }
        return List.of();
    }

    /** Adds an entry and its mirror image. */
    static void addSymmetric(Sparse.Builder matrix, int i, int j, double value) {
        matrix.add(i, j, value);
        matrix.add(j, i, i == j ? 0 : value);
    }

    /** Why a section that lists integer variables is refused. */
    static String integers(String section) {
        return "the " + section + " section asks for integer variables, and Sigmax solves only continuous problems: "
                + "remove the section to solve the relaxation";
    }

    static double finite(Lines lines, String word) {
        double value = lines.real(word);
        if (!Double.isFinite(value)) {
            throw lines.fault(Source.quote(word) + " is not a finite number: correct it");
        }
        return value;
    }

    /** Writes the upper triangles. */
    private void write(Writer out) throws IOException {
        out.write(c.rows() + "\n" + blockSizes.length + "\n");
        out.write(Arrays.stream(blockSizes).mapToObj(Integer::toString).collect(Collectors.joining(" ", "", "\n")));
        out.write(IntStream.range(0, c.rows())
                .mapToObj(k -> Numerals.exact(c.get(k, 0)))
                .collect(Collectors.joining(" ", "", "\n")));
        var starts = new int[blockSizes.length + 1];
        for (int b = 0; b < blockSizes.length; b++) {
            starts[b + 1] = starts[b] + Math.abs(blockSizes[b]);
        }
        for (int k = 0; k < f.size(); k++) {
            var entries = Storage.sparse(f.get(k));
            for (int e = 0; e < entries.count(); e++) {
                if (entries.row(e) <= entries.column(e)) {
                    int found = Arrays.binarySearch(starts, entries.row(e));
                    int b = found >= 0 ? found : -found - 2;
                    out.write(k + " " + (b + 1) + " " + (entries.row(e) - starts[b] + 1) + " "
                            + (entries.column(e) - starts[b] + 1) + " " + Numerals.exact(entries.value(e)) + "\n");
                }
            }
        }
    }
}
