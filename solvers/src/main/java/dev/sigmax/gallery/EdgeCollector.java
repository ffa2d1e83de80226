package dev.sigmax.gallery;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.problem.Footprint;
import java.util.Arrays;

/** Gathers a known number of edges. A graph too large to hold is refused before the first. */
final class EdgeCollector {
    /** Words of memory that an edge takes while its graph is built: its ends and its key, with their copies. */
    private static final double WORDS_PER_EDGE = 6;

    private final int nodeCount;
    private final long[] keys;
    private int count;

    EdgeCollector(long nodeCount, long edgeCount) {
        if (Math.max(nodeCount, edgeCount) >= Integer.MAX_VALUE) {
            throw new SigmaxException("A graph of " + Words.count(nodeCount, "node") + " and "
                    + Words.count(edgeCount, "edge") + " is too large to hold: ask for a smaller one.");
        }
        Footprint.requireData(WORDS_PER_EDGE * edgeCount);
        this.nodeCount = (int) nodeCount;
        keys = new long[(int) edgeCount];
    }

    void add(int i, int j) {
        keys[count++] = (long) Math.min(i, j) << Integer.SIZE | Math.max(i, j);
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

    /** The graph, with its edges sorted by their ends. */
    Graph graph() {
        Arrays.sort(keys);
        return Graph.of(
                nodeCount,
                Arrays.stream(keys)
                        .mapToInt(key -> (int) (key >>> Integer.SIZE))
                        .toArray(),
                Arrays.stream(keys).mapToInt(key -> (int) key).toArray());
    }
}
