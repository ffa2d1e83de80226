package dev.sigmax.kernel.internal.chart;

import dev.sigmax.base.Words;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Colours for numbers: from blue through white to red about zero if both signs occur, and otherwise viridis. */
record ColourScale(double low, double high, int[] stops) {
    /** The room that the bar and its labels take. */
    static final int ROOM = 100;

    private static final Color MISSING = new Color(0xB0B0B0);
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };
    private static final int[] BLUE_TO_RED = {0x2166AC, 0x67A9CF, 0xD1E5F0, 0xF7F7F7, 0xFDDBC7, 0xEF8A62, 0xB2182B};
    private static final int[] DARKENING = {0xA5DB8F, 0x41B6C4, 0x225EA8, 0x081D58};
    private static final int BAR_STEPS = 128;

    /** A sign that occurs only at this share of the range is rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    static ColourScale of(DoubleStream values) {
        var range = values.filter(Double::isFinite).summaryStatistics();
        if (range.getCount() == 0) {
            return new ColourScale(0, 1, VIRIDIS);
        }
        double largest = Math.max(-range.getMin(), range.getMax());
        if (Math.min(-range.getMin(), range.getMax()) > NEGLIGIBLE * largest) {
            return new ColourScale(-largest, largest, BLUE_TO_RED);
        }
        if (range.getMax() - range.getMin() <= NEGLIGIBLE * NEGLIGIBLE * largest) {
            return new ColourScale(
                    Math.min(0, range.getMin()), largest == 0 ? 1 : Math.max(0, range.getMax()), VIRIDIS);
        }
        return new ColourScale(range.getMin(), range.getMax(), VIRIDIS);
    }

    /** The same scale for lines on white, which must be darkest where they matter most. */
    ColourScale forLines() {
        return Arrays.equals(stops, VIRIDIS) ? new ColourScale(low, high, DARKENING) : this;
    }

    Color colour(double value) {
        return Double.isNaN(value) ? MISSING : at((value / 2 - low / 2) / (high / 2 - low / 2));
    }

    /** Draws the bar that explains the colours. */
    void drawBar(Graphics2D g, double x, double top, double height) {
        for (int k = 0; k < BAR_STEPS; k++) {
            double y = height * k / BAR_STEPS;
            g.setColor(at(1 - (k + 0.5) / BAR_STEPS));
            g.fill(new Rectangle2D.Double(x, top + y, 14, Math.min(height - y, 1 + height / BAR_STEPS)));
        }
        g.setColor(Palette.FRAME);
        g.setStroke(new BasicStroke(0.8f));
        g.draw(new Rectangle2D.Double(x, top, 14, height));
        g.setColor(Palette.INK);
        double largest = Math.max(Math.abs(low), Math.abs(high));
        int digits = 3 + (int) Math.max(0, Math.min(5, Math.log10(largest / (high - low))));
        for (int k = 0; k <= 4; k++) {
            double value = low * (k / 4.0) + high * (1 - k / 4.0);
            String label = Words.number(Math.abs(value) < NEGLIGIBLE * largest ? 0 : value, digits);
            Canvas.text(g, label, 11, x + 20, top + height * k / 4, 0, 0);
        }
    }

    private Color at(double fraction) {

        double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
        int before = Math.min((int) position, stops.length - 2);
        double share = position - before;
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double channel =
                    (1 - share) * ((stops[before] >> shift) & 255) + share * ((stops[before + 1] >> shift) & 255);
            rgb |= (int) Math.round(channel) << shift;
        }
        return new Color(rgb);
    }
}
