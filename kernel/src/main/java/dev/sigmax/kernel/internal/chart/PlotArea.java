package dev.sigmax.kernel.internal.chart;

import java.awt.Graphics2D;
import org.knowm.xchart.internal.chartpart.Annotation;

/** An annotation that draws nothing. Only an annotation may ask XChart how large the area inside the axes is. */
class PlotArea extends Annotation {
    private double width = 1;
    private double height = 1;

    PlotArea() {
        super(false);
    }

    @Override
    public void paint(Graphics2D g) {
        width = Math.abs(getXAxisScreenValueForMax() - getXAxisScreenValueForMin());
        height = Math.abs(getYAxisScreenValueForMax() - getYAxisScreenValueForMin());
    }

    double width() {
        return width;
    }

    double height() {
        return height;
    }
}
