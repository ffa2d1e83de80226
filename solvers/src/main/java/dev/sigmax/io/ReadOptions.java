package dev.sigmax.io;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.internal.formats.stream.Options;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Settles what a reader would otherwise guess. Start from {@code readOptions()}; each call returns a new value. */
public final class ReadOptions {
    private final Map<String, Object> given;

    ReadOptions(Map<String, Object> given) {
        this.given = given;
    }

    /** Reads the file as if it had this extension, such as "csv" or "graphml". */
    public ReadOptions format(String extension) {
        return with("format", extension.toLowerCase(Locale.ROOT).replaceFirst("^\\.", ""));
    }

    /** Chooses a sheet or named range, a variable or array, a file of a zip archive, or a text file's table by its title. */
    public ReadOptions name(String name) {
        return with("name", name);
    }

    /** Reads only these cells of a sheet or text table: "B3:F7", "B:F", "3:7", or "B3" for all from there on. */
    public ReadOptions range(String cells) {
        return with("range", cells);
    }

    /** Skips this many lines or rows at the top. */
    public ReadOptions skipRows(int count) {
        if (count < 0 || count == Integer.MAX_VALUE) {
            throw new SigmaxException("Cannot skip " + count + " rows: give the number of rows above the table.");
        }
        return with("skipRows", count);
    }

    /** The encoding of a text file, such as "Shift_JIS". */
    public ReadOptions encoding(String name) {
        try {
            return with("encoding", Charset.forName(name));
        } catch (IllegalArgumentException e) {
            throw new SigmaxException("There is no encoding \"" + name + "\": name one such as \"windows-1250\".", e);
        }
    }

    /** What parts the cells of a line. A space stands for any run of white space. */
    public ReadOptions separator(char mark) {
        if (Character.isDigit(mark) || "\"\r\n".indexOf(mark) >= 0) {
            throw new SigmaxException(
                    "A digit, a quote or a line end cannot part cells: give a separator such as ';'.");
        }
        return with("separator", mark);
    }

    /** The decimal mark, '.' or ','. The other one then marks thousands. */
    public ReadOptions decimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new SigmaxException("'" + mark + "' is no decimal mark: give '.' or ','.");
        }
        return with("decimalMark", mark);
    }

    /** Whether the first row of a table or edge list is a header. */
    public ReadOptions header(boolean present) {
        return with("header", present);
    }

    /** Whether the first column of a table holds labels. */
    public ReadOptions rowLabels(boolean present) {
        return with("rowLabels", present);
    }

    /** Whether a graph's table is an adjacency matrix, as opposed to a list of edges. */
    public ReadOptions adjacency(boolean matrix) {
        return with("adjacency", matrix);
    }

    /** More spellings of a missing value, such as "-99.99" or "n.d.". A number counts however the file writes it. */
    public ReadOptions missing(String... codes) {
        return with(
                "missing",
                Stream.concat(texts("missing").stream(), Stream.of(codes).map(String::strip))
                        .toList());
    }

    /** Reads a long table, with one entry to a row, as a matrix with gaps. The three are names of its columns. */
    public ReadOptions pivot(String row, String column, String value) {
        if (Stream.of(row, column, value).distinct().count() < 3) {
            throw new SigmaxException(
                    "pivot names a column twice: give three different ones, for the row, the column and the value.");
        }
        return with("pivot", List.of(row, column, value));
    }

    /** Fetches a web address again, although the cache has a copy. If that fails, the copy is used, with a warning. */
    public ReadOptions refresh() {
        return with("refresh", true);
    }

    private ReadOptions with(String option, Object value) {
        var more = new TreeMap<>(given);
        more.put(option, value);
        return new ReadOptions(more);
    }

    Options resolved() {
        return new Options(
                (String) given.get("format"),
                (String) given.get("name"),
                (String) given.get("range"),
                (Charset) given.get("encoding"),
                (Character) given.get("separator"),
                (Character) given.get("decimalMark"),
                (Boolean) given.get("header"),
                (Boolean) given.get("rowLabels"),
                (Boolean) given.get("adjacency"),
                (Integer) given.getOrDefault("skipRows", 0),
                texts("missing"),
                texts("pivot"));
    }

    private List<String> texts(String option) {
        return ((List<?>) given.getOrDefault(option, List.of()))
                .stream().map(String.class::cast).toList();
    }

    boolean refreshes() {
        return given.containsKey("refresh");
    }

    @Override
    public String toString() {
        return "Read options " + given;
    }
}
