package dev.sigmax.kernel.internal.chart;

import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.view.Heatmap;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws a {@link Heatmap}. The cells are one image, so that a file of any format stays small. Where several entries
 * share a pixel, it shows the one that is largest in size, so that a sparse pattern stays visible.
 */
final class HeatmapChart extends Canvas {
    private static final int MOST_CELLS = 720;
    private static final int SIDE = 360;
    private static final int LABEL_LENGTH = 20;
    private static final float LABEL_SIZE = 11;

    private static final int LABEL_ROOM = 12;

    /** A picture grows until it has room for this many labels. Beyond that, no page could hold it. */
    private static final int MOST_LABELS = 150;

    private record Tick(double fraction, String label) {}

    private final double[][] cells;
    private final ColourScale scale;
    private final int width;
    private final int height;
    private final List<Tick> rowTicks;
    private final List<Tick> columnTicks;
    private final boolean upright;
    private final double left;
    private final String note;

    HeatmapChart(Heatmap heatmap) {
        super(heatmap.title());
        var a = heatmap.values();
        cells = reduced(a);
        scale = ColourScale.of(Stream.concat(Stream.of(a), heatmap.alsoCovered().stream())
                .flatMap(one -> Arrays.stream(one.equals(a) ? cells : reduced(one)))
                .flatMapToDouble(Arrays::stream));
        double aspect = Math.max(0.4, Math.min(2.5, (double) Math.max(1, a.columns()) / Math.max(1, a.rows())));
        double usualWidth = SIDE * Math.min(aspect, 1.5);
        width = withRoomFor(a.columnLabels(), usualWidth);
        height = withRoomFor(a.rowLabels(), usualWidth / aspect);
        note = a.rowLabels().size() > MOST_LABELS || a.columnLabels().size() > MOST_LABELS
                ? "Only some labels fit: draw a slice for all."
                : "";
        upright = a.columnLabels().isEmpty();
        rowTicks = ticks(a.rows(), a.rowLabels(), height / (a.rowLabels().isEmpty() ? 28 : LABEL_ROOM));
        columnTicks = ticks(a.columns(), a.columnLabels(), width / (upright ? 40 : LABEL_ROOM));
        left = MARGIN + 6 + widest(rowTicks);
    }

    @Override
    public int getWidth() {
        return withTitle(left + width + MARGIN + ColourScale.ROOM);
    }

    @Override
    public int getHeight() {
        return top()
                + height
                + 6
                + (int) (upright ? LABEL_SIZE : widest(columnTicks))
                + MARGIN
                + (note.isEmpty() ? 0 : TITLE_ROOM);
    }

    @Override
    void draw(Graphics2D g) {
        // Viewers blur an image that they enlarge, so it is made at twice the size at which it is drawn.
        var image = new BufferedImage(2 * width, 2 * height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < image.getHeight(); y++) {
            double[] row = cells[y * cells.length / image.getHeight()];
            for (int x = 0; x < image.getWidth(); x++) {
                image.setRGB(
                        x,
                        y,
                        scale.colour(row[x * row.length / image.getWidth()]).getRGB());
            }
        }
        int x = (int) left;
        g.drawImage(image, x, top(), width, height, null);
        g.setColor(Palette.FRAME);
        g.setStroke(new BasicStroke(0.8f));
        g.draw(new Rectangle2D.Double(x - 0.5, top() - 0.5, width + 1, height + 1));
        g.setColor(Palette.INK);
        for (var tick : rowTicks) {
            text(g, tick.label(), LABEL_SIZE, x - 5, top() + tick.fraction() * height, 1, 0);
        }
        for (var tick : columnTicks) {
            double y = top() + height + (upright ? 11 : 5);
            text(
                    g,
                    tick.label(),
                    LABEL_SIZE,
                    x + tick.fraction() * width,
                    y,
                    upright ? 0.5 : 1,
                    upright ? 0 : -Math.PI / 2);
        }
        text(g, note, LABEL_SIZE, x, getHeight() - MARGIN, 0, 0);
        scale.drawBar(g, x + width + MARGIN, top(), height);
    }

    private static int withRoomFor(List<String> labels, double usual) {
        return (int) Math.max(usual, labels.size() <= MOST_LABELS ? labels.size() * LABEL_ROOM : 0);
    }

    private static double[][] reduced(Matrix a) {
        var cells =
                new double[Math.max(1, Math.min(a.rows(), MOST_CELLS))][Math.max(1, Math.min(a.columns(), MOST_CELLS))];
        for (double[] row : cells) {
            Arrays.fill(row, Double.NaN);
        }
        for (int j = 0; j < a.columns(); j++) {
            int column = (int) ((long) j * cells[0].length / a.columns());
            for (int i = 0; i < a.rows(); i++) {
                double[] row = cells[(int) ((long) i * cells.length / a.rows())];
                double value = a.get(i, j);
                if (Double.isNaN(row[column]) || Math.abs(value) > Math.abs(row[column])) {
                    row[column] = value;
                }
            }
        }
        return cells;
    }

    private static List<Tick> ticks(int count, List<String> labels, int most) {
        int step = 1;
        for (int k = 0; count > (long) step * most; k++) {
            step = k % 3 == 1 ? step / 2 * 5 : step * 2;
        }
        int every = step;
        var names = shortened(labels, LABEL_LENGTH);
        return IntStream.iterate(0, k -> k < count, k -> k + every)
                .mapToObj(k -> new Tick((k + 0.5) / count, Labels.name(names, k)))
                .toList();
    }

    private static double widest(List<Tick> ticks) {
        return ticks.stream()
                .mapToDouble(tick -> width(tick.label(), LABEL_SIZE))
                .max()
                .orElse(0);
    }
}
