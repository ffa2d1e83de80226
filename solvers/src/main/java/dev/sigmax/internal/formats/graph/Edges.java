package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.Words;
import dev.sigmax.data.EdgeColumn;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.data.Matrix;
import dev.sigmax.data.Storage;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Collects a graph's edges as a file gives them, and accounts for what a simple undirected graph cannot keep. */
public final class Edges {
    /** The name of the values that follow an edge's ends where the file gives them none. */
    public static final String WEIGHT = "weight";

    /** Further columns are passed over, so that attributes which differ from edge to edge cannot fill the memory. */
    private static final int MOST_COLUMNS = 256;

    private final Map<String, Integer> places = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final IntStream.Builder from = IntStream.builder();
    private final IntStream.Builder to = IntStream.builder();
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final Map<String, String> faults = new HashMap<>();
    private int count;
    private long loops;

    /** The number of the node with this name, which is added if it is new. */
    int node(String name) {
        var place = places.putIfAbsent(name, names.size());
        if (place != null) {
            return place;
        }
        names.add(name);
        return names.size() - 1;
    }

    void add(int i, int j) {
        from.add(i);
        to.add(j);
        count++;
        loops += i == j ? 1 : 0;
    }

    /** Gives the edge that was added last its value in a column. */
    void set(String column, double value) {
        if (faults.containsKey(column) || (columns.size() >= MOST_COLUMNS && !columns.containsKey(column))) {
            return;
        }
        var values = columns.getOrDefault(column, new double[0]);
        if (values.length < count) {
            values = resized(values, count + count / 2);
            columns.put(column, values);
        }
        values[count - 1] = value;
    }

    /** Notes why a column holds no usable numbers. */
    void spoil(String column, String fault) {
        if (columns.size() < MOST_COLUMNS || columns.containsKey(column)) {
            faults.putIfAbsent(column, fault);
            columns.put(column, new double[0]);
        }
    }

    private static double[] resized(double[] values, int length) {
        var result = Arrays.copyOf(values, length);
        Arrays.fill(result, Math.min(values.length, length), length, Double.NaN);
        return result;
    }

    /** The graph on the named nodes: in numerical order if all names are whole numbers, else as they came. */
    Graph named(Account account) {
        int n = names.size();
        var order = IntStream.range(0, n).toArray();
        if (names.stream().allMatch(name -> name.length() < 19 && Numerals.isWhole(name))) {
            var values = names.stream().mapToLong(Long::parseLong).toArray();
            order = IntStream.range(0, n)
                    .boxed()
                    .sorted(Comparator.comparingLong(k -> values[k]))
                    .mapToInt(k -> k)
                    .toArray();
        }
        var rank = new int[n];
        for (int k = 0; k < n; k++) {
            rank[order[k]] = k;
        }
        var sorted = Arrays.stream(order).mapToObj(names::get).toList();
        boolean indices = IntStream.range(0, n).allMatch(k -> sorted.get(k).equals(Integer.toString(k)));
        return graph(n, indices ? List.of() : sorted, i -> rank[i], account);
    }

    /** The graph on nodes numbered from 0, which may have names. */
    Graph numbered(int nodeCount, List<String> nodeNames, Account account) {
        return graph(nodeCount, nodeNames, i -> i, account);
    }

    private Graph graph(int nodeCount, List<String> nodeNames, IntUnaryOperator place, Account account) {
        var given = new LinkedHashMap<String, EdgeColumn>();
        columns.forEach((name, values) ->
                given.put(name, new EdgeColumn(resized(values, count), faults.getOrDefault(name, ""))));
        var graph = Graph.of(
                nodeCount,
                nodeNames,
                from.build().map(place).toArray(),
                to.build().map(place).toArray(),
                given);
        account.count(count - loops - graph.edgeCount(), "repeated edge", "merged");
        account.count(loops, "loop", "ignored");
        var kept = graph.edgeColumns();
        var others =
                columns.keySet().stream().filter(name -> !kept.contains(name)).toList();
        account.add(
                kept.isEmpty()
                        ? ""
                        : "edge values "
                                + Words.list(kept.stream().map(Source::quote).toList()));
        account.add(
                others.isEmpty()
                        ? ""
                        : "no usable values in "
                                + Words.list(others.stream().map(Source::quote).toList()));
        return graph;
    }

    /** The graph with an edge wherever a square matrix is not zero, on either side of its diagonal. */
    static Graph ofAdjacency(Source source, Matrix given) {
        if (given.rows() != given.columns()) {
            throw source.fault("an adjacency matrix is square, but this is " + Storage.shape(given)
                    + ": for a list of edges, give " + Source.option("adjacency(false)"));
        }
        var names = given.rowLabels().isEmpty() ? given.columnLabels() : given.rowLabels();
        var a = Storage.sparse(given);
        if (!given.columnLabels().isEmpty() && !given.columnLabels().equals(names)) {
            if (!Set.copyOf(names).equals(Set.copyOf(given.columnLabels()))) {
                throw source.fault(
                        "its rows are " + Words.list(names) + ", but its columns " + Words.list(given.columnLabels())
                                + ": an adjacency matrix needs the same labels on both sides");
            }
            a = Storage.sparse(Labels.align(given, given.withLabels(names, names), "The adjacency matrix"));
        }
        var edges = new Edges();
        boolean weighted = IntStream.range(0, a.count())
                .mapToDouble(a::value)
                .anyMatch(value -> value != 1 && Math.abs(value) > 0);
        long oneWay = 0;
        long missing = 0;
        for (int k = 0; k < a.count(); k++) {
            if (Double.isNaN(a.value(k)) || a.value(k) == 0) {
                missing += Double.isNaN(a.value(k)) ? 1 : 0;
                continue;
            }
            double opposite = a.get(a.column(k), a.row(k));
            boolean alone = opposite == 0 || Double.isNaN(opposite);
            oneWay += alone ? 1 : 0;
            if (alone || a.row(k) <= a.column(k) || opposite != a.value(k)) {
                edges.add(a.row(k), a.column(k));
                if (weighted) {
                    edges.set(WEIGHT, a.value(k));
                }
            }
        }
        source.account().add("adjacency matrix");
        source.account().add(missing > 0 ? "missing values taken as no edge" : "");
        source.account().count(oneWay, "one-way edge", "made undirected");
        return edges.numbered(a.rows(), names, source.account());
    }
}
