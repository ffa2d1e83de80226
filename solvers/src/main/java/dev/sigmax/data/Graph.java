package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An immutable undirected graph without loops or repeated edges. Nodes are numbered from 0 and may have names. */
public final class Graph {
    private final int nodeCount;
    private final long[] edges;
    private final List<String> names;
    private final String account;

    private Graph(int nodeCount, long[] edges, List<String> names, String account) {
        this.nodeCount = nodeCount;
        this.edges = edges;
        this.names = names;
        this.account = account;
    }

    /** The graph with an edge between each {@code from[k]} and {@code to[k]}. Loops and repeats are dropped. */
    @Internal
    public static Graph of(int nodeCount, int[] from, int[] to) {
        if (nodeCount < 0 || from.length != to.length) {
            throw new SigmaxException("A graph cannot have " + nodeCount + " nodes, " + from.length
                    + " edge starts and " + to.length + " edge ends: give both ends of every edge.");
        }
        var keys = new long[from.length];
        for (int k = 0; k < keys.length; k++) {
            int low = Math.min(from[k], to[k]);
            int high = Math.max(from[k], to[k]);
            if (low < 0 || high >= nodeCount) {
                throw new SigmaxException("Edge " + k + " joins " + from[k] + " and " + to[k]
                        + ", but the nodes are numbered from 0 to " + (nodeCount - 1) + ".");
            }
            keys[k] = low == high ? -1 : (long) low << Integer.SIZE | high;
        }
        Arrays.sort(keys);
        int kept = 0;
        for (long key : keys) {
            if (key >= 0 && (kept == 0 || keys[kept - 1] != key)) {
                keys[kept++] = key;
            }
        }
        return new Graph(nodeCount, Arrays.copyOf(keys, kept), List.of(), "");
    }

    /** The number of nodes. */
    public int nodeCount() {
        return nodeCount;
    }

    /** The number of edges. */
    public int edgeCount() {
        return edges.length;
    }

    /** The lower-numbered end of an edge. Edges are sorted by their ends. */
    public int from(int edge) {
        return (int) (edges[edge] >>> Integer.SIZE);
    }

    /** The higher-numbered end of an edge. */
    public int to(int edge) {
        return (int) edges[edge];
    }

    /** The nodes' names, or an empty list. */
    public List<String> names() {
        return names;
    }

    /** The same graph with a name for each node. */
    public Graph withNames(List<String> nodeNames) {
        return new Graph(nodeCount, edges, Labels.checked(nodeNames, nodeCount, "node"), "");
    }

    /** How this graph was read from its file, in one line; empty if it came from none. */
    public String account() {
        return account;
    }

    Graph withAccount(String text) {
        return new Graph(nodeCount, edges, names, text);
    }

    /** Each node's number of neighbours. */
    public int[] degrees() {
        var degrees = new int[nodeCount];
        for (int e = 0; e < edges.length; e++) {
            degrees[from(e)]++;
            degrees[to(e)]++;
        }
        return degrees;
    }

    /** The symmetric 0-1 adjacency matrix, sparse and labelled by the nodes' names. */
    public Matrix adjacency() {
        var result = new Sparse.Builder(nodeCount, nodeCount);
        for (int e = 0; e < edges.length; e++) {
            result.add(from(e), to(e), 1);
            result.add(to(e), from(e), 1);
        }
        return Storage.matrix(result.build()).withLabels(names, names);
    }

    /** The number of connected components. */
    public int componentCount() {
        var root = roots();
        return (int) IntStream.range(0, nodeCount).filter(i -> root[i] == i).count();
    }

    /** The connected component with the most nodes. Nodes without names are named by their old numbers. */
    public Graph largestComponent() {
        var root = roots();
        var sizes = new int[nodeCount];
        Arrays.stream(root).forEach(r -> sizes[r]++);
        int largest = IntStream.range(0, nodeCount).reduce(0, (a, b) -> sizes[b] > sizes[a] ? b : a);
        var kept = IntStream.range(0, nodeCount).filter(i -> root[i] == largest).toArray();
        var inside = IntStream.range(0, edges.length)
                .filter(e -> root[from(e)] == largest)
                .toArray();
        return of(
                        kept.length,
                        Arrays.stream(inside)
                                .map(e -> Arrays.binarySearch(kept, from(e)))
                                .toArray(),
                        Arrays.stream(inside)
                                .map(e -> Arrays.binarySearch(kept, to(e)))
                                .toArray())
                .withNames(
                        Arrays.stream(kept).mapToObj(i -> Labels.name(names, i)).toList());
    }

    /** Each node's representative in its component, by union-find. */
    private int[] roots() {
        var parent = IntStream.range(0, nodeCount).toArray();
        for (int e = 0; e < edges.length; e++) {
            parent[find(parent, to(e))] = find(parent, from(e));
        }
        return IntStream.range(0, nodeCount).map(i -> find(parent, i)).toArray();
    }

    private static int find(int[] parent, int node) {
        int at = node;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    @Override
    public String toString() {
        return account.isEmpty()
                ? "Graph of " + Words.count(nodeCount, "node") + " and " + Words.count(edges.length, "edge")
                : account;
    }
}
