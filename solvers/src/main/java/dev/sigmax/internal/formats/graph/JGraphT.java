package dev.sigmax.internal.formats.graph;

import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Account;
import java.util.HashMap;
import java.util.Objects;

/** Takes over a graph of the JGraphT library. */
public final class JGraphT {
    private JGraphT() {}

    /** The graph as a simple undirected one, its nodes named by their {@code toString}. */
    public static <V, E> Graph read(org.jgrapht.Graph<V, E> graph) {
        var places = new HashMap<V, Integer>();
        graph.vertexSet().forEach(vertex -> places.put(vertex, places.size()));
        var edges = new Edges();
        for (E edge : graph.edgeSet()) {
            edges.add(
                    Objects.requireNonNull(places.get(graph.getEdgeSource(edge))),
                    Objects.requireNonNull(places.get(graph.getEdgeTarget(edge))));
            if (graph.getType().isWeighted()) {
                edges.set(Edges.WEIGHT, graph.getEdgeWeight(edge));
            }
        }
        var account = new Account();
        account.add(graph.getType().isUndirected() ? "" : "directions ignored");
        return account.on(edges.numbered(
                places.size(), graph.vertexSet().stream().map(String::valueOf).toList(), account));
    }
}
