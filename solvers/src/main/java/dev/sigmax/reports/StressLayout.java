package dev.sigmax.reports;

import dev.sigmax.internal.linalg.Blas;
import dev.sigmax.internal.linalg.Dense;
import dev.sigmax.internal.linalg.Eigen;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Places a connected graph by lowering the stress Σ (‖xᵢ − xⱼ‖ − dᵢⱼ)²/dᵢⱼ², where d counts edges. It starts from
 * classical scaling, and moves one node at a time to the minimum of a majorant. In a large graph j runs only over i's
 * neighbours and some pivots spread through the graph, so that time and memory grow linearly.
 */
final class StressLayout {
    /** About this many distances are kept: all of them up to a thousand nodes. */
    private static final int DISTANCES = 1_000_000;

    /** This many pivots give the start, and no graph gets fewer. */
    private static final int FIRST_PIVOTS = 50;

    private static final int MOST_SWEEPS = 200;

    /** A sweep that moves no node by this share of an edge is the last. */
    private static final double SETTLED = 1e-3;

    /** Nodes with the same neighbours start at one point, and a random move of this size parts them. */
    private static final double JITTER = 0.05;

    /** Up to this many nodes, a drawing has the room to keep them all apart. */
    private static final int FEW_NODES = 100;

    /** The room that each of them gets, in edges. */
    private static final double CLEARANCE = 0.45;

    private final int[][] neighbours;
    private final int[] pivots;

    /** From each node to each pivot. */
    private final int[][] distances;

    private final double[] x;
    private final double[] y;

    private StressLayout(int[][] neighbours) {
        this.neighbours = neighbours;
        int n = neighbours.length;
        pivots = new int[Math.min(n, Math.max(FIRST_PIVOTS, DISTANCES / n))];
        distances = new int[n][pivots.length];
        x = new double[n];
        y = new double[n];
    }

    /** The nodes' x and their y. */
    static double[][] of(int[][] neighbours) {
        if (neighbours.length <= 2) {
            return new double[][] {Vectors.of(neighbours.length, i -> i), new double[neighbours.length]};
        }
        var layout = new StressLayout(neighbours);
        layout.choosePivots();
        layout.start();
        double moved = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved > SETTLED; sweep++) {
            moved = 0;
            for (int i = 0; i < neighbours.length; i++) {
                moved = Math.max(moved, layout.move(i));
            }
        }
        boolean crowded = neighbours.length <= FEW_NODES;
        for (int sweep = 0; sweep < MOST_SWEEPS && crowded; sweep++) {
            crowded = layout.separate();
        }
        return new double[][] {layout.x, layout.y};
    }

    /** Stress puts nodes that share most neighbours on top of each other. This parts them, and says if there were any. */
    private boolean separate() {
        boolean crowded = false;
        for (int j = 0; j < x.length; j++) {
            for (int i = 0; i < j; i++) {
                double overlap = CLEARANCE - Math.hypot(x[i] - x[j], y[i] - y[j]);
                if (overlap > SETTLED) {
                    double angle = Math.atan2(y[i] - y[j], x[i] - x[j]);
                    x[i] += overlap / 2 * Math.cos(angle);
                    y[i] += overlap / 2 * Math.sin(angle);
                    x[j] -= overlap / 2 * Math.cos(angle);
                    y[j] -= overlap / 2 * Math.sin(angle);
                    crowded = true;
                }
            }
        }
        return crowded;
    }

    /** Each pivot is the node farthest from those before it. */
    private void choosePivots() {
        var nearest = new int[x.length];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        int farthest = 0;
        for (int k = 0; k < pivots.length; k++) {
            pivots[k] = farthest;
            var steps = stepsFrom(farthest);
            farthest = 0;
            for (int i = 0; i < x.length; i++) {
                distances[i][k] = steps[i];
                nearest[i] = Math.min(nearest[i], steps[i]);
                farthest = nearest[i] > nearest[farthest] ? i : farthest;
            }
        }
    }

    private int[] stepsFrom(int source) {
        var steps = new int[x.length];
        var queue = new int[x.length];
        queue[0] = source;
        int size = 1;
        for (int head = 0; head < size; head++) {
            for (int next : neighbours[queue[head]]) {
                if (steps[next] == 0 && next != source) {
                    steps[next] = steps[queue[head]] + 1;
                    queue[size++] = next;
                }
            }
        }
        return steps;
    }

    /** The two leading singular vectors of the doubly centred squared distances, stretched to the graph's size. */
    private void start() {
        int n = x.length;
        int k = Math.min(FIRST_PIVOTS, pivots.length);
        var centred = Dense.zeros(n, k);
        var means = new double[k];
        for (var row : distances) {
            Vectors.addTo(means, 1.0 / n, Vectors.of(k, j -> (double) row[j] * row[j]));
        }
        for (int i = 0; i < n; i++) {
            var row = distances[i];
            var squares = Vectors.of(k, j -> (double) row[j] * row[j] - means[j]);
            centred.setRow(i, Vectors.plus(squares, -Vectors.sum(squares) / k, Vectors.filled(k, 1)));
        }
        var eigen = new Eigen(Blas.transposeMultiply(1, centred, centred, 0, Dense.zeros(k, k)));
        var axes = Blas.multiplyByTranspose(1, centred, eigen.leading(2), 0, Dense.zeros(n, 2));
        // A coordinate goes as the root of its singular value, and the product above goes as the value itself.
        double first = eigen.values()[0];
        double widen = Math.pow(first / Math.max(eigen.values()[1], Math.ulp(first)), 0.25);
        Arrays.setAll(x, i -> axes.get(i, 0));
        Arrays.setAll(y, i -> axes.get(i, 1) * widen);
        double drawn = Vectors.sum(Vectors.of(n, i -> Math.hypot(x[i] - x[0], y[i] - y[0])));
        double stretch = Vectors.sum(Vectors.of(n, i -> distances[i][0])) / drawn;
        var random = new SplittableRandom(1);
        Arrays.setAll(x, i -> stretch * x[i] + JITTER * random.nextDouble());
        Arrays.setAll(y, i -> stretch * y[i] + JITTER * random.nextDouble());
    }

    /** Moves a node to the weighted mean of the places where the others want it, and says how far that was. */
    private double move(int i) {
        var sums = new double[3];
        for (int j : neighbours[i]) {
            pull(i, j, 1, 1, sums);
        }
        double nodesPerPivot = (double) x.length / pivots.length;
        for (int k = 0; k < pivots.length; k++) {
            double d = distances[i][k];
            if (d > 1) {
                // A pivot speaks for the nodes around it, but for few of them when it is near.
                pull(i, pivots[k], d, Math.min(nodesPerPivot, d) / (d * d), sums);
            }
        }
        double moved = Math.hypot(sums[0] / sums[2] - x[i], sums[1] / sums[2] - y[i]);
        x[i] = sums[0] / sums[2];
        y[i] = sums[1] / sums[2];
        return moved;
    }

    private void pull(int i, int j, double distance, double weight, double[] sums) {
        double dx = x[i] - x[j];
        double dy = y[i] - y[j];
        double length = Math.sqrt(dx * dx + dy * dy);
        double stretch = length > 0 ? distance / length : 0;
        sums[0] += weight * (x[j] + stretch * dx);
        sums[1] += weight * (y[j] + stretch * dy);
        sums[2] += weight;
    }
}
