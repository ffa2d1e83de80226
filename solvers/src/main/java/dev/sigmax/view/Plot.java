package dev.sigmax.view;

import dev.sigmax.base.Internal;
import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Series of points on two axes. Each option gives a new plot. */
public record Plot(String title, Axis x, Axis y, List<Series> series, Frame frame) implements Chart {
    private static final int LEAST_SIZE = 200;
    private static final int LARGEST_SIZE = 4000;

    /** An axis, its scale and its limits. A limit that is NaN follows from the data. */
    public record Axis(String label, boolean logarithmic, double low, double high) {
        /** Refuses limits that cannot be drawn. */
        public Axis {
            if (low >= high || Double.isInfinite(low) || Double.isInfinite(high)) {
                throw new SigmaxException("The limits are " + Words.number(low) + " and " + Words.number(high)
                        + ": give two finite numbers, the lower first, or Double.NaN for one that follows the data.");
            }
            if (logarithmic && (low <= 0 || high <= 0)) {
                throw new SigmaxException("A logarithmic axis cannot reach " + Words.number(low <= 0 ? low : high)
                        + ": give positive limits, or make it linear first.");
            }
        }

        private Axis scaled(boolean inLogarithms) {
            return new Axis(label, inLogarithms, low, high);
        }

        private Axis named(String text) {
            return new Axis(text, logarithmic, low, high);
        }
    }

    /** How a series is drawn. */
    public enum Style {
        LINE,
        POINTS,
        STEPS
    }

    /** The pattern of a line. */
    public enum Dashes {
        SOLID,
        DASHED,
        DOTTED,
        DASH_DOT,
        LONG_DASHED
    }

    /** The shape of a point. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        INVERTED_TRIANGLE,
        CROSS,
        PLUS,
        NONE
    }

    /** Where the legend stands. */
    public enum Legend {
        OUTSIDE,
        TOP_LEFT,
        TOP_RIGHT,
        BOTTOM_LEFT,
        BOTTOM_RIGHT,
        NONE
    }

    /**
     * What has been said of a series' look. The rest is chosen when it is drawn.
     *
     * @param method the method that it stands for, whose look it then has in every chart
     * @param colour as 0xRRGGBB
     */
    @Internal
    public record Look(
            @Nullable String method,
            @Nullable Integer colour,
            @Nullable Dashes dashes,
            @Nullable Marker marker) {
        static final Look ANY = new Look(null, null, null, null);
    }

    /**
     * The options of the whole picture.
     *
     * @param width with the height, 0 for the usual size
     * @param rates the stretch over which rates are fitted and shown, if they are
     */
    @Internal
    public record Frame(
            boolean equalScales,
            boolean greyscale,
            Legend legend,
            int width,
            int height,
            Rate.@Nullable Stretch rates) {}

    /**
     * Named points. NaN breaks a line. A series named after a method takes that method's colour.
     *
     * @param spread half the length of each point's error bar; empty if there are none
     */
    public record Series(String name, double[] x, double[] y, Style style, double[] spread, Look look) {
        /** Keeps its own copies of the coordinates. */
        public Series {
            if (x.length != y.length) {
                throw new SigmaxException(
                        "x has " + x.length + " values but y has " + y.length + ": give one y for each x.");
            }
            if (spread.length != 0 && spread.length != x.length) {
                throw new SigmaxException("\"" + name + "\" has " + Words.count(x.length, "point") + " but "
                        + Words.count(spread.length, "error bar") + ": give one for each.");
            }
            x = x.clone();
            y = y.clone();
            spread = spread.clone();
        }

        /** A series without error bars, whose look is left open. */
        public Series(String name, double[] x, double[] y, Style style) {
            this(name, x, y, style, new double[0], Look.ANY);
        }

        private Series with(Look other) {
            return new Series(name, x, y, style, spread, other);
        }
    }

    /** Keeps its own copy of the list. */
    public Plot {
        series = List.copyOf(series);
    }

