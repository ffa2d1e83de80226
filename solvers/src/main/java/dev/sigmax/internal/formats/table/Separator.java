package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Numerals;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What parts the cells of a line.
 *
 * @param mark the character; a space stands for any run of white space
 * @param wide whether a single space belongs to its cell, as in aligned text whose labels have several words
 */
record Separator(char mark, boolean wide) {
    /** A cell of aligned text: one in quotes, a tuple in brackets, or else all up to a space, or up to two where single ones belong to it. */
    private static final String QUOTED = "\"((?:[^\"]|\"\")*+)\"(?=\\h|$)|";

    private static final Pattern WORD =
            Pattern.compile(QUOTED + "\\([^(),]*+,[^()]*+\\)(?=\\h|$)|[^\\h\\f\\u200B][^ \\t]*+");
    private static final Pattern PHRASE = Pattern.compile(QUOTED + "[^\\h\\f\\u200B](?:[^ \\t]| (?! ))*+");

    static final Separator COMMA = new Separator(',', false);
    static final Separator SPACES = new Separator(' ', false);
    static final Separator WIDE_SPACES = new Separator(' ', true);

    /** No line has this mark, so each is one cell. */
    static final Separator NONE = new Separator('\0', false);

    /** Those that are guessed. The earlier wins a tie, since it is less likely to be part of a cell. */
    static final List<Separator> COMMON = List.of(
            new Separator('\t', false),
            new Separator(';', false),
            new Separator('|', false),
            COMMA,
            WIDE_SPACES,
            SPACES);

    boolean isSpace() {
        return mark == ' ';
    }

    /** Its name in an account. */
    String name() {
        return switch (mark) {
            case '\0' -> "";
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '\t' -> "tabs";
            case ' ' -> "spaces";
            default -> "separator " + mark;
        };
    }

    /** The cells of a line. */
    List<Cell> split(String line) {
        if (!isSpace()) {
            return Csv.split(line, mark);
        }
        var cells = new ArrayList<Cell>();
        if (!wide && isBare(line)) {
            Lines.words(line, "").forEach(word -> cells.add(new Cell(word, Cell.Form.BARE)));
            return cells;
        }
        for (var cell = (wide ? PHRASE : WORD).matcher(line); cell.find(); ) {
            cells.add(
                    cell.group(1) != null
                            ? new Cell(Numerals.trim(cell.group(1).replace("\"\"", "\"")), Cell.Form.QUOTED)
                            : new Cell(Numerals.trim(cell.group()), Cell.Form.BARE));
        }
        return cells;
    }

    /** Whether a line is ASCII without quotes or brackets: the common case, which needs no pattern. */
    private static boolean isBare(String line) {
        for (int k = 0; k < line.length(); k++) {
            char c = line.charAt(k);
            if (c == '"' || c == '(' || c > '~') {
                return false;
            }
        }
        return true;
    }
}
