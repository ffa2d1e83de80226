package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.SigmaxException;
import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Himsolt's Graph Modelling Language: nested lists of keys and values. Ids may be numbers of any length, or text. */
public final class Gml {
    private static final Pattern TOKEN =
            Pattern.compile("(?<skip>\\s++|#.*+)|[\\[\\]]|\"(?:\\\\\"(?![ \\t]*+[\\n\\]])|[^\"])*+\"|[^\\s\\[\\]\"]++");

    private final Source source;
    private final Tokens tokens;
    private final Described graph;

    private Gml(Source source) throws IOException {
        this.source = source;
        this.tokens = new Tokens(source, TOKEN);
        this.graph = new Described(source);
    }

    public static Graph read(Source source) throws IOException {
        var reader = new Gml(source);
        boolean found = false;
        while (!reader.tokens.peek().isEmpty()) {
            if (reader.tokens.take().equalsIgnoreCase("graph") && reader.tokens.takeIf("[")) {
                if (found) {
                    throw source.fault("it holds several graphs: save each in a file of its own");
                }
                found = true;
                reader.graph();
            } else if (reader.tokens.takeIf("[")) {
                reader.attributes(1);
            }
        }
        return reader.graph.graph();
    }

    private void graph() {
        while (!tokens.closes("[", "]")) {
            String key = tokens.take();
            if (!tokens.takeIf("[")) {
                graph.directed(value().equals("1") && key.equals("directed"));
                continue;
            }
            var attributes = attributes(2);
            if (key.equalsIgnoreCase("node")) {
                graph.node(remove(attributes, "id", key), attributes);
            } else if (key.equalsIgnoreCase("edge")) {
                attributes.remove("id");
                graph.edge(remove(attributes, "source", key), remove(attributes, "target", key), attributes);
            }
        }
    }

    private String remove(Map<String, String> attributes, String key, String owner) {
        String value = attributes.remove(key);
        if (value == null) {
            throw tokens.fault("the " + owner + " before this has no " + key + ": add it");
        }
        return value;
    }

    /** The plain values of a list whose bracket was just opened. The lists inside it are passed over. */
    private Map<String, String> attributes(int depth) {
        Limits.requireNesting(source, depth);
        var attributes = new LinkedHashMap<String, String>();
        while (!tokens.closes("[", "]")) {
            String key = tokens.take();
            if (tokens.takeIf("[")) {
                attributes(depth + 1);
            } else {
                attributes.putIfAbsent(key, value());
            }
        }
        return attributes;
    }

    private String value() {
        if (tokens.peek().equals("]")) {
            throw tokens.unexpected("a value");
        }
        String token = tokens.take();
        return token.startsWith("\"")
                ? Described.unescape(token.substring(1, token.length() - 1).replace("\\\"", "\""))
                : token;
    }

    public static void write(Graph graph, Path path, Writer out) throws IOException {
        for (String column : graph.edgeColumns()) {
            if (!column.matches("(?!(id|source|target)$)[A-Za-z]\\w*")) {
                throw new SigmaxException("Cannot write " + path + ": GML takes no attribute named "
                        + Source.quote(column) + ", so use .graphml or .csv.");
            }
        }
        out.write("graph [\n  directed 0\n");
        for (int i = 0; i < graph.nodeCount(); i++) {
            out.write("  node [ id " + i
                    + (graph.names().isEmpty()
                            ? ""
                            : " label \"" + Described.escape(graph.names().get(i)) + "\"") + " ]\n");
        }
        var values = Described.valuesOf(graph);
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write("  edge [ source " + graph.source(e) + " target " + graph.target(e));
            for (var value : values.apply(e).entrySet()) {
                out.write(" " + value.getKey() + " " + value.getValue());
            }
            out.write(" ]\n");
        }
        out.write("]\n");
    }
}
