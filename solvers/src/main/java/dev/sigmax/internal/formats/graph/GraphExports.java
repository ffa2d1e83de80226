package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.TableWriter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.dimacs.DIMACSExporter;
import org.jgrapht.nio.dimacs.DIMACSFormat;
import org.jgrapht.nio.dot.DOTExporter;
import org.jgrapht.nio.gml.GmlExporter;
import org.jgrapht.nio.graphml.GraphMLExporter;

/** Writes a graph as a list of edges, or through JGraphT. Nodes without edges are kept. */
public final class GraphExports {
    private static final String LABEL = "label";

    private GraphExports() {}

    public static void edgeList(Graph graph, char separator, Path path, Writer out) throws IOException {
        if (Set.copyOf(graph.names()).size() < graph.names().size()) {
            throw new SigmaxException("Cannot write " + path
                    + ": a list of edges needs distinct names, so use .mtx or rename the nodes.");
        }
        var names = IntStream.range(0, graph.nodeCount())
                .mapToObj(i -> graph.names().isEmpty()
                        ? Integer.toString(i)
                        : name(graph.names().get(i)))
                .toList();
        out.write("source" + separator + "target\n");
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write(names.get(graph.from(e)) + separator + names.get(graph.to(e)) + "\n");
        }
        var degrees = graph.degrees();
        for (int i = 0; i < degrees.length; i++) {
            if (degrees[i] == 0) {
                out.write(names.get(i) + separator + "\n");
            }
        }
    }

    private static String name(String name) {
        return name.matches("\\d+")
                ? name
                : name.contains(":")
                        ? TableWriter.inQuotes(Cell.escape(name, true, false))
                        : TableWriter.quoted(Cell.escape(
                                name, true, Numerals.parse(name, '.') != null && Numerals.spelled(name) == null));
    }

    public static void gset(Graph graph, Writer out) throws IOException {
        out.write(graph.nodeCount() + " " + graph.edgeCount() + "\n");
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write((graph.from(e) + 1) + " " + (graph.to(e) + 1) + " 1\n");
        }
    }

    public static void graphMl(Graph graph, Writer out) {
        var exporter = new GraphMLExporter<Integer, DefaultEdge>(String::valueOf);
        exporter.registerAttribute(LABEL, GraphMLExporter.AttributeCategory.NODE, AttributeType.STRING);
        exporter.setVertexAttributeProvider(labels(graph, name -> name));
        exporter.exportGraph(copy(graph), out);
    }

    public static void gml(Graph graph, Writer out) {
        var exporter = new GmlExporter<Integer, DefaultEdge>(String::valueOf);
        exporter.setParameter(
                GmlExporter.Parameter.EXPORT_VERTEX_LABELS, !graph.names().isEmpty());
        exporter.setVertexAttributeProvider(labels(
                graph,
                name -> name.codePoints()
                        .mapToObj(c ->
                                c < ' ' || c > '~' || "\"&\\".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                        .collect(Collectors.joining())));
        exporter.exportGraph(copy(graph), out);
    }

    public static void dot(Graph graph, Writer out) {
        var exporter = new DOTExporter<Integer, DefaultEdge>(String::valueOf);
        exporter.setVertexAttributeProvider(labels(graph, name -> name.replace("\\", "\\\\")));
        exporter.exportGraph(copy(graph), out);
    }

    public static void dimacs(Graph graph, Writer out) {
        new DIMACSExporter<Integer, DefaultEdge>(node -> Integer.toString(node + 1), DIMACSFormat.MAX_CLIQUE)
                .exportGraph(copy(graph), out);
    }

    private static Function<Integer, Map<String, Attribute>> labels(Graph graph, UnaryOperator<String> escape) {
        return node -> graph.names().isEmpty()
                ? Map.of()
                : Map.of(
                        LABEL,
                        DefaultAttribute.createAttribute(
                                escape.apply(graph.names().get(node))));
    }

    private static SimpleGraph<Integer, DefaultEdge> copy(Graph graph) {
        var copy = new SimpleGraph<Integer, DefaultEdge>(DefaultEdge.class);
        IntStream.range(0, graph.nodeCount()).forEach(copy::addVertex);
        IntStream.range(0, graph.edgeCount()).forEach(e -> copy.addEdge(graph.from(e), graph.to(e)));
        return copy;
    }
}
