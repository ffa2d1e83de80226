package dev.sigmax.kernel.internal.chart;

import dev.sigmax.view.Plot;
import dev.sigmax.view.Rate;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Draws one series inside XChart's axes. XChart would draw each segment by itself, which makes a dashed line of many points
 * look solid, and would mark either every point or none.
 */
final class SeriesDrawing extends PlotArea {
    static final int MARKER_SIZE = 6;

    /** A line of no more points has a marker on each. A longer one has at most the second number, so far apart. */
    private static final int MARKED_POINTS = 30;

    private static final int SPARSE_MARKERS = 9;
    private static final double MARKER_DISTANCE = 60;

    private static final int MOST_POINTS = 8000;
    private static final int FIT_POINTS = 24;
    private static final double BAR_CAP = 3;
    private static final double FIT_OFFSET = 7;

    /** A point beyond the limits is drawn no further away than this, since dashing takes time along the whole line. */
    private static final double FARTHEST = 1e5;

    private final XYStyler axes;
    private final Plot.Series series;
    private final Palette.Look look;
    private final Scale x;
    private final Scale y;
    private final @Nullable Rate rate;
    private final double stagger;
    private Rectangle2D area = new Rectangle2D.Double();

    /** @param stagger between 0 and 1: where the markers begin, so that those of lines that coincide do not */
    SeriesDrawing(
            XYStyler axes,
            Plot.Series series,
            Palette.Look look,
            Scale x,
            Scale y,
            @Nullable Rate rate,
            double stagger) {
        this.axes = axes;
        this.series = series;
        this.look = look;
        this.x = x;
        this.y = y;
        this.rate = rate;
        this.stagger = stagger;
    }

