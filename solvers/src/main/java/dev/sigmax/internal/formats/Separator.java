package dev.sigmax.internal.formats;

import java.util.ArrayList;
import java.util.List;

/**
 * What parts the cells of a line.
 *
 * @param mark the character; a space stands for any run of white space
 * @param wide whether a single space belongs to its cell, as in aligned text whose labels have several words
 */
record Separator(char mark, boolean wide) {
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

    /** The cells of a line. Quotes count only at the start of a cell, and a doubled one stands for itself. */
    List<Cell> split(String line) {
        var cells = new ArrayList<Cell>();
        int at = 0;
        while (true) {
            while (at < line.length() && Numerals.isSpace(line.charAt(at)) && (isSpace() || line.charAt(at) != mark)) {
                at++;
            }
            if (at == line.length() && isSpace()) {
                return cells;
            }
            // Spreadsheets are told to keep leading zeros by ="007".
            int open = line.startsWith("=\"", at) ? at + 1 : at;
            int close = line.startsWith("\"", open) ? closingQuote(line, open + 1) : -1;
            int end = cellEnd(line, close < 0 ? at : close + 1);
            if (close >= 0 && Numerals.trim(line.substring(close + 1, end)).isEmpty()) {
                cells.add(new Cell(
                        Numerals.trim(line.substring(open + 1, close).replace("\"\"", "\"")), Cell.Form.QUOTED));
            } else {
                cells.add(new Cell(Numerals.trim(line.substring(at, end)), Cell.Form.BARE));
            }
            if (end == line.length()) {
                return cells;
            }
            at = end + 1;
        }
    }

    /** The place of the first quote from {@code from} on that is not doubled, or -1. */
    static int closingQuote(String line, int from) {
        int at = line.indexOf('"', from);
        while (at >= 0 && line.startsWith("\"", at + 1)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }

    private int cellEnd(String line, int from) {
        if (!isSpace()) {
            int end = line.indexOf(mark, from);
            return end < 0 ? line.length() : end;
        }
        int at = from;
        while (at < line.length()
                && line.charAt(at) != '\t'
                && !(line.charAt(at) == ' ' && (!wide || line.startsWith("  ", at)))) {
            at++;
        }
        return at;
    }
}