    /** A plot with linear axes and no series yet. */
    public static Plot of(String title, String xLabel, String yLabel) {
        return new Plot(
                title,
                new Axis(xLabel, false, Double.NaN, Double.NaN),
                new Axis(yLabel, false, Double.NaN, Double.NaN),
                List.of(),
                new Frame(false, false, Legend.OUTSIDE, 0, 0, null));
    }

    /** Adds a line. */
    public Plot line(String name, double[] xs, double[] ys) {
        return with(new Series(name, xs, ys, Style.LINE));
    }

    /** Adds a line with error bars, each of which reaches its spread above and below the point. */
    public Plot line(String name, double[] xs, double[] ys, double[] spreads) {
        return with(new Series(name, xs, ys, Style.LINE, spreads, Look.ANY));
    }

    /** Adds separate points. */
    public Plot points(String name, double[] xs, double[] ys) {
        return with(new Series(name, xs, ys, Style.POINTS));
    }

    /** Adds a staircase that holds each y until the next x. */
    public Plot steps(String name, double[] xs, double[] ys) {
        return with(new Series(name, xs, ys, Style.STEPS));
    }

    /** Says that the series that was added last stands for a method. */
    @Internal
    public Plot ofMethod(String method) {
        var last = series.get(series.size() - 1).with(new Look(method, null, null, null));
        return new Plot(title, x, y, series.subList(0, series.size() - 1), frame).with(last);
    }

    /** Sets the title. An empty one leaves it to the paper's caption. */
    public Plot title(String text) {
        return new Plot(text, x, y, series, frame);
    }

    /** Names the axes. */
    public Plot labels(String xLabel, String yLabel) {
        return with(x.named(xLabel), y.named(yLabel));
    }

    /** Makes the horizontal axis logarithmic. */
    public Plot logX() {
        return with(x.scaled(true), y);
    }

    /** Makes the vertical axis logarithmic. */
    public Plot logY() {
        return with(x, y.scaled(true));
    }

    /** Makes the horizontal axis linear. */
    public Plot linearX() {
        return with(x.scaled(false), y);
    }

    /** Makes the vertical axis linear. */
    public Plot linearY() {
        return with(x, y.scaled(false));
    }

    /** Sets the ends of the horizontal axis. One that is {@code Double.NaN} follows from the data. */
    public Plot xLimits(double low, double high) {
        return with(new Axis(x.label(), x.logarithmic(), low, high), y);
    }

    /** Sets the ends of the vertical axis. One that is {@code Double.NaN} follows from the data. */
    public Plot yLimits(double low, double high) {
        return with(x, new Axis(y.label(), y.logarithmic(), low, high));
    }

    /** Gives a series a colour, such as "#0072B2". */
    public Plot colour(String name, String hex) {
        if (!hex.matches("#\\p{XDigit}{6}")) {
            throw new SigmaxException("The colour is \"" + hex + "\": write it as in \"#0072B2\".");
        }
        int rgb = Integer.parseInt(hex.substring(1), 16);
        return restyled(name, look -> new Look(look.method(), rgb, look.dashes(), look.marker()));
    }

    /** Makes a series' line "solid", "dashed", "dotted", "dash dot" or "long dashed". */
    public Plot lineStyle(String name, String style) {
        var dashes = parse("The line style", style, Dashes.values());
        return restyled(name, look -> new Look(look.method(), look.colour(), dashes, look.marker()));
    }

    /** Marks a series by "circle", "square", "triangle", "diamond", "inverted triangle", "cross", "plus" or "none". */
    public Plot marker(String name, String shape) {
        var marker = parse("The marker", shape, Marker.values());
        return restyled(name, look -> new Look(look.method(), look.colour(), look.dashes(), marker));
    }

    /** Gives a unit the same length on both axes, as geometry needs. */
    public Plot square() {
        return with(new Frame(true, frame.greyscale(), frame.legend(), frame.width(), frame.height(), frame.rates()));
    }

    /** Draws in black alone. Line styles and markers tell the series apart. */
    public Plot greyscale() {
        return with(new Frame(frame.equalScales(), true, frame.legend(), frame.width(), frame.height(), frame.rates()));
    }

