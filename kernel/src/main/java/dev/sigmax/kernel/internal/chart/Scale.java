package dev.sigmax.kernel.internal.chart;

import dev.sigmax.base.Words;
import dev.sigmax.view.Plot;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/**
 * One axis of a plot. XChart is given positions of moderate size on a linear axis, whatever the data, and this
 * labels them.
 *
 * @param floor on a logarithmic axis, the exponent at which values that are not positive are drawn
 * @param clipped whether there are such values
 * @param origin the value, or its exponent, at position 0
 * @param unit what one position is worth
 */
record Scale(boolean logarithmic, double floor, boolean clipped, double origin, double unit, double low, double high) {
    /** The margins differ, since XChart moves its ticks to the data if data and limits are evenly spaced. */
    private static final double LOW_MARGIN = 0.0371;

    private static final double HIGH_MARGIN = 0.0433;

    private static final double HAIR = 1e-4;

    /** A logarithmic axis that spans this many decades is labelled with powers of ten alone. */
    private static final double DECADES = 0.5;

    /** The axis that holds these values, or ends at the limits that it was given. */
    static Scale of(Plot.Axis axis, Supplier<DoubleStream> values) {
        var free = of(
                axis.logarithmic(),
                () -> DoubleStream.concat(
                        values.get().filter(value -> !(value < axis.low() || value > axis.high())),
                        DoubleStream.of(axis.low(), axis.high())));
        // A hair's breadth more keeps the tick on a limit, and keeps XChart from taking the limits for evenly spaced
        // data.
        double hair = HAIR * (free.high - free.low);
        return new Scale(
                free.logarithmic,
                free.floor,
                free.clipped,
                free.origin,
                free.unit,
                Double.isNaN(axis.low()) ? free.low : free.position(axis.low()) - hair,
                Double.isNaN(axis.high()) ? free.high : free.position(axis.high()) + 2 * hair);
    }

    private static Scale of(boolean logarithmic, Supplier<DoubleStream> values) {
        DoubleSummaryStatistics range = values.get()
                .map(value -> logarithmic ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 1 : range.getMax();
        boolean clipped = logarithmic && values.get().anyMatch(value -> value <= 0 && Double.isFinite(value));
        double floor = Math.floor(low) - 1;
        low = clipped ? floor : low;
        if (high / 2 - low / 2 <= 1e-14 * Math.abs(high) + Double.MIN_NORMAL) {
            double half = logarithmic || Math.abs(high) < 1e-300 ? 1 : Math.abs(high) / 10;
            low -= half;
            high += half;
        }
        if (logarithmic && high - low >= DECADES) {
            boolean few = Math.floor(high) - Math.ceil(low) < 2;
            return padded(true, floor, clipped, 0, 1, few ? Math.floor(low) : low, few ? Math.ceil(high) : high);
        }
        double unit = Math.pow(10, Math.floor(Math.log10(high / 2 - low / 2)));
        double origin = Math.abs(low / unit) > 1000 ? Math.floor(low / unit / 100) * 100 * unit : 0;
        return padded(logarithmic, floor, clipped, origin, unit, (low - origin) / unit, (high - origin) / unit);
    }

    private static Scale padded(
            boolean logarithmic, double floor, boolean clipped, double origin, double unit, double low, double high) {
        double span = high - low;
        return new Scale(logarithmic, floor, clipped, origin, unit, low - LOW_MARGIN * span, high + HIGH_MARGIN * span);
    }

    /** Where a value is drawn; NaN if nowhere. */
    double position(double value) {
        if (!Double.isFinite(value)) {
            return Double.NaN;
        }
        return ((!logarithmic ? value : value > 0 ? Math.log10(value) : floor) - origin) / unit;
    }

    /** The length of the axis, in the data's units. */
    double span() {
        return (high - low) * unit;
    }

    /** The same axis, grown about its middle to a length. */
    Scale spanning(double length) {
        double extra = (length - span()) / unit / 2;
        return new Scale(logarithmic, floor, clipped, origin, unit, low - extra, high + extra);
    }

    /** Whether the ticks belong on whole positions. */
    boolean inDecades() {
        return logarithmic && unit == 1;
    }

    String label(double position) {
        double value = origin + position * unit;
        if (inDecades() && Math.abs(value - Math.rint(value)) < 1e-9) {
            return clipped && Math.rint(value) <= floor ? "≤ 0" : power((int) Math.rint(value));
        }
        int digits = 3 + (int) Math.max(0, Math.log10(Math.abs(value) / unit));
        if (logarithmic) {
            return Words.number(Math.pow(10, value), Math.max(3, 2 - (int) Math.log10(unit)));
        }
        return Words.number(Math.abs(value) < 1e-9 * unit ? 0 : value, Math.min(15, digits));
    }

    private static String power(int exponent) {
        if (exponent == 0 || exponent == 1) {
            return exponent == 0 ? "1" : "10";
        }
        var label = new StringBuilder("10");
        Integer.toString(exponent).chars().forEach(c -> label.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
        return label.toString();
    }
}
