package dev.sigmax.data;

import dev.sigmax.base.Internal;
import dev.sigmax.base.SigmaxException;
import dev.sigmax.base.Watcher;
import dev.sigmax.base.Words;
import dev.sigmax.internal.linalg.DisjointSets;
import dev.sigmax.internal.linalg.Sparse;
import dev.sigmax.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An immutable undirected graph without loops or repeated edges. Nodes are numbered from 0 and may have names. Edges
 * keep the order in which they were given, and the columns of values that their file had.
 */
public final class Graph {
    private final int nodeCount;
    private final int[] sources;
    private final int[] targets;
    private final Map<String, EdgeColumn> columns;
    private final List<String> names;
    private final String account;

    private Graph(
            int nodeCount,
            int[] sources,
            int[] targets,
            Map<String, EdgeColumn> columns,
            List<String> names,
            String account) {
        this.nodeCount = nodeCount;
        this.sources = sources;
        this.targets = targets;
        this.columns = columns;
        this.names = names;
        this.account = account;
    }

    /** The graph with an edge between each {@code from[k]} and {@code to[k]}. Loops and repeats are dropped. */
    @Internal
    public static Graph of(int nodeCount, int[] from, int[] to) {
        return of(nodeCount, List.of(), from, to, Map.of());
    }

    /** The same, with names and with values for each pair. The values of a repeated edge must agree to be used. */
    @Internal
    public static Graph of(int nodeCount, List<String> names, int[] from, int[] to, Map<String, EdgeColumn> given) {
        if (nodeCount < 0 || from.length != to.length) {
            throw new SigmaxException("A graph cannot have " + nodeCount + " nodes, " + from.length
                    + " edge starts and " + to.length + " edge ends: give both ends of every edge.");
        }
        var first = firstMentions(nodeCount, from, to);
        var kept = IntStream.range(0, first.length)
                .filter(k -> first[k] == k && from[k] != to[k])
                .toArray();
        var columns = new LinkedHashMap<String, EdgeColumn>();
        given.forEach((name, column) -> {
            var values = column.values().clone();
            String fault = column.fault();
            for (int k = 0; k < values.length && fault.isEmpty(); k++) {
                double earlier = values[first[k]];
                if (Double.isNaN(earlier)) {
                    values[first[k]] = values[k];
                } else if (from[k] != to[k] && !Double.isNaN(values[k]) && values[k] != earlier) {
                    fault = "the edge " + EdgeLabels.of(Labels.name(names, from[k]), Labels.name(names, to[k]))
                            + " is repeated, with " + Words.number(earlier) + " and " + Words.number(values[k])
                            + ": give each edge once, from either end";
                }
            }
            columns.put(
                    name,
                    new EdgeColumn(
                            Arrays.stream(kept).mapToDouble(k -> values[k]).toArray(), fault));
        });
        return new Graph(
                nodeCount,
                Arrays.stream(kept).map(k -> from[k]).toArray(),
                Arrays.stream(kept).map(k -> to[k]).toArray(),
                columns,
                Labels.checked(names, nodeCount, "node"),
                "");
    }

    /** For each pair, the first one that joins the same two nodes. */
    private static int[] firstMentions(int nodeCount, int[] from, int[] to) {
        var keys = new long[from.length];
        for (int k = 0; k < keys.length; k++) {
            int low = Math.min(from[k], to[k]);
            int high = Math.max(from[k], to[k]);
            if (low < 0 || high >= nodeCount) {
                throw new SigmaxException("Edge " + k + " joins " + from[k] + " and " + to[k]
                        + ", but the nodes are numbered from 0 to " + (nodeCount - 1) + ".");
            }
            keys[k] = (long) low << Integer.SIZE | high;
        }
        var sorted = keys.clone();
        Arrays.sort(sorted);
        var seenAt = new int[keys.length];
        Arrays.fill(seenAt, -1);
        var first = new int[keys.length];
        for (int k = 0; k < keys.length; k++) {
            // Equal keys are always found in the same place.
            int place = Arrays.binarySearch(sorted, keys[k]);
            seenAt[place] = seenAt[place] < 0 ? k : seenAt[place];
            first[k] = seenAt[place];
        }
        return first;
    }

    /** The number of nodes. */
    public int nodeCount() {
        return nodeCount;
    }

    /** The number of edges. */
    public int edgeCount() {
        return sources.length;
    }

    /** The lower-numbered end of an edge. */
    public int from(int edge) {
        return Math.min(source(edge), target(edge));
    }

    /** The higher-numbered end of an edge. */
    public int to(int edge) {
        return Math.max(source(edge), target(edge));
    }

    /** The end of an edge that was given first. */
    @Internal
    public int source(int edge) {
        return sources[edge];
    }

    /** The end of an edge that was given second. */
    @Internal
    public int target(int edge) {
        return targets[edge];
    }

