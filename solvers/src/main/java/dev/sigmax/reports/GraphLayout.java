package dev.sigmax.reports;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Places a graph's nodes in the plane, with edges of length about 1: each component alone, and then all in rows. */
final class GraphLayout {
    private GraphLayout() {}

    /** A component's nodes, and their coordinates from its lower left corner. */
    private static final class Piece {
        private final int[] nodes;
        private final double[][] at;

        Piece(int[] nodes, double[][] at) {
            this.nodes = nodes;
            this.at = at;
            for (var axis : at) {
                double least = Arrays.stream(axis).min().orElseThrow();
                Arrays.setAll(axis, k -> axis[k] - least);
            }
        }

        /** With the room of one edge beside it. */
        double extent(int axis) {
            return 1 + Arrays.stream(at[axis]).max().orElseThrow();
        }
    }

    /** One row (x, y) for each node. A graph always gets the same. */
    static Matrix of(Graph graph) {
        var pieces = pieces(neighbours(graph));
        pieces.sort(Comparator.comparingDouble(piece -> -piece.extent(1)));
        double area = pieces.stream()
                .mapToDouble(piece -> piece.extent(0) * piece.extent(1))
                .sum();
        double width = Math.max(
                Math.sqrt(area),
                pieces.stream().mapToDouble(piece -> piece.extent(0)).max().orElse(0));
        var positions = new double[graph.nodeCount()][];
        double left = 0;
        double top = 0;
        double height = 0;
        for (var piece : pieces) {
            if (left >= width) {
                top -= height;
                left = 0;
                height = 0;
            }
            double tall = piece.extent(1);
            for (int k = 0; k < piece.nodes.length; k++) {
                positions[piece.nodes[k]] = new double[] {left + piece.at[0][k], top - tall + piece.at[1][k]};
            }
            left += piece.extent(0);
            height = Math.max(height, tall);
        }
        return Matrix.of(positions).withLabels(graph.names(), List.of("x", "y"));
    }

    private static int[][] neighbours(Graph graph) {
        var free = graph.degrees();
        var neighbours = Arrays.stream(free).mapToObj(int[]::new).toArray(int[][]::new);
        for (int e = 0; e < graph.edgeCount(); e++) {
            neighbours[graph.from(e)][--free[graph.from(e)]] = graph.to(e);
            neighbours[graph.to(e)][--free[graph.to(e)]] = graph.from(e);
        }
        return neighbours;
    }

    private static List<Piece> pieces(int[][] neighbours) {
        var pieces = new ArrayList<Piece>();
        var place = new int[neighbours.length];
        Arrays.fill(place, -1);
        var queue = new int[neighbours.length];
        for (int start = 0; start < neighbours.length; start++) {
            if (place[start] >= 0) {
                continue;
            }
            place[start] = 0;
            queue[0] = start;
            int size = 1;
            for (int head = 0; head < size; head++) {
                for (int next : neighbours[queue[head]]) {
                    if (place[next] < 0) {
                        place[next] = size;
                        queue[size++] = next;
                    }
                }
            }
            var nodes = Arrays.copyOf(queue, size);
            var renumbered = Arrays.stream(nodes)
                    .mapToObj(node ->
                            Arrays.stream(neighbours[node]).map(j -> place[j]).toArray())
                    .toArray(int[][]::new);
            pieces.add(new Piece(nodes, StressLayout.of(renumbered)));
        }
        return pieces;
    }
}
