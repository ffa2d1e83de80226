package dev.sigmax.internal.linalg;

import java.util.Arrays;

/**
 * The graph of a symmetric matrix, without loops or repeated edges. The neighbours of node i lie in {@code neighbours}
 * from {@code start[i]} up to {@code start[i + 1]}, in no particular order.
 */
record Adjacency(int[] start, int[] neighbours) {
    /** The graph with an edge for each entry off the diagonal. */
    static Adjacency of(int order, int[] rows, int[] columns) {
        var start = new int[order + 1];
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] != columns[k]) {
                start[rows[k] + 1]++;
                start[columns[k] + 1]++;
            }
        }
        for (int i = 0; i < order; i++) {
            start[i + 1] = Math.addExact(start[i + 1], start[i]);
        }
        var neighbours = new int[start[order]];
        var end = Arrays.copyOf(start, order);
        for (int k = 0; k < rows.length; k++) {
            if (rows[k] != columns[k]) {
                neighbours[end[rows[k]]++] = columns[k];
                neighbours[end[columns[k]]++] = rows[k];
            }
        }
        var seenFrom = new int[order];
        Arrays.fill(seenFrom, -1);
        int kept = 0;
        for (int i = 0; i < order; i++) {
            int from = start[i];
            start[i] = kept;
            for (int k = from; k < end[i]; k++) {
                if (seenFrom[neighbours[k]] != i) {
                    seenFrom[neighbours[k]] = i;
                    neighbours[kept++] = neighbours[k];
                }
            }
        }
        start[order] = kept;
        return new Adjacency(start, neighbours);
    }

    int order() {
        return start.length - 1;
    }

    int degree(int node) {
        return start[node + 1] - start[node];
    }

    /** The place of each node in a list of all nodes. */
    static int[] places(int[] nodes) {
        var places = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            places[nodes[k]] = k;
        }
        return places;
    }
}
