package org.vicino.openfire;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.dom4j.Attribute;
import org.dom4j.DocumentException;
import org.dom4j.Element;
import org.dom4j.Node;
import org.dom4j.io.SAXReader;
import org.vicino.iq.PayloadBounds;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Turns the child of an IQ into text and back. */
final class Payloads {
    /** The JDK's own parser, whatever others Openfire's class path offers. */
    private final SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();

    /** Making a parser costs more than reading a reply. There are as many as threads that reply at once. */
    private final Queue<XMLReader> idle = new ConcurrentLinkedQueue<>();

    Payloads() {
        parsers.setNamespaceAware(true);
        try {
            parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The JDK's parser has this feature", e);
        }
    }

    /** Measures the payload level by level first, since dom4j writes by recursion. */
    String write(Element payload) {
        long characters = 0;
        List<Element> level = List.of(payload);
        for (int depth = 1; !level.isEmpty(); depth++) {
            PayloadBounds.checkDepth(depth);
            List<Element> next = new ArrayList<>();
            for (Element element : level) {
                characters += ownLength(element);
                PayloadBounds.checkCharacters(characters);
                next.addAll(element.elements());
            }
            level = next;
        }
        return payload.asXML();
    }

    /** Counts a namespace at each use, since one that the stanza declared once may be written out every time. */
    private static long ownLength(Element element) {
        PayloadBounds.checkAttributes(
                element.attributeCount() + element.declaredNamespaces().size());
        long length =
                (long) element.getName().length() + element.getNamespaceURI().length();
        for (Attribute attribute : element.attributes()) {
            length += attribute.getName().length() + attribute.getNamespaceURI().length();
            length += attribute.getValue().length();
        }
        for (Node node : element.content()) {
            length += node instanceof Element ? 0 : node.getText().length();
        }
        return length;
    }

    Element read(String xml) {
        try {
            XMLReader parser = idle.poll();
            SAXReader reader = new SAXReader(parser == null ? newParser() : parser);
            reader.setMergeAdjacentText(true);
            Element root = reader.read(new StringReader(xml)).getRootElement();
            idle.add(reader.getXMLReader());
            root.detach();
            // dom4j counts the declaration as content, and writes the namespace of an element without it too.
            root.remove(root.getNamespace());
            return root;
        } catch (DocumentException | ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The service provider's answer is not XML", e);
        }
    }

    private synchronized XMLReader newParser() throws ParserConfigurationException, SAXException {
        return parsers.newSAXParser().getXMLReader();
    }
}
