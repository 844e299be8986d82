package org.vicino.component.internal;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vicino.api.server.Refusal;
import org.vicino.iq.Iq;
import org.vicino.iq.PayloadBounds;
import org.vicino.xml.Xml;

/** A top-level element of the stream. Its start tag is read first, so that one with a bad inside can be answered. */
final class Element {
    static final String NAMESPACES = "xmlns='jabber:component:accept' xmlns:stream='http://etherx.jabber.org/streams'";

    private final XMLStreamReader reader;
    private final int length;

    Element(String xml) throws XMLStreamException {
        // The JDK's own parser, whatever else the host offers. Its factory is not thread-safe.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        length = xml.length();
        reader = factory.createXMLStreamReader(new StringReader("<stream " + NAMESPACES + ">" + xml + "</stream>"));
        reader.nextTag();
        reader.nextTag();
    }

    /** Valid until {@link #children} is called. */
    String name() {
        return reader.getLocalName();
    }

    /** Empty if absent. Valid until {@link #children} is called. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (isPlain(i) && reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Reads the rest, or throws a {@link Refusal}. It can be called once. */
    List<Iq.Child> children() {
        PayloadBounds.checkCharacters(length);
        List<Iq.Child> children = new ArrayList<>();
        StringBuilder copies = new StringBuilder();
        try {
            while (reader.next() != XMLStreamConstants.END_ELEMENT) {
                if (reader.isStartElement()) {
                    String name = name();
                    String namespace = namespace();
                    String node = attribute("node");
                    int start = copies.length();
                    copyTo(copies);
                    int end = copies.length();
                    children.add(new Iq.Child(name, namespace, node, () -> copies.substring(start, end)));
                }
            }
        } catch (XMLStreamException e) {
            throw new Refusal(
                    Refusal.Condition.BAD_REQUEST,
                    "The request is not well-formed XML, or has a name of absurd length.");
        }
        return children;
    }

    /** Writes the present element without prefixes, and so without the attributes of other namespaces. */
    private void copyTo(StringBuilder xml) throws XMLStreamException {
        Deque<String> open = new ArrayDeque<>();
        while (true) {
            if (reader.isStartElement()) {
                writeStartTag(xml, !namespace().equals(open.peek()));
                open.push(namespace());
                PayloadBounds.checkDepth(open.size());
            } else if (reader.isEndElement()) {
                xml.append("</").append(name()).append('>');
                open.pop();
            } else if (reader.isCharacters()) {
                xml.append(Xml.escape(reader.getText()));
            }
            PayloadBounds.checkCharacters(xml.length());
            if (open.isEmpty()) {
                return;
            }
            reader.next();
        }
    }

    private void writeStartTag(StringBuilder xml, boolean withNamespace) {
        PayloadBounds.checkAttributes(reader.getAttributeCount() + reader.getNamespaceCount());
        xml.append('<').append(name()).append(withNamespace ? written("xmlns", namespace()) : "");
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (isPlain(i)) {
                xml.append(written(reader.getAttributeLocalName(i), reader.getAttributeValue(i)));
            }
        }
        xml.append('>');
    }

    /** An attribute as it stands in a tag, with the space before it. */
    static String written(String name, String value) {
        return " " + name + "='" + Xml.escape(value) + "'";
    }

    private boolean isPlain(int attribute) {
        return Objects.toString(reader.getAttributeNamespace(attribute), "").isEmpty();
    }

    private String namespace() {
        return Objects.toString(reader.getNamespaceURI(), "");
    }
}
