package dev.sigmax.gallery;

import dev.sigmax.base.Require;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import java.util.HashSet;
import java.util.SplittableRandom;

/** Families of graphs. */
public final class Graphs {
    /** The hypercube of the next dimension has more edges than an array has places. */
    private static final int HIGHEST_DIMENSION = 27;

    private Graphs() {}

    /** n nodes in a line. */
    public static Graph pathGraph(int n) {
        return gridGraph(1, nodes(n, 1));
    }

    /** n nodes in a ring. */
    public static Graph cycleGraph(int n) {
        var edges = new EdgeCollector(nodes(n, 3), n);
        for (int i = 0; i < n; i++) {
            edges.add(i, (i + 1) % n);
        }
        return edges.graph();
    }

    /** n nodes in all, with node 0 joined to each of the others. */
    public static Graph starGraph(int n) {
        return completeBipartiteGraph(1, nodes(n, 2) - 1);
    }

    /** n nodes, each joined to every other. */
    public static Graph completeGraph(int n) {
        return new EdgeCollector(nodes(n, 1), pairs(n)).addClique(0, n).graph();
    }

    /** Each of the first m nodes joined to each of the other n. */
    public static Graph completeBipartiteGraph(int m, int n) {
        var edges = new EdgeCollector((long) nodes(m, 1) + nodes(n, 1), (long) m * n);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < n; j++) {
                edges.add(i, m + j);
            }
        }
        return edges.graph();
    }

    /** A rectangular lattice, numbered row by row. */
    public static Graph gridGraph(int rows, int columns) {
        long n = (long) Require.atLeast("The number of rows", rows, 1)
                * Require.atLeast("The number of columns", columns, 1);
        var edges = new EdgeCollector(n, 2 * n - rows - columns);
        for (int node = 0; node < n; node++) {
            if ((node + 1) % columns != 0) {
                edges.add(node, node + 1);
            }
            if (node < n - columns) {
                edges.add(node, node + columns);
            }
        }
        return edges.graph();
    }

    /** The corners of a cube of this dimension: two nodes are joined if their numbers differ in one bit. */
    public static Graph hypercubeGraph(int dimension) {
        Require.that(
                dimension >= 1 && dimension <= HIGHEST_DIMENSION,
                "The dimension",
                dimension,
                "from 1 to " + HIGHEST_DIMENSION);
        int n = 1 << dimension;
        var edges = new EdgeCollector(n, (long) dimension * n / 2);
        for (int node = 0; node < n; node++) {
            for (int bit = 1; bit < n; bit <<= 1) {
                if ((node & bit) == 0) {
                    edges.add(node, node | bit);
                }
            }
        }
        return edges.graph();
    }

    /** Two complete graphs of n nodes each, and one edge between them: a bottleneck on which the heuristics are slow. */
    public static Graph barbellGraph(int n) {
        var edges = new EdgeCollector(2L * nodes(n, 1), 2 * pairs(n) + 1);
        edges.addClique(0, n).addClique(n, n).add(n - 1, n);
        return edges.graph();
    }

    /**
     * The incidence graph of the projective plane whose order q is a prime or a power of one. Its q² + q + 1 points come
     * first, and then as many lines. It is the smallest graph of degree q + 1 with no cycle shorter than 6. Order 2 gives
     * Heawood's graph, and order 13 the "Cage" of Chen's Table 5.5.
     */
    public static Graph projectivePlaneGraph(int order) {
        return ProjectivePlane.incidence(order);
    }

    /**
     * A graph drawn uniformly from those with this many nodes and edges. That is the law of Chen's graphs, which keep the
     * pairs whose uniform random number lies below a threshold. It need not be connected.
     */
    public static Graph randomGraph(int nodeCount, int edgeCount, long seed) {
        long pairs = pairs(nodes(nodeCount, 1));
        if (Require.atLeast("The number of edges", edgeCount, 0) > pairs) {
            throw new SigmaxException("A graph of " + Words.count(nodeCount, "node") + " has at most "
                    + Words.count(pairs, "edge") + ", but " + edgeCount + " were asked for.");
        }
        var edges = new EdgeCollector(nodeCount, edgeCount);
        var random = new SplittableRandom(seed);
        var chosen = new HashSet<Long>();
        // Floyd's sampling takes one draw for each edge, however dense the graph.
        for (long last = pairs - edgeCount; last < pairs; last++) {
            long drawn = (long) (random.nextDouble() * (last + 1));
            long pair = chosen.contains(drawn) ? last : drawn;
            chosen.add(pair);
            // The pair i < j has the number j(j − 1)/2 + i. The root may round up by one.
            int j = (int) ((1 + Math.sqrt(1 + 8.0 * pair)) / 2);
            j -= pairs(j) > pair ? 1 : 0;
            edges.add((int) (pair - pairs(j)), j);
        }
        return edges.graph();
    }

    private static int nodes(int n, int least) {
        return Require.atLeast("The number of nodes", n, least);
    }

    private static long pairs(int n) {
        return n * (n - 1L) / 2;
    }
}
