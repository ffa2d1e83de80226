package dev.sigmax.kernel.internal.chart;

import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.internal.chartpart.IChart;

/** Draws charts side by side, in as many rows as a page's width needs. */
final class PanelsChart extends Canvas {
    private static final int ROW_WIDTH = 1500;

    private record Panel(IChart chart, int x, int y) {}

    private final List<Panel> panels = new ArrayList<>();
    private int width = 1;
    private int height = 1;

    PanelsChart(List<IChart> charts) {
        super("");
        int x = 0;
        int y = 0;
        for (var chart : charts) {
            if (x > 0 && x + chart.getWidth() > ROW_WIDTH) {
                x = 0;
                y = height;
            }
            panels.add(new Panel(chart, x, y));
            x += chart.getWidth();
            width = Math.max(width, x);
            height = Math.max(height, y + chart.getHeight());
        }
    }

    @Override
    public int getWidth() {
        return width;
    }

    @Override
    public int getHeight() {
        return height;
    }

    @Override
    void draw(Graphics2D g) {
        for (var panel : panels) {
            var own = (Graphics2D) g.create();
            own.translate(panel.x(), panel.y());
            panel.chart().paint(own, panel.chart().getWidth(), panel.chart().getHeight());
            own.dispose();
        }
    }
}
