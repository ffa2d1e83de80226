package dev.sigmax.internal.formats.stream;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people and programs write them. */
public final class Numerals {
    /** No number is longer. The exact decimal expansion of a double has up to 1,077 characters. */
    private static final int LONGEST = 1100;

    private static final int LONGEST_WORD = 12;
    private static final Set<String> MISSING = Set.of(
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "nan",
            "-nan",
            "+nan",
            "#n/a",
            "#na",
            "#nv",
            "<na>",
            "null",
            "none",
            "nil",
            "missing",
            "-",
            "--",
            "---",
            "–",
            "—",
            "−",
            ".",
            "..",
            "...",
            "…",
            "?",
            "\\n",
            "#n/a n/a",
            "1.#qnan",
            "-1.#ind",
            "nan(ind)",
            "-nan(ind)");
    private static final Map<String, Double> WORDS = Map.of(
            "inf", Double.POSITIVE_INFINITY,
            "infinity", Double.POSITIVE_INFINITY,
            "∞", Double.POSITIVE_INFINITY,
            "true", 1.0,
            "false", 0.0);
    private static final String MINUS_SIGNS = "−–—‐‑‒﹣－";

    /** Groups of three, or the Indian groups of two, then a fraction and an exponent. The mark is "." by now. */
    private static final Pattern FORMATTED =
            Pattern.compile("(\\d*|[1-9]\\d{0,2}(?:_\\d{3})+|[1-9]\\d?(?:_\\d\\d)+_\\d{3})"
                    + "(\\.\\d*)?(?:[eEdDqQ]([+-]?\\d{1,4})|(?<=\\.\\d{1,40})([+-]\\d{3}))?");

    private static final Pattern COMPLEX = Pattern.compile(
            "\\(?[-+]?[\\d.]++(?:[eE][-+]?\\d++)?(?: ?[-+] ?[\\d.]*+(?:[eE][-+]?\\d++)?)?(?:[ij]|im)\\)?");

    private Numerals() {}

    static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || (c > '~' && (Character.isSpaceChar(c) || c == 0x200B)) || c == '\f';
    }

    /** Text without the spaces around it, no-break spaces included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** The value of a word that stands for one, such as "NA", "-Inf" or "TRUE"; otherwise null. */
    public static @Nullable Double spelled(String text) {
        if (text.isEmpty() || text.length() > LONGEST_WORD) {
            return null;
        }
        String word = text.toLowerCase(Locale.ROOT);
        if (MISSING.contains(word)) {
            return Double.NaN;
        }
        boolean negative = word.charAt(0) == '-' || MINUS_SIGNS.indexOf(word.charAt(0)) >= 0;
        var value = WORDS.get(negative || word.charAt(0) == '+' ? word.substring(1) : word);
        return value != null && negative ? Double.valueOf(-value) : value;
    }

    /** The number that text means under a decimal mark, or null if it means none. */
    public static @Nullable Double parse(String text, char mark) {
        if (isPlain(text, mark)) {
            return finite(mark == '.' ? text : text.replace(mark, '.'));
        }
        var spelled = spelled(text);
        return spelled != null || text.length() > LONGEST ? spelled : parseFormatted(text, mark);
    }

    /** Whether text is just a sign, digits with at most one mark, and an exponent: the common case, kept fast. */
    public static boolean isPlain(String text, char mark) {
        int start = afterSign(text, 0);
        int at = afterDigits(text, start);
        int digits = at - start;
        if (at < text.length() && text.charAt(at) == mark) {
            at = afterDigits(text, at + 1);
            digits = at - start - 1;
        }
        if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            int exponent = afterSign(text, at + 1);
            at = afterDigits(text, exponent);
            digits = at > exponent ? digits : 0;
        }
        return digits > 0 && at == text.length() && at <= LONGEST;
    }

    /** Whether text is a sign and digits alone. */
    public static boolean isWhole(String text) {
        int start = afterSign(text, 0);
        return start < text.length() && afterDigits(text, start) == text.length();
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Takes off currency signs, a percent sign, an accountant's minus and thousands marks. */
    private static @Nullable Double parseFormatted(String text, char mark) {
        var bare = new StringBuilder();
        for (int k = 0; k < text.length(); k++) {
            char c = narrow(text.charAt(k));
            if (Character.isLetter(c) && "eEdDqQ".indexOf(c) < 0) {
                return null;
            }
            boolean between = k > 0
                    && k + 1 < text.length()
                    && Character.isDigit(text.charAt(k - 1))
                    && Character.isDigit(text.charAt(k + 1));
            if (c == mark) {
                bare.append('.');
            } else if (c == '.' || c == ',' || c == '\'' || c == '’' || (between && isSpace(c))) {
                bare.append('_');
            } else if (c == '_' || (between && Character.getType(c) == Character.CURRENCY_SYMBOL)) {
                return null;
            } else if (!isSpace(c) && Character.getType(c) != Character.CURRENCY_SYMBOL) {
                bare.append(MINUS_SIGNS.indexOf(c) >= 0 ? '-' : c);
            }
        }
        String rest = bare.toString();
        boolean bracketed = rest.startsWith("(") && rest.endsWith(")");
        rest = bracketed ? rest.substring(1, rest.length() - 1) : rest;
        boolean percent = rest.endsWith("%");
        rest = percent ? rest.substring(0, rest.length() - 1) : rest;
        boolean negative = bracketed || rest.startsWith("-") || rest.endsWith("-");
        if (!bracketed) {
            rest = rest.endsWith("-") ? rest.substring(0, rest.length() - 1) : rest.substring(afterSign(rest, 0));
        }
        var parts = FORMATTED.matcher(rest);
        if (!parts.matches()) {
            return null;
        }
        String digits = parts.group(1).replace("_", "") + Objects.requireNonNullElse(parts.group(2), "");
        if (digits.isEmpty() || digits.equals(".")) {
            return null;
        }
        String exponent = parts.group(3) != null ? parts.group(3) : Objects.requireNonNullElse(parts.group(4), "0");
        // Moving the exponent gives the double nearest to 0.07 for "7%", where a division might not.
        return finite((negative ? "-" : "") + digits + "e" + (Integer.parseInt(exponent) - (percent ? 2 : 0)));
    }

    /** The ASCII character for a full-width one, as East Asian keyboards type them. */
    private static char narrow(char c) {
        return c >= '！' && c <= '～' ? (char) (c - '！' + '!') : c;
    }

    private static @Nullable Double finite(String text) {
        double value = JavaDoubleParser.parseDouble(text);
        return Double.isFinite(value) ? value : null;
    }

    public static boolean isComplex(String text) {
        return COMPLEX.matcher(text).matches();
    }

    /** Why text is refused as a number, and what to do. */
    public static String whyNot(String text) {
        if (isComplex(text)) {
            return Source.quote(text)
                    + " is complex, and a table holds only real numbers: save the matrix as .npy, .mat or .mtx, or its two parts apart";
        }
        return Source.quote(text)
                + (isPlain(text, '.') ? " is too large for a double" : " is not a number")
                + ": correct it, or if it is missing, write NA or give "
                + Source.option("missing(" + Source.quote(text) + ")");
    }

    /** Text that reads back as the same double. */
    public static String exact(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "Inf" : "-Inf";
        }
        String text = Double.toString(value);
        return text.endsWith(".0") && !text.equals("-0.0") ? text.substring(0, text.length() - 2) : text;
    }
}
