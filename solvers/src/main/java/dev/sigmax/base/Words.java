package dev.sigmax.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Numbers and counts as they appear in messages and tables, the same in every locale. */
@Internal
public final class Words {
    private static final int NAMES_SHOWN = 8;

    private Words() {}

    /** A number to the given significant digits, without trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "∞" : "-∞";
        }
        var rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= -4 && exponent < Math.max(digits, 6)) {
            return rounded.toPlainString();
        }
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** A number to six significant digits. */
    public static String number(double value) {
        return number(value, 6);
    }

    /** "0.5 - 2i". A part that is zero is left out. */
    public static String complex(double real, double imaginary, int digits) {
        if (imaginary == 0 || real == 0) {
            return imaginary == 0 ? number(real, digits) : number(imaginary, digits) + "i";
        }
        return number(real, digits) + (imaginary < 0 ? " - " : " + ") + number(Math.abs(imaginary), digits) + "i";
    }

    /** The number that these significant digits show, for a table's cell. */
    public static double rounded(double value, int digits) {
        return Double.isFinite(value) ? Double.parseDouble(number(value, digits)) : value;
    }

    /** "1 edge", "19,176 edges". */
    public static String count(long count, String noun) {
        String plural = noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
        String digits = count < 1000 ? Long.toString(count) : String.format(Locale.ROOT, "%,d", count);
        return digits + " " + (count == 1 ? noun : plural);
    }

    /** "20×30". */
    public static String shape(long rows, long columns) {
        return rows + "×" + columns;
    }

    /** "1.6 GB". */
    public static String bytes(double bytes) {
        return bytes >= 1e9 ? number(bytes / 1e9, 3) + " GB" : number(bytes / 1e6, 3) + " MB";
    }

    /** "a, b and c"; a long list ends in "and 12 more". */
    public static String list(List<String> items) {
        int size = items.size();
        if (size > NAMES_SHOWN) {
            return String.join(", ", items.subList(0, NAMES_SHOWN)) + " and " + (size - NAMES_SHOWN) + " more";
        }
        return size < 2
                ? String.join("", items)
                : String.join(", ", items.subList(0, size - 1)) + " and " + items.get(size - 1);
    }
}
