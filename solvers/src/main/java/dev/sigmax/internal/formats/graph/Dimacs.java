package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The DIMACS formats for cliques, colourings and shortest paths: a line "p edge n m", then one line to an edge. */
public final class Dimacs {
    private Dimacs() {}

    public static Graph read(Source source) throws IOException {
        long nodes = -1;
        long promised = 0;
        long found = 0;
        var edges = new Edges();
        try (var lines = new Lines(source)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                var words = Lines.words(line, "");
                String kind = words.isEmpty() ? "c" : words.get(0);
                if (kind.equals("p") && words.size() == 4 && nodes < 0) {
                    nodes = lines.whole(words.get(2), "the number of nodes", 0, Limits.SIDE);
                    promised = lines.whole(words.get(3), "the number of edges", 0, Integer.MAX_VALUE);
                } else if (kind.matches("[ea]") && words.size() > 2 && nodes >= 0) {
                    edges.add(
                            (int) lines.whole(words.get(1), "the node", 1, nodes) - 1,
                            (int) lines.whole(words.get(2), "the node", 1, nodes) - 1);
                    if (words.size() > 3) {
                        edges.set(Edges.WEIGHT, lines.real(words.get(3)));
                    }
                    found++;
                } else if (!kind.matches("c.*|[%#].*|[ndvx]")) {
                    throw lines.fault(
                            Source.quote(line)
                                    + " is neither the one line \"p edge 4 3\" nor an edge \"e 1 2\" after it: correct the file");
                }
            }
        }
        // Some generators list each edge from both its ends.
        if (nodes < 0 || (found != promised && found != 2 * promised)) {
            throw source.fault(
                    nodes < 0
                            ? "it has no line such as \"p edge 4 3\": add one"
                            : "its header promises " + Words.count(promised, "edge") + " but it holds " + found
                                    + ": copy it again, or correct the header");
        }
        return edges.numbered((int) nodes, List.of(), source.account());
    }

    public static void write(Graph graph, Writer out) throws IOException {
        out.write("p edge " + graph.nodeCount() + " " + graph.edgeCount() + "\n");
        EdgeListWriter.numberedLines(graph, "e ", "", out);
    }
}
