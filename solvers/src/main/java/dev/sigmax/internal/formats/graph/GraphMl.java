package dev.sigmax.internal.formats.graph;

import dev.sigmax.data.Graph;
import dev.sigmax.internal.formats.stream.Limits;
import dev.sigmax.internal.formats.stream.Source;
import dev.sigmax.internal.formats.stream.Xml;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** GraphML, with the labels that yEd keeps among its drawing's details. Nested graphs are flattened. */
public final class GraphMl {
    private final Source source;
    private final Described graph;
    private final Map<String, String> keyNames = new HashMap<>();
    private final Map<String, String> edgeDefaults = new LinkedHashMap<>();
    private int graphs;

    private GraphMl(Source source) {
        this.source = source;
        this.graph = new Described(source);
    }

    public static Graph read(Source source) throws IOException {
        var reader = new GraphMl(source);
        try (var in = source.open()) {
            Xml.walk(source, in, element -> {
                if (element.getLocalName().equals("key")) {
                    reader.key(element);
                } else if (element.getLocalName().equals("graph")) {
                    if (++reader.graphs > 1) {
                        throw source.fault("it holds several graphs: save each in a file of its own");
                    }
                    reader.graph(element, 1);
                }
            });
        }
        return reader.graph.graph();
    }

    private void key(XMLStreamReader key) throws XMLStreamException {
        String id = Xml.attribute(key, "id");
        String name = Xml.attribute(key, "attr.name").isEmpty() ? id : Xml.attribute(key, "attr.name");
        boolean forEdges = Xml.attribute(key, "for").matches("edge|all|");
        keyNames.put(id, name);
        Xml.children(key, child -> {
            if (child.getLocalName().equals("default") && forEdges) {
                edgeDefaults.put(name, text(child, new HashMap<>()));
            }
        });
    }

    private void graph(XMLStreamReader element, int depth) throws XMLStreamException {
        Limits.requireNesting(source, depth);
        graph.directed(Xml.attribute(element, "edgedefault").equals("directed"));
        Xml.children(element, child -> {
            if (child.getLocalName().equals("node")) {
                String id = required(child, "id");
                graph.node(id, Map.of());
                graph.node(id, data(child, Map.of(), depth));
            } else if (child.getLocalName().equals("edge")) {
                graph.directed(Xml.attribute(child, "directed").equals("true"));
                graph.edge(required(child, "source"), required(child, "target"), data(child, edgeDefaults, depth));
            } else if (child.getLocalName().equals("hyperedge")) {
                throw source.fault(
                        "line " + child.getLocation().getLineNumber(),
                        "a hyperedge is no edge of a graph: replace it by edges");
            }
        });
    }

    private String required(XMLStreamReader element, String name) {
        String value = Xml.attribute(element, name);
        if (value.isEmpty()) {
            throw source.fault(
                    "line " + element.getLocation().getLineNumber(),
                    "the " + element.getLocalName() + " has no " + name + ": add it");
        }
        return value;
    }

    private Map<String, String> data(XMLStreamReader element, Map<String, String> defaults, int depth)
            throws XMLStreamException {
        var attributes = new LinkedHashMap<>(defaults);
        Xml.children(element, child -> {
            if (child.getLocalName().equals("data")) {
                String key = Xml.attribute(child, "key");
                String text = text(child, attributes);
                if (!text.isEmpty()) {
                    attributes.put(keyNames.getOrDefault(key, key), text);
                }
            } else if (child.getLocalName().equals("graph")) {
                graph(child, depth + 1);
            }
        });
        return attributes;
    }

    /** The text of an element, or nothing if it holds a drawing. The label in a drawing goes into the attributes. */
    private static String text(XMLStreamReader element, Map<String, String> attributes) throws XMLStreamException {
        var text = new StringBuilder();
        var label = new StringBuilder();
        boolean drawing = false;
        boolean inLabel = false;
        for (int depth = 1; depth > 0; ) {
            element.next();
            if (element.isStartElement() || element.isEndElement()) {
                depth += element.isStartElement() ? 1 : -1;
                drawing |= element.isStartElement();
                inLabel = element.isStartElement()
                        && element.getLocalName().equals("NodeLabel")
                        && label.toString().isBlank();
            } else if (element.isCharacters() || element.getEventType() == XMLStreamReader.CDATA) {
                (inLabel ? label : text).append(element.getText());
            }
        }
        if (!label.toString().isBlank()) {
            attributes.putIfAbsent("label", label.toString().strip());
        }
        return drawing ? "" : text.toString();
    }

    public static void write(Graph graph, Writer out) throws IOException {
        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        out.write("  <key id=\"label\" for=\"node\" attr.name=\"label\" attr.type=\"string\"/>\n");
        var columns = graph.edgeColumns();
        for (int k = 0; k < columns.size(); k++) {
            out.write("  <key id=\"e" + k + "\" for=\"edge\" attr.name=\"" + Described.escape(columns.get(k))
                    + "\" attr.type=\"double\"/>\n");
        }
        out.write("  <graph edgedefault=\"undirected\">\n");
        for (int i = 0; i < graph.nodeCount(); i++) {
            out.write("    <node id=\"" + i + "\">"
                    + (graph.names().isEmpty()
                            ? ""
                            : "<data key=\"label\">"
                                    + Described.escape(graph.names().get(i)) + "</data>")
                    + "</node>\n");
        }
        var values = Described.valuesOf(graph);
        for (int e = 0; e < graph.edgeCount(); e++) {
            out.write("    <edge source=\"" + graph.source(e) + "\" target=\"" + graph.target(e) + "\">");
            for (var value : values.apply(e).entrySet()) {
                out.write("<data key=\"e" + columns.indexOf(value.getKey()) + "\">" + value.getValue() + "</data>");
            }
            out.write("</edge>\n");
        }
        out.write("  </graph>\n</graphml>\n");
    }
}
