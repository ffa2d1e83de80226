package dev.sigmax.internal.formats.table;

import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Options;
import dev.sigmax.internal.formats.stream.Source;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One cell of a table: its text, without quotes or the spaces around it, and how it was written. */
public record Cell(String text, Form form) {
    public static final Cell EMPTY = new Cell("", Form.BARE);

    /** How a cell was written. */
    public enum Form {
        BARE,
        /** In quotes, or typed as text in a workbook. */
        QUOTED,
        /** Typed as a number in a workbook, so that its decimal mark is the point. */
        TYPED,
        /** One of the spellings of a missing value that the user gave. */
        MISSING,
        /** A formula that was saved without its value. It counts as a number, and is refused as one. */
        UNCALCULATED
    }

    /** What a cell holds. */
    public enum Kind {
        BLANK,
        TEXT,
        /** A word such as NA or Inf, which is a value among numbers and a name among labels. */
        SPELLED,
        /** The same number under either decimal mark. */
        NUMBER,
        /** A number only if the decimal mark is a point. */
        POINT,
        /** A number only if the decimal mark is a comma. */
        COMMA,
        /** Two numbers, depending on the decimal mark, like 1.234. */
        EITHER;

        public boolean isNumber() {
            return this != BLANK && this != TEXT && this != SPELLED;
        }
    }

    private static final int GROUP = 3;
    private static final Pattern WHOLE_REAL = Pattern.compile("\\d+\\.0*|\\d\\.\\d+[eE]\\+?\\d\\d?");

    public Kind kind() {
        if (text.isEmpty()) {
            return Kind.BLANK;
        }
        if (form == Form.TYPED || form == Form.UNCALCULATED) {
            return Kind.NUMBER;
        }
        if (form == Form.MISSING) {
            return Kind.SPELLED;
        }
        char mark = text.indexOf(',') < 0 ? '.' : ',';
        if (Numerals.isPlain(text, mark)) {
            return plainKind(mark);
        }
        if (Numerals.spelled(text) != null) {
            return Kind.SPELLED;
        }
        if (isEscaped() && Numerals.spelled(text.substring(1)) != null) {
            return Kind.TEXT;
        }
        var byPoint = value('.');
        var byComma = value(',');
        if (byPoint == null || byComma == null) {
            return byPoint != null ? Kind.POINT : byComma != null ? Kind.COMMA : Kind.TEXT;
        }
        return byPoint.equals(byComma) ? Kind.NUMBER : Kind.EITHER;
    }

    /** The kind of a number with at most one mark, which could part thousands only in the pattern 1.234 to 999.999. */
    private Kind plainKind(char mark) {
        int at = text.indexOf(mark);
        int start = Character.isDigit(text.charAt(0)) ? 0 : 1;
        if (at < 0) {
            return Kind.NUMBER;
        }
        boolean grouped = at == text.length() - GROUP - 1
                && at > start
                && at <= start + GROUP
                && text.charAt(start) != '0'
                && text.indexOf('e') < 0
                && text.indexOf('E') < 0;
        return grouped ? Kind.EITHER : mark == '.' ? Kind.POINT : Kind.COMMA;
    }

    /** The number under a decimal mark, NaN if it is missing, or null if there is none. */
    @Nullable
    public Double value(char mark) {
        if (text.isEmpty() || form == Form.MISSING) {
            return Double.NaN;
        }
        return form == Form.UNCALCULATED
                ? null
                : Numerals.parse(isEscaped() ? text.substring(1) : text, form == Form.TYPED ? '.' : mark);
    }

    /** Why this cell has no value, and what to do. */
    public String whyNot() {
        return form == Form.UNCALCULATED
                ? "the formula " + Source.quote(text)
                        + " has no saved value: open the workbook in a spreadsheet and save it"
                : Numerals.whyNot(text);
    }

    /** Whether it starts with the apostrophe by which spreadsheets keep something as text. */
    public boolean isEscaped() {
        return text.startsWith("'");
    }

