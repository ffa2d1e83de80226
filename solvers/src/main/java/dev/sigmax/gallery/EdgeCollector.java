package dev.sigmax.gallery;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.methods.Footprint;

/** Gathers a known number of edges. A graph too large to hold is refused before the first. */
final class EdgeCollector {
    /** Words of memory that an edge takes while its graph is built: its ends, its key, and the sorted copy. */
    private static final double WORDS_PER_EDGE = 4;

    private final int nodeCount;
    private final int[] from;
    private final int[] to;
    private int count;

    EdgeCollector(long nodeCount, long edgeCount) {
        if (Math.max(nodeCount, edgeCount) >= Integer.MAX_VALUE) {
            throw new SigmaxException("A graph of " + Words.count(nodeCount, "node") + " and "
                    + Words.count(edgeCount, "edge") + " is too large to hold: ask for a smaller one.");
        }
        Footprint.requireData(WORDS_PER_EDGE * edgeCount);
        this.nodeCount = (int) nodeCount;
        from = new int[(int) edgeCount];
        to = new int[(int) edgeCount];
    }

    void add(int i, int j) {
        from[count] = i;
        to[count] = j;
        count++;
    }

    /** Joins every pair of {@code size} nodes, numbered from {@code first}. */
    EdgeCollector addClique(int first, int size) {
        for (int j = 1; j < size; j++) {
            for (int i = 0; i < j; i++) {
                add(first + i, first + j);
            }
        }
        return this;
    }

    Graph graph() {
        return Graph.of(nodeCount, from, to);
    }
}
