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
}
