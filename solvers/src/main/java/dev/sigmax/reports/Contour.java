package dev.sigmax.reports;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/** The boundary of a region of the plane, by marching squares with each crossing found by bisection. */
final class Contour {
    /** A crossing is found to a billionth of a cell. */
    private static final int BISECTIONS = 30;

    /** A part of the plane. */
    interface Region {
        boolean contains(double x, double y);
    }

    private record Node(int i, int j) {}

    /** A side of a cell that the boundary crosses. */
    private record Crossing(Node inside, Node outside) {}

    private final Region region;
    private final double[] xs;
    private final double[] ys;
    private final boolean[][] inside;

    /** The crossing that follows each one, with the region on the left. */
    private final Map<Crossing, Crossing> next = new LinkedHashMap<>();

    private Contour(Region region, double[] xs, double[] ys) {
        this.region = region;
        this.xs = xs;
        this.ys = ys;
        // The grid's rim counts as outside, so every loop closes.
        inside = new boolean[xs.length][ys.length];
        for (int i = 1; i < xs.length - 1; i++) {
            for (int j = 1; j < ys.length - 1; j++) {
                inside[i][j] = region.contains(xs[i], ys[j]);
            }
        }
    }

    /** The x and the y of closed loops, with NaN after each, on the grid of these increasing coordinates. */
    static double[][] around(Region region, double[] xs, double[] ys) {
        var contour = new Contour(region, xs, ys);
        for (int i = 0; i < xs.length - 1; i++) {
            for (int j = 0; j < ys.length - 1; j++) {
                contour.link(i, j);
            }
        }
        return contour.loops();
    }

    private void link(int i, int j) {
        boolean first = inside[i][j];
        if (first == inside[i + 1][j] && first == inside[i][j + 1] && first == inside[i + 1][j + 1]) {
            return;
        }
        Node[] corners = {new Node(i, j), new Node(i + 1, j), new Node(i + 1, j + 1), new Node(i, j + 1)};
        // Where two opposite corners are inside, the centre says whether the region joins them.
        int turn = region.contains((xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2) ? 1 : 3;
        for (int side = 0; side < 4; side++) {
            if (isInside(corners[side]) && !isInside(corners[(side + 1) % 4])) {
                int exit = (side + turn) % 4;
                while (isInside(corners[exit]) || !isInside(corners[(exit + 1) % 4])) {
                    exit = (exit + turn) % 4;
                }
                next.put(
                        new Crossing(corners[side], corners[(side + 1) % 4]),
                        new Crossing(corners[(exit + 1) % 4], corners[exit]));
            }
        }
    }

    private boolean isInside(Node node) {
        return inside[node.i()][node.j()];
    }

    private double[][] loops() {
        var x = DoubleStream.builder();
        var y = DoubleStream.builder();
        while (!next.isEmpty()) {
            for (Crossing at = next.keySet().iterator().next(); at != null; at = next.remove(at)) {
                var point = locate(at);
                x.add(point[0]);
                y.add(point[1]);
            }
            x.add(Double.NaN);
            y.add(Double.NaN);
        }
        return new double[][] {x.build().toArray(), y.build().toArray()};
    }

    private double[] locate(Crossing crossing) {
        double[] in = {xs[crossing.inside().i()], ys[crossing.inside().j()]};
        double[] out = {xs[crossing.outside().i()], ys[crossing.outside().j()]};
        for (int k = 0; k < BISECTIONS; k++) {
            double[] middle = {(in[0] + out[0]) / 2, (in[1] + out[1]) / 2};
            if (region.contains(middle[0], middle[1])) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return out;
    }
}
