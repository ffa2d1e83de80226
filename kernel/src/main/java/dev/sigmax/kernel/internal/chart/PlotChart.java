package dev.sigmax.kernel.internal.chart;

import dev.sigmax.view.Plot;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Turns a {@link Plot} into an XChart chart. */
final class PlotChart {
    private static final int HEIGHT = 360;
    private static final int NAME_LENGTH = 48;
    private static final int MARKED_POINTS = 30;
    private static final int MOST_POINTS = 8000;

    /** About what titles and tick labels take from the chart's width and height. */
    private static final int SIDE_ROOM = 90;

    private static final int END_ROOM = 90;

    private static final List<float[]> DASHES =
            List.of(new float[] {7, 4}, new float[] {1.5f, 3}, new float[] {9, 3, 1.5f, 3}, new float[] {14, 5});
    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.TRIANGLE_DOWN,
            SeriesMarkers.CROSS);

    private PlotChart() {}

    /** The chart, whose width apart from the legend is given. */
    static XYChart of(Plot plot, int width) {
        var series = plot.series();
        var x = Scale.of(plot.x().logarithmic(), () -> series.stream().flatMapToDouble(s -> Arrays.stream(s.x())));
        var y = Scale.of(plot.y().logarithmic(), () -> series.stream().flatMapToDouble(s -> Arrays.stream(s.y())));
        var names = names(plot);
        boolean legend =
                series.size() > 1 && series.stream().anyMatch(s -> !s.name().isBlank());
        String words = plot.title() + plot.x().label() + plot.y().label() + String.join("", names);
        int legendWidth = legend
                ? 55
                        + (int) names.stream()
                                .mapToDouble(name -> Canvas.width(name, 12))
                                .max()
                                .orElse(0)
                : 0;
        int height = Math.max(plot.equalScales() ? 440 : HEIGHT, legend ? 60 + 21 * names.size() : 0);
        int ownWidth = Math.max(plot.equalScales() ? 440 : width, (int) Canvas.width(plot.title(), 14) + SIDE_ROOM);
        var chart = new XYChart(ownWidth + legendWidth, height);
        chart.setTitle(plot.title().strip());
        chart.setXAxisTitle(plot.x().label().strip());
        chart.setYAxisTitle(plot.y().label().strip());
        style(chart.getStyler(), words, legend);
        var looks = Palette.looks(series.stream().map(Plot.Series::name).toList());
        for (int k = 0; k < series.size(); k++) {
            add(chart, names.get(k), series.get(k), looks.get(k), x, y);
        }
        if (series.isEmpty()) {
            add(
                    chart,
                    " ",
                    new Plot.Series("", new double[0], new double[0], Plot.Style.LINE),
                    new Palette.Look(Color.WHITE, 0),
                    x,
                    y);
        }
        setAxes(chart.getStyler(), x, y, ownWidth - SIDE_ROOM, height - END_ROOM);
        if (plot.equalScales()) {
            equalize(chart, x, y);
        }
        return chart;
    }

    /** Only drawing tells how much room the labels leave, and new limits bring new labels, so this goes round twice. */
    private static void equalize(XYChart chart, Scale x, Scale y) {
        var probe = new PlotArea();
        chart.addAnnotation(probe);
        for (int round = 0; round < 2; round++) {
            Images.raster(chart, 0.1);
            double width = probe.width();
            double height = probe.height();
            double perPixel = Math.max(x.span() / width, y.span() / height);
            setAxes(chart.getStyler(), x.spanning(perPixel * width), y.spanning(perPixel * height), width, height);
        }
    }

    /** XChart needs names that are distinct and not empty. */
    private static List<String> names(Plot plot) {
        var names = new ArrayList<String>();
        var shortened =
                Canvas.shortened(plot.series().stream().map(Plot.Series::name).toList(), NAME_LENGTH);
        for (var series : plot.series()) {
            String base = series.name().isBlank() ? "series " + (names.size() + 1) : shortened.get(names.size());
            String name = base;
            for (int copy = 2; names.contains(name); copy++) {
                name = base + " #" + copy;
            }
            names.add(name);
        }
        return names;
    }

    private static void style(XYStyler styler, String words, boolean legend) {
        styler.setLocale(Locale.ROOT);
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setChartFontColor(Palette.INK);
        styler.setChartTitleFont(Fonts.forText(words, 14));
        styler.setChartTitleBoxVisible(false);
        styler.setAxisTitleFont(Fonts.forText(words, 13));
        styler.setAxisTickLabelsFont(Fonts.forText("", 12));
        styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
        styler.setAxisTicksLineVisible(false);
        styler.setAxisTicksMarksVisible(false);
        styler.setPlotBorderColor(Palette.FRAME);
        styler.setPlotGridLinesColor(Palette.GRID);
        styler.setPlotGridLinesStroke(new BasicStroke(0.8f));
        styler.setPlotContentSize(1);
        styler.setMarkerSize(6);
        styler.setLegendVisible(legend);
        styler.setLegendFont(Fonts.forText(words, 12));
        styler.setLegendBorderColor(Color.WHITE);
        styler.setLegendPadding(7);
        styler.setLegendSeriesLineLength(28);
        styler.setLegendPosition(Styler.LegendPosition.OutsideE);
    }

    private static void setAxes(XYStyler styler, Scale x, Scale y, double width, double height) {
        styler.setXAxisMin(x.low()).setXAxisMax(x.high());
        styler.setYAxisMin(y.low()).setYAxisMax(y.high());
        styler.setXAxisTickLabelsFormattingFunction(x::label);
        styler.setYAxisTickLabelsFormattingFunction(y::label);
        styler.setXAxisTickMarkSpacingHint(spacing(x, width, 70));
        styler.setYAxisTickMarkSpacingHint(spacing(y, height, 42));
    }

    /** XChart rounds the spacing to 1, 2 or 5 times a power of ten, which must not be less than one decade. */
    private static int spacing(Scale scale, double pixels, int usual) {
        return scale.inDecades() ? Math.max(usual * 2 / 3, (int) (0.9 * pixels / scale.span())) : usual;
    }

    private static void add(XYChart chart, String name, Plot.Series series, Palette.Look look, Scale x, Scale y) {
        int[] kept = series.style() == Plot.Style.POINTS
                ? IntStream.range(0, series.x().length).toArray()
                : thinned(series);
        // One point that is never drawn keeps an empty series in the legend.
        var xs = new double[kept.length + 1];
        var ys = new double[kept.length + 1];
        Arrays.fill(xs, x.low());
        Arrays.fill(ys, Double.NaN);
        for (int k = 0; k < kept.length; k++) {
            double at = x.position(series.x()[kept[k]]);
            if (!Double.isNaN(at)) {
                xs[k] = at;
                ys[k] = y.position(series.y()[kept[k]]);
            }
        }
        long visible = Arrays.stream(ys).filter(Double::isFinite).count();
        boolean points = series.style() == Plot.Style.POINTS;
        boolean marked = points || visible <= (series.style() == Plot.Style.LINE ? MARKED_POINTS : 1);
        float[] dashes = look.variant() == 0 || points ? null : DASHES.get((look.variant() - 1) % DASHES.size());
        var stroke = new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
        if (dashes != null) {
            chart.addAnnotation(new DashedLine(
                    chart.getStyler(), xs, ys, series.style() == Plot.Style.STEPS, look.colour(), stroke));
        }
        // Of a dashed line, XChart draws only the markers and the legend: a gap follows each point.
        var drawn = dashes == null
                ? chart.addSeries(name, xs, ys)
                : chart.addSeries(name, spaced(xs, x.low()), spaced(ys, Double.NaN));
        drawn.setXYSeriesRenderStyle(
                switch (series.style()) {
                    case LINE -> XYSeries.XYSeriesRenderStyle.Line;
                    case POINTS -> XYSeries.XYSeriesRenderStyle.Scatter;
                    case STEPS -> XYSeries.XYSeriesRenderStyle.Step;
                });
        drawn.setMarker(marked ? MARKERS.get(look.variant() % MARKERS.size()) : SeriesMarkers.NONE);
        drawn.setMarkerColor(look.colour());
        drawn.setLineColor(look.colour());
        drawn.setLineStyle(stroke);
    }

    private static double[] spaced(double[] values, double filler) {
        return Arrays.stream(values)
                .flatMap(value -> DoubleStream.of(value, filler))
                .toArray();
    }

    /** The indices to draw. Of a very long line, each short stretch keeps its ends, its extremes and its gaps. */
    private static int[] thinned(Plot.Series series) {
        double[] y = series.y();
        int stretch = y.length / (MOST_POINTS / 4);
        if (y.length <= MOST_POINTS) {
            return IntStream.range(0, y.length).toArray();
        }
        var kept = IntStream.builder();
        for (int from = 0; from < y.length; from += stretch) {
            int to = Math.min(y.length, from + stretch);
            int lowest = from;
            int highest = from;
            int gap = from;
            for (int k = from; k < to; k++) {
                lowest = y[k] < y[lowest] ? k : lowest;
                highest = y[k] > y[highest] ? k : highest;
                gap = Double.isFinite(y[k]) ? gap : k;
            }
            IntStream.of(from, lowest, highest, gap, to - 1).sorted().distinct().forEach(kept);
        }
        return kept.build().toArray();
    }
}
