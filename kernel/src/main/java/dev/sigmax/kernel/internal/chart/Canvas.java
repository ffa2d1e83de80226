package dev.sigmax.kernel.internal.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.util.List;
import java.util.stream.IntStream;
import org.knowm.xchart.internal.chartpart.IChart;

/** A chart of a kind that XChart lacks, which its encoders can still write. Text is drawn as outlines, like XChart's. */
abstract class Canvas implements IChart {
    static final int MARGIN = 12;
    static final int TITLE_ROOM = 26;

    private static final FontRenderContext TEXT = new FontRenderContext(null, true, true);

    private final String title;

    Canvas(String title) {
        this.title = title;
    }

    /** Draws all but the background and the title. */
    abstract void draw(Graphics2D g);

    @Override
    public final String getTitle() {
        return title;
    }

    @Override
    public final void paint(Graphics2D g, int width, int height) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, width, height);
        g.setColor(Palette.INK);
        text(g, title, 14, width / 2.0, MARGIN + 6, 0.5, 0);
        draw(g);
    }

    /** The room above the picture. */
    final int top() {
        return MARGIN + (title.isEmpty() ? 0 : TITLE_ROOM);
    }

    /** A width that holds the title too. */
    final int withTitle(double width) {
        return (int) Math.max(width, width(title, 14) + 2 * MARGIN);
    }

    /**
     * Draws one line of text, centred in height on a point.
     *
     * @param anchor the share of its length that lies before the point
     */
    static void text(Graphics2D g, String text, float size, double x, double y, double anchor, double radians) {
        if (!text.isEmpty()) {
            var layout = new TextLayout(text, Fonts.forText(text, size), TEXT);
            var place = AffineTransform.getTranslateInstance(x, y);
            place.rotate(radians);
            place.translate(-anchor * layout.getAdvance(), 0.36 * size);
            g.fill(layout.getOutline(place));
        }
    }

    static double width(String text, float size) {
        return text.isEmpty() ? 0 : new TextLayout(text, Fonts.forText(text, size), TEXT).getAdvance();
    }

    /** Texts on one line each, cut in the middle to this many characters, or to as many more as keep them apart. */
    static List<String> shortened(List<String> texts, int length) {
        var lines = texts.stream().map(text -> text.replaceAll("\\s+", " ")).toList();
        long different = lines.stream().distinct().count();
        return IntStream.iterate(length, longer -> longer + 2)
                .mapToObj(most -> lines.stream().map(line -> cut(line, most)).toList())
                .filter(shown -> shown.stream().distinct().count() == different)
                .findFirst()
                .orElseThrow();
    }

    private static String cut(String line, int length) {
        if (line.codePointCount(0, line.length()) <= length) {
            return line;
        }
        int tail = length / 3;
        return line.substring(0, line.offsetByCodePoints(0, length - tail - 1)) + "…"
                + line.substring(line.offsetByCodePoints(line.length(), -tail));
    }
}
