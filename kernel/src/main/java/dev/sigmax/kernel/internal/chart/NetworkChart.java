package dev.sigmax.kernel.internal.chart;

import dev.sigmax.data.Labels;
import dev.sigmax.view.Network;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Draws a {@link Network}: an edge's colour and thickness show its weight, and an edge of no weight is dotted. */
final class NetworkChart extends Canvas {
    private static final int SIDE = 420;
    private static final int NAMED_NODES = 60;

    /** A weight below this share of the largest counts as none. */
    private static final double UNUSED = 1e-4;

    private final Network network;

    NetworkChart(Network network) {
        super(network.title());
        this.network = network;
    }

    @Override
    public int getWidth() {
        return withTitle(SIDE + 2 * MARGIN + ColourScale.ROOM);
    }

    @Override
    public int getHeight() {
        return top() + SIDE + MARGIN;
    }

    @Override
    void draw(Graphics2D g) {
        var graph = network.graph();
        double extent = Math.max(Double.MIN_NORMAL, Math.max(extent(0), extent(1)));
        double[] x = coordinates(0, MARGIN, 1 / extent);
        double[] y = coordinates(1, top(), -1 / extent);
        double[] weights = IntStream.range(0, graph.edgeCount())
                .mapToDouble(e -> network.weights().get(e, 0))
                .toArray();
        var scale = ColourScale.of(Arrays.stream(weights)).forLines();
        double largest = Math.max(-scale.low(), scale.high());
        double thickest = Math.max(0.6, Math.min(4, 60 / Math.sqrt(weights.length)));
        var lightestFirst =
                IntStream.range(0, weights.length).boxed().sorted(Comparator.comparing(e -> Math.abs(weights[e])));
        lightestFirst.forEachOrdered(e -> {
            double share = Math.min(1, Math.abs(weights[e]) / largest);
            boolean used = share >= UNUSED;
            g.setColor(used ? scale.colour(weights[e]) : Color.LIGHT_GRAY);
            g.setStroke(
                    used
                            ? new BasicStroke((float) (thickest * (0.3 + 0.7 * share)))
                            : new BasicStroke(
                                    0.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {2, 3}, 0));
            g.draw(new Line2D.Double(x[graph.from(e)], y[graph.from(e)], x[graph.to(e)], y[graph.to(e)]));
        });
        boolean named = x.length <= NAMED_NODES;
        var names = shortened(named ? graph.names() : List.of(), 12);
        double radius = named ? 8 : Math.max(1, 40 / Math.sqrt(x.length));
        g.setStroke(new BasicStroke(0.8f));
        for (int node = 0; node < x.length; node++) {
            var disc = new Ellipse2D.Double(x[node] - radius, y[node] - radius, 2 * radius, 2 * radius);
            g.setColor(Color.WHITE);
            g.fill(disc);
            g.setColor(Palette.INK);
            g.draw(disc);
            if (named) {
                String name = Labels.name(names, node);
                text(g, name, 9, x[node], y[node] - (name.length() > 2 ? 14 : 0), 0.5, 0);
            }
        }
        scale.drawBar(g, SIDE + 2 * MARGIN, top() + MARGIN, SIDE - 2 * MARGIN);
    }

    private double[] column(int axis) {
        return IntStream.range(0, network.graph().nodeCount())
                .mapToDouble(node -> network.positions().get(node, axis))
                .toArray();
    }

    private double extent(int axis) {
        var range = Arrays.stream(column(axis)).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private double[] coordinates(int axis, double start, double factor) {
        double[] given = column(axis);
        var range = Arrays.stream(given).summaryStatistics();
        double middle = (range.getMin() + range.getMax()) / 2;
        return Arrays.stream(given)
                .map(value -> start + SIDE / 2.0 + (value - middle) * factor * (SIDE - 48))
                .toArray();
    }
}
