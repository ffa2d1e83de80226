package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.Words;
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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Collects a graph's edges as a file gives them, and accounts for what a simple undirected graph cannot keep. */
final class Edges {
    private final Map<String, Integer> places = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final IntStream.Builder from = IntStream.builder();
    private final IntStream.Builder to = IntStream.builder();
    private long count;
    private long loops;
    private boolean weighted;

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

    void noteWeight(double weight) {
        weighted |= weight != 1;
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
        var graph = Graph.of(
                n,
                from.build().map(i -> rank[i]).toArray(),
                to.build().map(i -> rank[i]).toArray());
        boolean indices = IntStream.range(0, n).allMatch(k -> sorted.get(k).equals(Integer.toString(k)));
        return counted(indices ? graph : graph.withNames(sorted), account);
    }

    /** The graph on nodes numbered from 0. */
    Graph numbered(int nodeCount, Account account) {
        return counted(Graph.of(nodeCount, from.build().toArray(), to.build().toArray()), account);
    }

    private Graph counted(Graph graph, Account account) {
        account.count(count - loops - graph.edgeCount(), "repeated edge", "merged");
        var ignored = new ArrayList<String>();
        if (loops > 0) {
            ignored.add(Words.count(loops, "loop"));
        }
        if (weighted) {
            ignored.add("the weights");
        }
        account.add(ignored.isEmpty() ? "" : Words.list(ignored) + " ignored");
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
        long oneWay = 0;
        long missing = 0;
        for (int k = 0; k < a.count(); k++) {
            if (Double.isNaN(a.value(k))) {
                missing++;
                continue;
            }
            double opposite = a.get(a.column(k), a.row(k));
            boolean alone = opposite == 0 || Double.isNaN(opposite);
            oneWay += alone ? 1 : 0;
            edges.noteWeight(a.value(k));
            if (alone || a.row(k) <= a.column(k)) {
                edges.add(a.row(k), a.column(k));
            }
        }
        source.account().add("adjacency matrix");
        source.account().add(missing > 0 ? "missing values taken as no edge" : "");
        source.account().count(oneWay, "one-way edge", "made undirected");
        return edges.numbered(a.rows(), source.account()).withNames(names);
    }
}
