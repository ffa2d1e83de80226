package dev.sigmax.internal.formats.graph;

import dev.sigmax.data.EdgeLabels;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.internal.formats.stream.MissingCodes;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/** A graph as GraphML, GML and DOT describe it: nodes by id, and attributes as text. */
final class Described {
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|\\p{Alpha}\\p{Alnum}{1,7});");

    private final Source source;
    private final Edges edges = new Edges();
    private final MissingCodes codes;
    private final Map<String, String> labels = new HashMap<>();

    Described(Source source) {
        this.source = source;
        this.codes = new MissingCodes(source.options());
    }

    void directed(boolean directed) {
        source.account().add(directed ? "directions ignored" : "");
    }

    void node(String id, Map<String, String> attributes) {
        edges.node(id);
        String label = attributes.getOrDefault("label", attributes.getOrDefault("Label", attributes.get("name")));
        if (label != null) {
            labels.put(id, label);
        }
    }

    void edge(String from, String to, Map<String, String> attributes) {
        edges.add(edges.node(from), edges.node(to));
        attributes.forEach((name, text) -> {
            var value = text.isBlank() || source.options().missing().contains(text)
                    ? Double.valueOf(Double.NaN)
                    : text.contains(",") ? null : Numerals.parse(text.strip(), '.');
            if (value == null) {
                edges.spoil(
                        name,
                        "the edge " + EdgeLabels.of(from, to) + " has " + Source.quote(text)
                                + " there, which is not a number");
            } else {
                edges.set(name, codes.decode(value));
            }
        });
    }

    Graph graph() {
        var graph = edges.named(source.account());
        if (graph.nodeCount() == 0) {
            throw source.fault("it describes no nodes: check the file");
        }
        var names = IntStream.range(0, graph.nodeCount())
                .mapToObj(i -> Labels.name(graph.names(), i))
                .map(id -> labels.getOrDefault(id, id))
                .toList();
        // Labels are only captions, so they name the nodes only where they tell them apart.
        return labels.isEmpty() || Set.copyOf(names).size() < names.size() ? graph : graph.withNames(names);
    }

    /** Text without the entities by which GML and DOT write what is not ASCII, as HTML does. */
    static String unescape(String text) {
        return ENTITY.matcher(text)
                .replaceAll(entity -> Matcher.quoteReplacement(StringEscapeUtils.unescapeHtml4(entity.group())));
    }

    /** Text as ASCII that is safe between quotes in all three formats. */
    static String escape(String text) {
        return text.codePoints()
                .mapToObj(c -> c < ' ' || c > '~' || "\"&\\<>".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining());
    }

    /** Each edge's values as text, by the names of their columns. Missing ones are left out. */
    static IntFunction<Map<String, String>> valuesOf(Graph graph) {
        var columns = graph.edgeColumns().stream().map(graph::edgeValues).toList();
        return edge -> {
            var values = new LinkedHashMap<String, String>();
            for (var column : columns) {
                double value = column.get(edge);
                if (!Double.isNaN(value)) {
                    values.put(
                            column.columnLabels().get(0), Double.toString(value).replace("Infinity", "INF"));
                }
            }
            return values;
        };
    }
}