    BasicStroke stroke() {
        float[] dashes = switch (look.dashes()) {
            case SOLID -> null;
            case DASHED -> new float[] {5, 3};
            case DOTTED -> new float[] {1.8f, 2.6f};
            case DASH_DOT -> new float[] {8, 2.5f, 1.8f, 2.5f};
            case LONG_DASHED -> new float[] {11, 4};
        };
        return new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    /** The marker, if it draws any. */
    Marker marker() {
        return switch (look.marked() || marksEveryPoint() ? look.marker() : Plot.Marker.NONE) {
            case CIRCLE -> SeriesMarkers.CIRCLE;
            case SQUARE -> SeriesMarkers.SQUARE;
            case TRIANGLE -> SeriesMarkers.TRIANGLE_UP;
            case DIAMOND -> SeriesMarkers.DIAMOND;
            case INVERTED_TRIANGLE -> SeriesMarkers.TRIANGLE_DOWN;
            case CROSS -> SeriesMarkers.CROSS;
            case PLUS -> SeriesMarkers.PLUS;
            case NONE -> SeriesMarkers.NONE;
        };
    }

    private boolean marksEveryPoint() {
        long visible = IntStream.range(0, series.x().length)
                .filter(k -> Double.isFinite(series.x()[k]) && Double.isFinite(series.y()[k]))
                .count();
        return series.style() == Plot.Style.POINTS
                || visible <= (series.style() == Plot.Style.LINE ? MARKED_POINTS : 1);
    }

    @Override
    public void paint(Graphics2D graphics) {
        super.paint(graphics);
        area = new Rectangle2D.Double(
                getXAxisScreenValueForMin(),
                Math.min(getYAxisScreenValueForMin(), getYAxisScreenValueForMax()),
                width(),
                height());
        var clip = graphics.getClip();
        graphics.clip(area);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(look.colour());
        var points = points();
        if (series.style() != Plot.Style.POINTS) {
            graphics.setStroke(stroke());
            graphics.draw(path(points));
        }
        graphics.setStroke(new BasicStroke(1));
        drawErrorBars(graphics);
        drawRate(graphics);
        graphics.setClip(clip);
        graphics.setColor(look.colour());
        var marker = marker();
        for (var point : marksEveryPoint() ? points : sparse(points)) {
            if (isInside(point)) {
                marker.paint(graphics, point.getX(), point.getY(), MARKER_SIZE);
            }
        }
    }

    private Point2D place(double across, double up) {
        double right = (x.position(across) - axes.getXAxisMin()) / (axes.getXAxisMax() - axes.getXAxisMin());
        double high = (y.position(up) - axes.getYAxisMin()) / (axes.getYAxisMax() - axes.getYAxisMin());
        return new Point2D.Double(near(area.getMinX() + width() * right), near(area.getMaxY() - height() * high));
    }

    private static double near(double coordinate) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, coordinate));
    }

    private static boolean isGap(Point2D point) {
        return Double.isNaN(point.getX() + point.getY());
    }

    private boolean isInside(Point2D point) {
        return area.intersects(point.getX() - 0.5, point.getY() - 0.5, 1, 1);
    }

    /** The places on the page, with the corners of a staircase. */
    private List<Point2D> points() {
        var points = new ArrayList<Point2D>();
        for (int k : series.style() == Plot.Style.POINTS
                ? IntStream.range(0, series.x().length).toArray()
                : thinned()) {
            var point = place(series.x()[k], series.y()[k]);
            if (series.style() == Plot.Style.STEPS && !points.isEmpty() && !isGap(point)) {
                points.add(new Point2D.Double(
                        point.getX(), points.get(points.size() - 1).getY()));
            }
            points.add(point);
        }
        return points;
    }

    private static Path2D path(List<Point2D> points) {
        var path = new Path2D.Double();
        for (int k = 0; k < points.size(); k++) {
            var point = points.get(k);
            if (isGap(point)) {
                continue;
            }
            if (k == 0 || isGap(points.get(k - 1))) {
                path.moveTo(point.getX(), point.getY());
            } else {
                path.lineTo(point.getX(), point.getY());
            }
        }
        return path;
    }

    /** Places at even distances along the line. On a line they are points of the data, and on a staircase anywhere. */
    private List<Point2D> sparse(List<Point2D> points) {
        boolean steps = series.style() == Plot.Style.STEPS;
        var lengths = IntStream.range(0, points.size())
                .mapToDouble(k -> k > 0 && isInside(points.get(k)) && isInside(points.get(k - 1))
                        ? points.get(k).distance(points.get(k - 1))
                        : 0)
                .toArray();
        double distance = Math.max(MARKER_DISTANCE, Arrays.stream(lengths).sum() / SPARSE_MARKERS);
        var places = new ArrayList<Point2D>();
        double due = stagger * distance;
        for (int k = 1; k < lengths.length; k++) {
            var from = points.get(k - 1);
            var to = points.get(k);
            for (; due < lengths[k]; due += distance) {
                double share = steps ? due / lengths[k] : 1;
                places.add(new Point2D.Double(
                        from.getX() + share * (to.getX() - from.getX()),
                        from.getY() + share * (to.getY() - from.getY())));
            }
            due -= lengths[k];
        }
        return places;
    }

    private void drawErrorBars(Graphics2D g) {
        for (int k = 0; k < series.spread().length; k++) {
            double low = series.y()[k] - Math.abs(series.spread()[k]);
            var top = place(series.x()[k], series.y()[k] + Math.abs(series.spread()[k]));
            if (isGap(top)) {
                continue;
            }
            // A bar that reaches zero leaves a logarithmic axis at the bottom.
            var bottom = y.logarithmic() && low <= 0
                    ? new Point2D.Double(top.getX(), area.getMaxY() + BAR_CAP)
                    : place(series.x()[k], low);
            g.draw(new Line2D.Double(top, bottom));
            for (var end : List.of(top, bottom)) {
                g.draw(new Line2D.Double(end.getX() - BAR_CAP, end.getY(), end.getX() + BAR_CAP, end.getY()));
            }
        }
    }

    /** The fitted line runs a little beside the series, which it would otherwise hide. */
    private void drawRate(Graphics2D g) {
        var fit = rate;
        if (fit != null) {
            var points = IntStream.rangeClosed(0, FIT_POINTS)
                    .mapToDouble(k -> fit.from() + (fit.to() - fit.from()) * k / FIT_POINTS)
                    .mapToObj(at -> place(at, fit.at(at)))
                    .toList();
            var first = points.get(0);
            var last = points.get(FIT_POINTS);
            double angle = Math.atan2(last.getY() - first.getY(), last.getX() - first.getX());
            g.draw(path(points)
                    .createTransformedShape(AffineTransform.getTranslateInstance(
                            FIT_OFFSET * Math.sin(angle), -FIT_OFFSET * Math.cos(angle))));
        }
    }

    /** The indices to draw. Of a very long line, each short stretch keeps its ends, its extremes and its gaps. */
    private int[] thinned() {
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