    /** Puts the legend "outside", in a corner such as "top right" or "bottom left", or shows "none". */
    public Plot legend(String place) {
        var legend = parse("The legend's place", place, Legend.values());
        return with(new Frame(
                frame.equalScales(), frame.greyscale(), legend, frame.width(), frame.height(), frame.rates()));
    }

    /** Sets the size of the whole picture, in points. The letters stay 12 points high. */
    public Plot size(int width, int height) {
        String range = "from " + LEAST_SIZE + " to " + LARGEST_SIZE + " points";
        Require.that(width >= LEAST_SIZE && width <= LARGEST_SIZE, "The width", width, range);
        Require.that(height >= LEAST_SIZE && height <= LARGEST_SIZE, "The height", height, range);
        return with(new Frame(frame.equalScales(), frame.greyscale(), frame.legend(), width, height, frame.rates()));
    }

    /** Draws each series' fitted {@link #rate(String)}, and gives it in the legend. */
    public Plot withRates() {
        return withRates(Double.NaN, Double.NaN);
    }

    /** The same, fitted to the points between two values of x. */
    public Plot withRates(double from, double to) {
        var stretch = new Rate.Stretch(from, to);
        return logY().with(new Frame(
                frame.equalScales(), frame.greyscale(), frame.legend(), frame.width(), frame.height(), stretch));
    }

    /**
     * The ρ of the best fit y ∝ ρˣ or, on a logarithmic horizontal axis, the p of y ∝ xᵖ. It is fitted to the later half
     * of the digits by which the series falls, and is NaN without two positive values.
     */
    public double rate(String name) {
        return rate(name, Double.NaN, Double.NaN);
    }

    /** The same, fitted to the points between two values of x. */
    public double rate(String name, double from, double to) {
        return Rate.of(find(name), x.logarithmic(), new Rate.Stretch(from, to)).value();
    }

    /** The rate that is to be shown with a series, if any. */
    @Internal
    public @Nullable Rate shownRate(Series one) {
        var rate = frame.rates() == null ? null : Rate.of(one, x.logarithmic(), frame.rates());
        return rate == null || Double.isNaN(rate.value()) ? null : rate;
    }

    private static boolean isCalled(Series one, String name) {
        return one.name().equals(name) || name.equals(one.look().method());
    }

    private Series find(String name) {
        return series.stream()
                .filter(one -> isCalled(one, name))
                .findFirst()
                .orElseThrow(() -> new SigmaxException("The plot has no series called \"" + name + "\": it has "
                        + (series.isEmpty()
                                ? "none"
                                : Words.list(series.stream().map(Series::name).toList())) + "."));
    }

    private Plot restyled(String name, UnaryOperator<Look> change) {
        find(name);
        var changed = series.stream().map(one -> isCalled(one, name) ? one.with(change.apply(one.look())) : one);
        return new Plot(title, x, y, changed.toList(), frame);
    }

    private static <E extends Enum<E>> E parse(String option, String word, E[] choices) {
        var words = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .toList();
        int index = words.indexOf(word.toLowerCase(Locale.ROOT).replace('-', ' '));
        if (index < 0) {
            throw new SigmaxException(
                    option + " is \"" + word + "\", but the choices are \"" + String.join("\", \"", words) + "\".");
        }
        return choices[index];
    }

    private Plot with(Series added) {
        return new Plot(
                title, x, y, Stream.concat(series.stream(), Stream.of(added)).toList(), frame);
    }

    private Plot with(Axis across, Axis up) {
        return new Plot(title, across, up, series, frame);
    }

    private Plot with(Frame other) {
        return new Plot(title, x, y, series, other);
    }

    @Override
    public String toString() {
        var text = new StringBuilder(title.isEmpty() ? "Plot" : title);
        for (var one : series) {
            int last = one.x().length - 1;
            text.append("\n  ").append(one.name()).append(": ").append(Words.count(last + 1L, "point"));
            if (last >= 0) {
                text.append(
                        ", ending at (" + Words.number(one.x()[last], 3) + ", " + Words.number(one.y()[last], 3) + ")");
            }
            var rate = shownRate(one);
            text.append(rate == null ? "" : ", " + rate);
        }
        return text.toString();
    }
}
