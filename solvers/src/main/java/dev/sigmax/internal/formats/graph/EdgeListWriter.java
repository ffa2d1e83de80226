package dev.sigmax.internal.formats.graph;

import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.table.Cell;
import dev.sigmax.internal.formats.table.TableLabels;
import dev.sigmax.internal.formats.table.TableWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a graph with one edge to a line. */
public final class EdgeListWriter {
    private EdgeListWriter() {}

    /** Writes a header, the edges with their values, and then a row for each node that has no edge. */
    public static void write(Graph graph, char separator, Writer out) throws IOException {
        var names = IntStream.range(0, graph.nodeCount())
                .mapToObj(i -> TableWriter.node(Cell.escapeNode(Labels.name(graph.names(), i), true)))
                .toList();
        var columns = graph.edgeColumns();
        var values = columns.stream().map(graph::edgeValues).toList();
        TableWriter.markIfAccented(Stream.concat(names.stream(), columns.stream()), out);
        out.write(Stream.concat(
                        TableLabels.ENDS.stream(),
                        columns.stream().map(name -> TableWriter.quoted(Cell.escape(name, true, false))))
                .collect(Collectors.joining("" + separator, "", "\n")));
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write(names.get(graph.source(e)) + separator + names.get(graph.target(e)));
            for (var column : values) {
                out.write(separator + Numerals.exact(column.get(e)));
            }
            out.write('\n');
        }
        var degrees = graph.degrees();
        for (int i = 0; i < degrees.length; i++) {
            if (degrees[i] == 0) {
                out.write(names.get(i) + ("" + separator).repeat(1 + columns.size()) + "\n");
            }
        }
    }

    public static void gset(Graph graph, Writer out) throws IOException {
        out.write(graph.nodeCount() + " " + graph.edgeCount() + "\n");
        numberedLines(graph, "", " 1", out);
    }

    /** The ends of each edge, counted from 1, and its weight; {@code noWeight} stands for that if the graph has none. */
    static void numberedLines(Graph graph, String prefix, String noWeight, Writer out) throws IOException {
        var weights = graph.edgeColumns().contains(Edges.WEIGHT) ? graph.edgeValues(Edges.WEIGHT) : null;
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write(prefix + (graph.source(e) + 1) + " " + (graph.target(e) + 1)
                    + (weights == null ? noWeight : " " + Numerals.exact(weights.get(e))) + "\n");
        }
    }
}
