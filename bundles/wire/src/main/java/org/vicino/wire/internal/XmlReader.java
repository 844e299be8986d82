package org.vicino.wire.internal;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.vicino.api.server.Refusal;

/** Parses a payload without recursion or entities. Elements of other namespaces are left out. */
public final class XmlReader {
    static final int MAX_DEPTH = 8;

    private static final int MAX_QUOTED = 60;

    private XmlReader() {}

    public static Node read(String xml, String namespace) {
        // The JDK's own parser, whatever else the host has on its class path. Its factory is not thread-safe.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (xml.contains("<!DOCTYPE")) {
            throw new Refusal(Refusal.Condition.BAD_REQUEST, "A payload may not have a document type.");
        }
        try {
            return read(factory.createXMLStreamReader(new StringReader(xml)), namespace);
        } catch (XMLStreamException e) {
            throw new Refusal(Refusal.Condition.BAD_REQUEST, "The payload is not well-formed XML.");
        }
    }

    private static Node read(XMLStreamReader reader, String namespace) throws XMLStreamException {
        Node document = new Node("");
        Deque<Node> open = new ArrayDeque<>(List.of(document));
        while (reader.hasNext()) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    if (open.size() > MAX_DEPTH) {
                        throw new Refusal(
                                Refusal.Condition.NOT_ACCEPTABLE,
                                "The payload passes the limit of " + MAX_DEPTH + " nested elements.");
                    }
                    Node node = element(reader);
                    if (namespace.equals(reader.getNamespaceURI())) {
                        open.element().withChild(node);
                    }
                    open.push(node);
                }
                case XMLStreamConstants.END_ELEMENT -> open.pop();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.element().withText(reader.getText());
                default -> {}
            }
        }
        return document.children().stream()
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        Refusal.Condition.FEATURE_NOT_IMPLEMENTED,
                        "The payload is not in the namespace " + namespace + "."));
    }

    private static Node element(XMLStreamReader reader) {
        // No name of ours is this long, and names are quoted in errors.
        String name = reader.getLocalName();
        Node node = new Node(name.substring(0, Math.min(name.length(), MAX_QUOTED)));
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            String attributeNamespace = reader.getAttributeNamespace(i);
            if (attributeNamespace == null || attributeNamespace.isEmpty()) {
                node.with(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
            }
        }
        return node;
    }
}
