package dev.sigmax.kernel.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import org.knowm.xchart.style.XYStyler;

/** A series as one path. XChart draws each segment by itself, which makes a dashed line of many points look solid. */
final class DashedLine extends PlotArea {
    private final XYStyler axes;
    private final double[] xs;
    private final double[] ys;
    private final boolean steps;
    private final Color colour;
    private final BasicStroke stroke;

    DashedLine(XYStyler axes, double[] xs, double[] ys, boolean steps, Color colour, BasicStroke stroke) {
        this.axes = axes;
        this.xs = xs;
        this.ys = ys;
        this.steps = steps;
        this.colour = colour;
        this.stroke = stroke;
    }

    @Override
    public void paint(Graphics2D g) {
        super.paint(g);
        double left = getXAxisScreenValueForMin();
        double bottom = Math.max(getYAxisScreenValueForMin(), getYAxisScreenValueForMax());
        var path = new Path2D.Double();
        for (int k = 0; k < xs.length; k++) {
            if (Double.isNaN(ys[k])) {
                continue;
            }
            double x = left + width() * (xs[k] - axes.getXAxisMin()) / (axes.getXAxisMax() - axes.getXAxisMin());
            double y = bottom - height() * (ys[k] - axes.getYAxisMin()) / (axes.getYAxisMax() - axes.getYAxisMin());
            if (k == 0 || Double.isNaN(ys[k - 1])) {
                path.moveTo(x, y);
            } else {
                if (steps) {
                    path.lineTo(x, path.getCurrentPoint().getY());
                }
                path.lineTo(x, y);
            }
        }
        g.setColor(colour);
        g.setStroke(stroke);
        g.draw(path);
    }
}
