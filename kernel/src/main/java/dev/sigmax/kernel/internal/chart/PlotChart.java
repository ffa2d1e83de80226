package dev.sigmax.kernel.internal.chart;

import dev.sigmax.view.Plot;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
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

/** Turns a {@link Plot} into an XChart chart. */
final class PlotChart {
    private static final int HEIGHT = 360;
    private static final int NAME_LENGTH = 48;

    /** About what titles and tick labels take from the chart's width and height. */
    private static final int SIDE_ROOM = 90;

    private static final int END_ROOM = 90;
    private static final int END_LABEL_ROOM = 18;

    /** XChart paints annotations, and so the series, after its legend. One inside the axes must cover them. */
    private static final class LegendOnTop extends XYChart {
        LegendOnTop(int width, int height) {
            super(width, height);
        }

        @Override
        public void paint(Graphics2D g, int width, int height) {
            super.paint(g, width, height);
            legend.paint(g);
        }
    }

    private PlotChart() {}

    /** The chart, whose width apart from the legend is given. */
    static XYChart of(Plot plot, int width) {
        var series = plot.series();
        var frame = plot.frame();
        var x = Scale.of(plot.x(), () -> series.stream().flatMapToDouble(s -> Arrays.stream(s.x())));
        var y = Scale.of(plot.y(), () -> series.stream().flatMapToDouble(s -> heights(s, plot)));
        var names = names(plot);
        boolean legend = frame.legend() != Plot.Legend.NONE
                && (frame.rates() != null
                        ? !series.isEmpty()
                        : (series.size() > 1 || frame.legend() != Plot.Legend.OUTSIDE)
                                && series.stream().anyMatch(s -> !s.name().isBlank()));
        String words = plot.title() + plot.x().label() + plot.y().label() + String.join("", names);
        int legendWidth = legend && frame.legend() == Plot.Legend.OUTSIDE
                ? 61
                        + (int) names.stream()
                                .mapToDouble(name -> Canvas.width(name, 12))
                                .max()
                                .orElse(0)
                : 0;
        int height = frame.height() > 0
                ? frame.height()
                : Math.max(frame.equalScales() ? 440 : HEIGHT, legend ? 60 + 21 * names.size() : 0);
        int ownWidth = frame.width() > 0
                ? Math.max(2 * SIDE_ROOM, frame.width() - legendWidth)
                : Math.max(frame.equalScales() ? 440 : width, (int) Canvas.width(plot.title(), 14) + SIDE_ROOM);

        XYChart chart = frame.legend() == Plot.Legend.OUTSIDE
                ? new XYChart(ownWidth + legendWidth, height)
                : new LegendOnTop(ownWidth, height);
        chart.setTitle(plot.title().strip());
        chart.setXAxisTitle(plot.x().label().strip());
        chart.setYAxisTitle(plot.y().label().strip());
        style(chart.getStyler(), words, legend ? frame.legend() : Plot.Legend.NONE);
        if (legendWidth == 0 && !Double.isNaN(plot.x().high())) {
            // XChart leaves out a label at the very end of the axis unless it has room beyond.
            chart.getStyler().setChartPadding(END_LABEL_ROOM);
        }
        var looks = Palette.looks(plot);
        for (int k = 0; k < series.size(); k++) {
            var one = series.get(k);
            var drawing = new SeriesDrawing(
                    chart.getStyler(), one, looks.get(k), x, y, plot.shownRate(one), (k + 0.5) / series.size());
            add(chart, names.get(k), one.style(), looks.get(k).colour(), drawing, x);
        }
        if (series.isEmpty()) {
            addUnseen(chart, " ", x);
        }
        setAxes(chart.getStyler(), x, y, ownWidth - SIDE_ROOM, height - END_ROOM);
        if (frame.equalScales()) {
            equalize(chart, x, y);
        }
        return chart;
    }

    /** What the vertical axis must hold: the points between the horizontal limits, and their error bars. */
    private static DoubleStream heights(Plot.Series series, Plot plot) {
        return IntStream.range(0, series.x().length)
                .filter(k -> !(series.x()[k] < plot.x().low()
                        || series.x()[k] > plot.x().high()))
                .boxed()
                .flatMapToDouble(k -> {
                    double y = series.y()[k];
                    double bar = series.spread().length == 0 ? 0 : Math.abs(series.spread()[k]);
                    return DoubleStream.of(y, y + bar, plot.y().logarithmic() && y <= bar ? y : y - bar);
                });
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
            var rate = plot.shownRate(series);
            base += rate == null ? "" : ", " + rate;
            String name = base;
            for (int copy = 2; names.contains(name); copy++) {
                name = base + " #" + copy;
            }
            names.add(name);
        }
        return names;
    }

    private static void style(XYStyler styler, String words, Plot.Legend legend) {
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
        styler.setMarkerSize(SeriesDrawing.MARKER_SIZE);
        styler.setLegendVisible(legend != Plot.Legend.NONE);
        styler.setLegendFont(Fonts.forText(words, 12));
        styler.setLegendBorderColor(legend == Plot.Legend.OUTSIDE ? Color.WHITE : Palette.GRID);
        styler.setLegendPadding(7);
        styler.setLegendSeriesLineLength(34);
        styler.setLegendPosition(
                switch (legend) {
                    case TOP_LEFT -> Styler.LegendPosition.InsideNW;
                    case TOP_RIGHT -> Styler.LegendPosition.InsideNE;
                    case BOTTOM_LEFT -> Styler.LegendPosition.InsideSW;
                    case BOTTOM_RIGHT -> Styler.LegendPosition.InsideSE;
                    case OUTSIDE, NONE -> Styler.LegendPosition.OutsideE;
                });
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

    /** Its points are unevenly spaced, or XChart would put its ticks on them. */
    private static XYSeries addUnseen(XYChart chart, String name, Scale x) {
        return chart.addSeries(name, new double[] {x.low(), 0.9 * x.low() + 0.1 * x.high(), x.high()}, new double[] {
            Double.NaN, Double.NaN, Double.NaN
        });
    }

    /** XChart itself draws only the series' entry in the legend. */
    private static void add(
            XYChart chart, String name, Plot.Style style, Color colour, SeriesDrawing drawing, Scale x) {
        chart.addAnnotation(drawing);
        var entry = addUnseen(chart, name, x);
        entry.setXYSeriesRenderStyle(
                style == Plot.Style.POINTS ? XYSeries.XYSeriesRenderStyle.Scatter : XYSeries.XYSeriesRenderStyle.Line);
        entry.setMarker(drawing.marker());
        entry.setMarkerColor(colour);
        entry.setLineColor(colour);
        entry.setLineStyle(drawing.stroke());
    }
}
