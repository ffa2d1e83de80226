package dev.sigmax.view;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The least-squares line log y = intercept + slope · t through a stretch of a series, where t is x, or log x for a power.
 * The slope is NaN without two different x.
 */
@Internal
public record Rate(boolean power, double slope, double intercept, double from, double to) {
    /** The values of x to fit between. If both are NaN, the stretch follows from the data. */
    public record Stretch(double from, double to) {
        /** Refuses an empty stretch. */
        public Stretch {
            if (from >= to) {
                throw new SigmaxException("A rate cannot be fitted from " + Words.number(from) + " to "
                        + Words.number(to) + ": give the lower end first.");
            }
        }
    }

    /** Fits the points of a series that have a logarithm. */
    public static Rate of(Plot.Series series, boolean power, Stretch stretch) {
        double[] x = series.x();
        double[] y = series.y();
        int[] usable = IntStream.range(0, x.length)
                .filter(k -> Double.isFinite(Math.log(y[k]) + (power ? Math.log(x[k]) : x[k])))
                .filter(k -> !(x[k] < stretch.from() || x[k] > stretch.to()))
                .toArray();
        int[] chosen = Double.isNaN(stretch.from()) && Double.isNaN(stretch.to()) ? laterDescent(usable, y) : usable;
        var across = Arrays.stream(chosen).mapToDouble(k -> x[k]).summaryStatistics();
        double[] t = Arrays.stream(chosen)
                .mapToDouble(k -> power ? Math.log(x[k]) : x[k])
                .toArray();
        double meanT = Arrays.stream(t).average().orElse(0);
        double meanLog =
                Arrays.stream(chosen).mapToDouble(k -> Math.log(y[k])).average().orElse(0);
        double covariance = 0;
        double variance = 0;
        for (int i = 0; i < t.length; i++) {
            covariance += (t[i] - meanT) * (Math.log(y[chosen[i]]) - meanLog);
            variance += (t[i] - meanT) * (t[i] - meanT);
        }
        double slope = across.getMax() > across.getMin() ? covariance / variance : Double.NaN;
        return new Rate(power, slope, meanLog - slope * meanT, across.getMin(), across.getMax());
    }

    /**
     * From the last point above the geometric middle of the descent to where it first comes within a factor of two of its
     * least, or on to the least while it still falls. That leaves out a method's transient and its plateau at rounding. A
     * series that does not fall is taken whole.
     */
    private static int[] laterDescent(int[] points, double[] y) {
        double least = Arrays.stream(points).mapToDouble(k -> y[k]).min().orElse(0);
        int end = 0;
        while (end + 1 < points.length && (y[points[end]] > 2 * least || y[points[end + 1]] < y[points[end]])) {
            end++;
        }
        if (end == 0) {
            return points;
        }
        double middle = Math.sqrt(y[points[0]]) * Math.sqrt(y[points[end]]);
        int start = end - 1;
        while (start > 0 && y[points[start]] < middle) {
            start--;
        }
        return Arrays.copyOfRange(points, start, end + 1);
    }

    /** The ρ of y ∝ ρˣ, or the p of y ∝ xᵖ. */
    public double value() {
        return power ? slope : Math.exp(slope);
    }

    /** The fitted y. */
    public double at(double x) {
        return Math.exp(intercept + slope * (power ? Math.log(x) : x));
    }

    /** A rate near 1 gets the digits that show its distance from 1. */
    @Override
    public String toString() {
        double nines = power ? 0 : Math.floor(-Math.log10(Math.abs(1 - value())));
        return (power ? "exponent " : "rate ") + Words.number(value(), 2 + (int) Math.max(1, Math.min(10, nines)));
    }
}
