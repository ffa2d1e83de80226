package dev.sigmax.view;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import java.util.List;
import java.util.stream.Stream;

/** Series of points on two axes. Each option gives a new plot. */
public record Plot(String title, Axis x, Axis y, List<Series> series, boolean equalScales) implements Chart {
    /** An axis and its scale. */
    public record Axis(String label, boolean logarithmic) {}

    /** How a series is drawn. */
    public enum Style {
        LINE,
        POINTS,
        STEPS
    }

    /** Named points. NaN breaks a line. A series named after a method takes that method's colour. */
    public record Series(String name, double[] x, double[] y, Style style) {
        /** Keeps its own copies of the coordinates. */
        public Series {
            if (x.length != y.length) {
                throw new SigmaxException(
                        "x has " + x.length + " values but y has " + y.length + ": give one y for each x.");
            }
            x = x.clone();
            y = y.clone();
        }
    }

    /** Keeps its own copy of the list. */
    public Plot {
        series = List.copyOf(series);
    }

    /** A plot with linear axes and no series yet. */
    public static Plot of(String title, String xLabel, String yLabel) {
        return new Plot(title, new Axis(xLabel, false), new Axis(yLabel, false), List.of(), false);
    }

    /** Adds a line. */
    public Plot line(String name, double[] xs, double[] ys) {
        return with(new Series(name, xs, ys, Style.LINE));
    }

    /** Adds separate points. */
    public Plot points(String name, double[] xs, double[] ys) {
        return with(new Series(name, xs, ys, Style.POINTS));
    }

    /** Adds a staircase that holds each y until the next x. */
    public Plot steps(String name, double[] xs, double[] ys) {
        return with(new Series(name, xs, ys, Style.STEPS));
    }

    /** Sets the title. */
    public Plot title(String text) {
        return new Plot(text, x, y, series, equalScales);
    }

    /** Names the axes. */
    public Plot labels(String xLabel, String yLabel) {
        return new Plot(
                title, new Axis(xLabel, x.logarithmic()), new Axis(yLabel, y.logarithmic()), series, equalScales);
    }

    /** Makes the horizontal axis logarithmic. */
    public Plot logX() {
        return new Plot(title, new Axis(x.label(), true), y, series, equalScales);
    }

    /** Makes the vertical axis logarithmic. */
    public Plot logY() {
        return new Plot(title, x, new Axis(y.label(), true), series, equalScales);
    }

    /** Gives a unit the same length on both axes, as geometry needs. */
    public Plot square() {
        return new Plot(title, x, y, series, true);
    }

    private Plot with(Series added) {
        return new Plot(
                title, x, y, Stream.concat(series.stream(), Stream.of(added)).toList(), equalScales);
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
        }
        return text.toString();
    }
}
