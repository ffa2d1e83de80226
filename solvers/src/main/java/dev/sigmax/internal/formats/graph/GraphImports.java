package dev.sigmax.internal.formats.graph;

import dev.sigmax.base.Words;
import dev.sigmax.data.Graph;
import dev.sigmax.data.Labels;
import dev.sigmax.internal.formats.stream.Account;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Lines;
import dev.sigmax.internal.formats.stream.Numerals;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.stream.Xml;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.Triple;
import org.jgrapht.nio.EventDrivenImporter;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dimacs.DIMACSEventDrivenImporter;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;

/** Graphs in GraphML, GML, DOT and DIMACS, parsed by JGraphT; and JGraphT's own. */
public final class GraphImports {
    private static final Pattern ENTITY = Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,6}|amp|quot|lt|gt);");
    private static final Map<String, String> NAMED_ENTITIES = Map.of("amp", "&", "quot", "\"", "lt", "<", "gt", ">");

    private final Source source;
    private final Edges edges = new Edges();
    private final Map<String, String> labels = new HashMap<>();

    private GraphImports(Source source) {
        this.source = source;
    }

    /** A JGraphT graph, its nodes named by their {@code toString}. */
    public static <V, E> Graph of(org.jgrapht.Graph<V, E> graph) {
        var places = new HashMap<V, Integer>();
        graph.vertexSet().forEach(vertex -> places.put(vertex, places.size()));
        var edges = new Edges();
        for (E edge : graph.edgeSet()) {
            edges.add(
                    Objects.requireNonNull(places.get(graph.getEdgeSource(edge))),
                    Objects.requireNonNull(places.get(graph.getEdgeTarget(edge))));
            edges.noteWeight(graph.getEdgeWeight(edge));
        }
        var account = new Account();
        account.add(graph.getType().isUndirected() ? "" : "directions ignored");
        return account.on(edges.numbered(places.size(), account)
                .withNames(graph.vertexSet().stream().map(String::valueOf).toList()));
    }

    public static Graph graphMl(Source source) throws IOException {
        try (var in = source.open()) {
            Xml.walk(
                    source,
                    in,
                    element -> source.account()
                            .add(
                                    "directed".equals(element.getAttributeValue(null, "edgedefault"))
                                            ? "directions ignored"
                                            : ""));
        }
        var importer = new GraphMLEventDrivenImporter();
        // Editors add elements of their own, and validation would fetch the schemas that a file names.
        importer.setSchemaValidation(false);
        return new GraphImports(source)
                .read(importer, text(source), Triple::getFirst, Triple::getSecond, label -> label);
    }

    public static Graph gml(Source source) throws IOException {
        String text = requireBalance(source, text(source), '[', ']');
        source.account()
                .add(Pattern.compile("\\bdirected\\s+1\\b").matcher(text).find() ? "directions ignored" : "");
        return new GraphImports(source)
                .read(new GmlEventDrivenImporter(), text, Triple::getFirst, Triple::getSecond, GraphImports::unescape);
    }

    public static Graph dot(Source source) throws IOException {
        String text = requireBalance(source, text(source), '{', '}');
        source.account()
                .add(
                        Pattern.compile("(?im)^\\s*+(strict\\s+)?digraph\\b")
                                        .matcher(text)
                                        .find()
                                ? "directions ignored"
                                : "");
        return new GraphImports(source)
                .read(
                        new DOTEventDrivenImporter(),
                        text,
                        pair -> pair.getFirst(),
                        pair -> pair.getSecond(),
                        label -> label);
    }

    public static Graph dimacs(Source source) throws IOException {
        long nodes = -1;
        long promised = 0;
        long found = 0;
        var text = new StringBuilder();
        // The importer checks neither the counts nor the nodes' range, and its messages name no line.
        try (var lines = new Lines(source)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                var words = Lines.words(line, "");
                String kind = words.isEmpty() ? "c" : words.get(0);
                if (kind.equals("p") && words.size() == 4 && nodes < 0) {
                    nodes = lines.whole(words.get(2), "the number of nodes", 0, Limits.SIDE);
                    promised = lines.whole(words.get(3), "the number of edges", 0, Integer.MAX_VALUE);
                } else if (kind.matches("[ea]") && words.size() > 2 && nodes >= 0) {
                    lines.whole(words.get(1), "the node", 1, nodes);
                    lines.whole(words.get(2), "the node", 1, nodes);
                    found++;
                } else if (kind.matches("c.*|[%#].*|[ndvx]")) {
                    continue;
                } else {
                    throw lines.fault(
                            Source.quote(line)
                                    + " is neither the one line \"p edge 4 3\" nor an edge \"e 1 2\" after it: correct the file");
                }
                text.append(String.join(" ", words)).append('\n');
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
        var edges = new Edges();
        var importer = new DIMACSEventDrivenImporter().renumberVertices(false).zeroBasedNumbering(true);
        importer.addEdgeConsumer(edge -> {
            edges.add(edge.getFirst(), edge.getSecond());
            edges.noteWeight(Objects.requireNonNullElse(edge.getThird(), 1.0));
        });
        importer.importInput(new StringReader(text.toString()));
        return edges.numbered((int) nodes, source.account());
    }

    private <V, E> Graph read(
            EventDrivenImporter<V, E> importer,
            String text,
            Function<E, V> from,
            Function<E, V> to,
            UnaryOperator<String> decode) {
        importer.addVertexConsumer(vertex -> edges.node(vertex.toString()));
        importer.addVertexAttributeConsumer((key, value) -> {
            if (key.getSecond().equals("label")
                    || (key.getSecond().equals("name")
                            && !labels.containsKey(key.getFirst().toString()))) {
                labels.put(key.getFirst().toString(), decode.apply(value.getValue()));
            }
        });
        importer.addEdgeConsumer(edge -> edges.add(
                edges.node(from.apply(edge).toString()),
                edges.node(to.apply(edge).toString())));
        importer.addEdgeAttributeConsumer((key, value) -> {
            if (key.getSecond().matches("(?i)weight|value")) {
                edges.noteWeight(Objects.requireNonNullElse(Numerals.parse(value.getValue(), '.'), 1.0));
            }
        });
        try {
            importer.importInput(new StringReader(text));
        } catch (ImportException e) {
            throw source.fault(
                    "it does not parse ("
                            + Source.quote(String.valueOf(e.getMessage()).replaceFirst("^Failed[^:]*: ", ""))
                            + "): correct it there",
                    e);
        }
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

    private static String text(Source source) throws IOException {
        var text = new StringBuilder();
        try (var lines = new Lines(source)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                text.append(line).append('\n');
            }
        }
        return text.toString();
    }

    /** Refuses brackets that nest too deeply for a recursive parser, or that never close. */
    private static String requireBalance(Source source, String text, char open, char close) {
        int depth = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"') {
                do {
                    at += text.charAt(at) == '\\' ? 2 : 1;
                } while (at < text.length() && text.charAt(at) != '"');
            } else if (c == '#' || text.startsWith("//", at) || text.startsWith("/*", at)) {
                int end = text.indexOf(text.startsWith("/*", at) ? "*/" : "\n", at);
                at = end < 0 ? text.length() : end;
            } else {
                depth += c == open ? 1 : c == close ? -1 : 0;
                Limits.requireNesting(source, depth);
            }
        }
        if (depth > 0) {
            throw source.fault("a " + open + " is never closed, so it was cut short: copy or save it again");
        }
        return text;
    }

    /** GML writes what is not ASCII as HTML does. */
    private static String unescape(String label) {
        return ENTITY.matcher(label).replaceAll(entity -> {
            String name = entity.group(1);
            return Matcher.quoteReplacement(
                    name.startsWith("#")
                            ? Character.toString(
                                    name.startsWith("#x")
                                            ? Integer.parseInt(name.substring(2), 16)
                                            : Integer.parseInt(name.substring(1)))
                            : NAMED_ENTITIES.getOrDefault(name, ""));
        });
    }
}
