package dev.sigmax.internal.formats.graph;

import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Graphviz's DOT language, with subgraphs, ports, default attributes and the output of its layout programs. */
public final class Dot {
    private static final Pattern TOKEN = Pattern.compile(
            "(?<skip>\\s++|#.*+|//.*+|/\\*(?s:.*?)\\*/)|--|->|[{}\\[\\];,=:+<]|\"(?:\\\\(?s:.)|[^\"\\\\])*+\"|-?[\\w.[^\\x00-\\x7F]]++(?:(?<=\\d[eE])[-+]\\d++)?");
    private static final Pattern PUNCTUATION = Pattern.compile("|--|->|[{}\\[\\];,=:+]");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)", Pattern.DOTALL);

    private final Source source;
    private final Tokens tokens;
    private final Described graph;

    private Dot(Source source) throws IOException {
        this.source = source;
        this.tokens = new Tokens(source, TOKEN);
        this.graph = new Described(source);
    }

    public static Graph read(Source source) throws IOException {
        var reader = new Dot(source);
        var tokens = reader.tokens;
        tokens.takeIf("strict");
        reader.graph.directed(tokens.peek().equalsIgnoreCase("digraph"));
        if (!tokens.takeIf("graph") && !tokens.takeIf("digraph")) {
            throw tokens.unexpected("\"graph\" or \"digraph\"");
        }
        reader.block(Map.of(), 1);
        tokens.takeIf(";");
        if (!tokens.peek().isEmpty()) {
            throw tokens.fault("more follows the graph's last bracket: save each graph in a file of its own");
        }
        return reader.graph.graph();
    }

    /** Reads an optional name and the statements in braces, and returns the nodes that they mention. */
    private Set<String> block(Map<String, String> outerDefaults, int depth) {
        Limits.requireNesting(source, depth);
        if (!tokens.peek().equals("{")) {
            id();
        }
        if (!tokens.takeIf("{")) {
            throw tokens.unexpected("a {");
        }
        var defaults = new LinkedHashMap<>(outerDefaults);
        var nodes = new LinkedHashSet<String>();
        while (!tokens.closes("{", "}")) {
            if (tokens.takeIf("edge")) {
                defaults.putAll(attributes());
            } else if (tokens.takeIf("node") || tokens.takeIf("graph")) {
                attributes();
            } else if (!tokens.takeIf(";")) {
                nodes.addAll(statement(defaults, depth));
            }
        }
        return nodes;
    }

    /** A setting, some nodes, or a chain of edges. Returns the nodes that it mentions. */
    private List<String> statement(Map<String, String> defaults, int depth) {
        var chain = new ArrayList<Collection<String>>();
        do {
            chain.add(ends(defaults, depth));
        } while (tokens.takeIf("--") || tokens.takeIf("->"));
        var own = attributes();
        if (chain.size() == 1) {
            for (String node : chain.get(0)) {
                String label = own.get("label");
                graph.node(node, label == null ? Map.of() : Map.of("label", caption(label, node)));
            }
        }
        var all = new LinkedHashMap<>(defaults);
        all.putAll(own);
        for (int k = 1; k < chain.size(); k++) {
            for (String from : chain.get(k - 1)) {
                for (String to : chain.get(k)) {
                    graph.edge(from, to, all);
                }
            }
        }
        return chain.stream().flatMap(Collection::stream).toList();
    }

    /** The nodes of a subgraph or of a list. A setting of the graph gives none. */
    private Collection<String> ends(Map<String, String> defaults, int depth) {
        if (tokens.takeIf("subgraph") || tokens.peek().equals("{")) {
            return block(defaults, depth + 1);
        }
        var nodes = new ArrayList<String>();
        do {
            String id = id();
            if (tokens.takeIf("=")) {
                id();
                tokens.takeIf(",");
                return nodes;
            }
            while (tokens.takeIf(":")) {
                id();
            }
            graph.node(id, Map.of());
            nodes.add(id);
        } while (tokens.takeIf(","));
        return nodes;
    }

    private Map<String, String> attributes() {
        var attributes = new LinkedHashMap<String, String>();
        while (tokens.takeIf("[")) {
            while (!tokens.closes("[", "]")) {
                if (!tokens.takeIf(",") && !tokens.takeIf(";")) {
                    attributes.put(Described.unescape(id()), tokens.takeIf("=") ? id() : "true");
                }
            }
        }
        return attributes;
    }

    private String id() {
        if (tokens.peek().equals("<")) {
            return tokens.takeMarkup()
                    .replaceAll("<[^>]*>", " ")
                    .replaceAll("\\s+", " ")
                    .strip();
        }
        if (PUNCTUATION.matcher(tokens.peek()).matches()) {
            throw tokens.unexpected("a name");
        }
        var id = new StringBuilder();
        do {
            String token = tokens.take();
            id.append(
                    token.startsWith("\"")
                            ? ESCAPE.matcher(token.substring(1, token.length() - 1))
                                    .replaceAll(escape -> switch (escape.group(1)) {
                                        case "\n" -> "";
                                        case "\"" -> "\"";
                                        default -> "$0";
                                    })
                            : token);
        } while (tokens.takeIf("+"));
        return id.toString();
    }

    /** A label as it is drawn. In it, \N stands for the node's id. */
    private static String caption(String label, String id) {
        return Described.unescape(ESCAPE.matcher(label).replaceAll(escape -> switch (escape.group(1)) {
            case "N" -> Matcher.quoteReplacement(id);
            case "n", "l", "r" -> " ";
            default -> "$1";
        }));
    }

    public static void write(Graph graph, Writer out) throws IOException {
        out.write("strict graph G {\n");
        for (int i = 0; i < graph.nodeCount(); i++) {
            out.write("  " + i
                    + (graph.names().isEmpty()
                            ? ""
                            : " [label=\"" + Described.escape(graph.names().get(i)) + "\"]") + ";\n");
        }
        var values = Described.valuesOf(graph);
        for (int e = 0; e < graph.edgeCount(); e++) {
            String attributes = values.apply(e).entrySet().stream()
                    .map(value -> '"' + Described.escape(value.getKey()) + "\"=\"" + value.getValue() + '"')
                    .collect(Collectors.joining(", "));
            out.write("  " + graph.source(e) + " -- " + graph.target(e)
                    + (attributes.isEmpty() ? "" : " [" + attributes + "]") + ";\n");
        }
        out.write("}\n");
    }
}
