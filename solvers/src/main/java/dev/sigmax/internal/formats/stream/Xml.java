package dev.sigmax.internal.formats.stream;

import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks an XML document that may neither declare entities, which could reach other files, nor nest without end. */
public final class Xml {
    /** Sees each element as it opens. It may read the element's text, which also closes it. */
    @FunctionalInterface
    public interface Visitor {
        void visit(XMLStreamReader element) throws XMLStreamException;
    }

    private Xml() {}

    public static void walk(Source source, InputStream in, Visitor visitor) {
        var factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            var reader = factory.createXMLStreamReader(in);
            for (int depth = 0; reader.hasNext(); ) {
                if (reader.next() == XMLStreamConstants.DTD) {
                    throw source.fault("it has a DOCTYPE, which is never loaded: remove that declaration");
                }
                if (reader.isStartElement()) {
                    Limits.requireNesting(source, ++depth);
                    visitor.visit(reader);
                }
                depth -= reader.isEndElement() ? 1 : 0;
            }
        } catch (XMLStreamException e) {
            throw source.fault(
                    "its XML is damaged (" + String.valueOf(e.getMessage()).replaceAll("\\s+", " ")
                            + "): save it again",
                    e);
        }
    }

    /** Visits the children of an element, skipping whatever of each the visitor leaves unread, and closes the element. */
    public static void children(XMLStreamReader element, Visitor visitor) throws XMLStreamException {
        while (element.next() != XMLStreamConstants.END_ELEMENT) {
            if (element.isStartElement()) {
                visitor.visit(element);
                for (int depth = element.isStartElement() ? 1 : 0; depth > 0; ) {
                    element.next();
                    depth += element.isStartElement() ? 1 : element.isEndElement() ? -1 : 0;
                }
            }
        }
    }

    /** An attribute in any namespace, or the empty text. */
    public static String attribute(XMLStreamReader element, String name) {
        for (int k = 0; k < element.getAttributeCount(); k++) {
            if (element.getAttributeLocalName(k).equals(name)) {
                return element.getAttributeValue(k);
            }
        }
        return "";
    }
}
