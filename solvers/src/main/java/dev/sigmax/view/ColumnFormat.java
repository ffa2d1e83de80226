package dev.sigmax.view;

import dev.sigmax.base.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;

/** Chooses one format for all numbers of a column, so that their points line up in print. */
final class ColumnFormat {
    /** Outside this range, or with a greater ratio than the last, the numbers are written with exponents. */
    private static final double SMALLEST_FIXED = 1e-4;

    private static final double LARGEST_FIXED = 1e8;
    private static final double WIDEST_RATIO = 1e5;

    /** The smallest number keeps this many digits, even if the largest then has more than were asked for. */
    private static final int LEAST_DIGITS = 2;

    private ColumnFormat() {}

    /** A pattern for {@link String#format} that shows these numbers to about so many significant digits. */
    static String pattern(double[] numbers, int digits) {
        var rounded = Arrays.stream(numbers)
                .filter(value -> Double.isFinite(value) && value != 0)
                .mapToObj(value -> new BigDecimal(Math.abs(value))
                        .round(new MathContext(digits))
                        .stripTrailingZeros())
                .sorted()
                .toList();
        if (rounded.isEmpty()) {
            return "%.0f";
        }
        var least = rounded.get(0);
        var greatest = rounded.get(rounded.size() - 1);
        int needed = rounded.stream().mapToInt(BigDecimal::scale).reduce(0, Math::max);
        if (least.doubleValue() < SMALLEST_FIXED
                || greatest.doubleValue() >= LARGEST_FIXED
                || (needed > 0 && greatest.doubleValue() > WIDEST_RATIO * least.doubleValue())) {
            return "%." + (rounded.stream().mapToInt(BigDecimal::precision).reduce(1, Math::max) - 1) + "e";
        }
        int wanted = Math.max(decimals(greatest, digits), decimals(least, Math.min(digits, LEAST_DIGITS)));
        return "%." + Math.max(0, Math.min(needed, wanted)) + "f";
    }

    /** The decimals that give a number these significant digits. */
    private static int decimals(BigDecimal value, int digits) {
        return digits - (value.precision() - value.scale());
    }

    /** A number in a pattern, with its exponent as short as elsewhere, and no sign on a zero. */
    static String write(String pattern, double value) {
        return !Double.isFinite(value)
                ? Words.number(value)
                : String.format(Locale.ROOT, pattern, value)
                        .replaceFirst("(?<=\\d[eE])(?:\\+|(-))0*(?=\\d)", "$1")
                        .replaceFirst("^-(?=0\\.?0*$)", "");
    }
}