    /** A label for each edge, such as "mill – quay", with the ends as they were given. */
    public List<String> edgeLabels() {
        return IntStream.range(0, edgeCount())
                .mapToObj(e -> EdgeLabels.of(Labels.name(names, sources[e]), Labels.name(names, targets[e])))
                .toList();
    }

    /** A column of the graph's file, in the order of the edges and labelled by them. A blank is a missing value. */
    public Matrix edgeValues(String name) {
        var column = columns.get(name);
        if (column == null) {
            throw new SigmaxException("The graph's edges have no column \"" + name + "\": "
                    + (columns.isEmpty()
                            ? "read a file that has numbers beside each edge"
                            : "choose from " + Words.list(List.copyOf(columns.keySet())))
                    + ".");
        }
        if (!column.fault().isEmpty()) {
            throw new SigmaxException(
                    "The edges' column \"" + name + "\" cannot be used, since " + column.fault() + ".");
        }
        return Matrix.column(column.values()).withLabels(edgeLabels(), List.of(name));
    }

    /** The names of the columns that {@link #edgeValues} gives. */
    public List<String> edgeColumns() {
        return columns.keySet().stream()
                .filter(name ->
                        Objects.requireNonNull(columns.get(name)).fault().isEmpty())
                .toList();
    }

    /** The nodes' names, or an empty list. */
    public List<String> names() {
        return names;
    }

    /** The same graph with a name for each node. */
    public Graph withNames(List<String> nodeNames) {
        return new Graph(nodeCount, sources, targets, columns, Labels.checked(nodeNames, nodeCount, "node"), "");
    }

    /** How this graph was read from its file, in one line; empty if it came from none. */
    public String account() {
        return account;
    }

    Graph withAccount(String text) {
        return new Graph(nodeCount, sources, targets, columns, names, text);
    }

    /** Each node's number of neighbours. */
    public int[] degrees() {
        var degrees = new int[nodeCount];
        for (int e = 0; e < sources.length; e++) {
            degrees[from(e)]++;
            degrees[to(e)]++;
        }
        return degrees;
    }

    /** The symmetric 0-1 adjacency matrix, sparse and labelled by the nodes' names. */
    public Matrix adjacency() {
        return weighted(Vectors.filled(sources.length, 1));
    }

    /** The same with each edge's weight: its value in the file's column "weight", and else 1. */
    public Matrix weights() {
        var named = columns.keySet().stream()
                .filter(name -> name.matches("(?i)weights?"))
                .findFirst();
        if (named.isEmpty() && !edgeColumns().isEmpty()) {
            Watcher.CURRENT
                    .get()
                    .warn("No column of the edges is called \"weight\", so each weighs 1. To weigh them by "
                            + Words.list(edgeColumns()) + ", pass its name to weights.");
        }
        return named.map(this::weights).orElseGet(this::adjacency);
    }

    /** The same with the weights of another column. An edge that has no value there weighs 1. */
    public Matrix weights(String column) {
        var values = edgeValues(column).entries();
        long blanks = Arrays.stream(values).filter(Double::isNaN).count();
        if (blanks > 0) {
            Watcher.CURRENT
                    .get()
                    .warn("The column \"" + column + "\" is blank for " + Words.count(blanks, "edge")
                            + ". Such an edge weighs 1.");
        }
        return weighted(Vectors.of(values.length, e -> Double.isNaN(values[e]) ? 1 : values[e]));
    }

    private Matrix weighted(double[] weights) {
        var result = new Sparse.Builder(nodeCount, nodeCount);
        for (int e = 0; e < sources.length; e++) {
            result.add(from(e), to(e), weights[e]);
            result.add(to(e), from(e), weights[e]);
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
        var inside = IntStream.range(0, sources.length)
                .filter(e -> root[from(e)] == largest)
                .toArray();
        var values = new LinkedHashMap<String, EdgeColumn>();
        columns.forEach((name, column) -> values.put(
                name,
                new EdgeColumn(
                        Arrays.stream(inside)
                                .mapToDouble(e -> column.values()[e])
                                .toArray(),
                        column.fault())));
        return of(
                kept.length,
                Arrays.stream(kept).mapToObj(i -> Labels.name(names, i)).toList(),
                Arrays.stream(inside)
                        .map(e -> Arrays.binarySearch(kept, sources[e]))
                        .toArray(),
                Arrays.stream(inside)
                        .map(e -> Arrays.binarySearch(kept, targets[e]))
                        .toArray(),
                values);
    }

    /** Each node's representative in its component. */
    private int[] roots() {
        var components = new DisjointSets(nodeCount);
        for (int e = 0; e < sources.length; e++) {
            components.join(to(e), from(e));
        }
        return IntStream.range(0, nodeCount).map(components::root).toArray();
    }

    @Override
    public String toString() {
        return account.isEmpty()
                ? "Graph of " + Words.count(nodeCount, "node") + " and " + Words.count(sources.length, "edge")
                : account;
    }
}