    /** The cell as a label, undoing {@link #escape}. */
    public String label() {
        if (isEscaped()
                && text.length() > 1
                && text.endsWith("'")
                && needsEnclosing(text.substring(1, text.length() - 1))) {
            return text.substring(1, text.length() - 1);
        }
        return isEscaped() && needsEscape(text.substring(1), true, true) ? text.substring(1) : tidy(text);
    }

    /** The cell as a node's name. Programs that write every number as a real mean node 3 by 3.0. */
    public String nodeName() {
        if (text.indexOf('.') > 0 && WHOLE_REAL.matcher(text).matches()) {
            var value = new BigDecimal(text).stripTrailingZeros();
            return value.scale() <= 0 ? value.toPlainString() : text;
        }
        return label();
    }

    /** A node's name as it is written, so that {@link #nodeName} gives it back. */
    public static String escapeNode(String name, boolean formulas) {
        return name.matches("\\d+")
                ? name
                : escape(name, formulas, Numerals.parse(name, '.') != null && Numerals.spelled(name) == null);
    }

    /** The cells of a row, with the words marked that the user named as missing values. */
    public static List<Cell> marked(List<Cell> cells, Options options) {
        return options.missing().isEmpty()
                ? cells
                : cells.stream()
                        .map(cell -> options.missing().stream().anyMatch(cell.text::equalsIgnoreCase)
                                        && !Numerals.isWhole(cell.text)
                                ? new Cell(cell.text, Form.MISSING)
                                : cell)
                        .toList();
    }

    /** A label without the differences that nobody can see: no-break spaces, and accents stored apart. */
    private static String tidy(String label) {
        return Normalizer.normalize(label.replace('\u00A0', ' ').replace('\u202F', ' '), Normalizer.Form.NFC);
    }

    /** The labels of one side as they are written. Those that look like values are escaped only if that is needed. */
    public static List<String> escaped(List<String> labels, List<String> otherSide, boolean formulas) {
        var kinds =
                labels.stream().map(label -> new Cell(label, Form.BARE).kind()).toList();
        boolean named = kinds.stream().noneMatch(Kind::isNumber)
                && kinds.lastIndexOf(Kind.TEXT) > 0
                && !(otherSide.isEmpty() && (Layout.isCorner(labels.get(0)) || TableLabels.startsWithEnds(labels)))
                && labels.stream().map(Header::isDate).distinct().count() == 1;
        boolean numbered = labels.size() > 2
                && Set.copyOf(labels).size() == labels.size()
                && labels.stream().allMatch(label -> label.matches("\\d+"));
        return labels.stream()
                .map(label -> escape(label, formulas, !named && !numbered))
                .toList();
    }

    /**
     * A label as it is written, so that it comes back as itself. An apostrophe goes before what looks like a formula or
     * like a value, if the flags ask for that, and around what has spaces at its ends.
     */
    public static String escape(String label, boolean formulas, boolean values) {
        if (needsEnclosing(label)) {
            return "'" + label + "'";
        }
        return needsEscape(label, formulas, values) ? "'" + label : label;
    }

    private static boolean needsEnclosing(String label) {
        return label.isEmpty()
                || !Numerals.trim(label).equals(label)
                || !tidy(label.strip()).equals(label)
                || (label.endsWith("'") && "'=+-@".indexOf(label.charAt(0)) >= 0);
    }

    private static boolean needsEscape(String label, boolean formulas, boolean values) {
        return !label.isEmpty()
                && ((formulas ? "'=+-@" : "'").indexOf(label.charAt(0)) >= 0
                        || Totals.namesTotal(label)
                        || Header.namesCodes(label)
                        || label.regionMatches(true, 0, "sep=", 0, 4)
                        || Layout.isIdentifier(label)
                        || (values
                                && (new Cell(label, Form.BARE).kind() != Kind.TEXT
                                        || Layout.isCorner(label)
                                        || Header.isDate(label)
                                        || label.equalsIgnoreCase(TableLabels.ENDS.get(0))
                                        || label.equals(TableLabels.VALUE))));
    }
}
