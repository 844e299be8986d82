package org.vicino.openfire;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.dom4j.Attribute;
import org.dom4j.DocumentException;
import org.dom4j.Element;
import org.dom4j.Node;
import org.dom4j.io.SAXReader;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Refusal.Condition;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * Turns the child of an IQ into text and back. The bounds lie far above any real request, and only keep the work on
 * Openfire's I/O thread small: the service provider has the limits of the protocol.
 */
final class Payloads {
    static final int MAX_DEPTH = 32;
    static final int MAX_ATTRIBUTES = 64;
    static final int MAX_CHARACTERS = 4 << 20;

    /** The JDK's own parser, whatever others Openfire's class path offers. */
    private final SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();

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
            check(depth, MAX_DEPTH, "levels of elements");
            List<Element> next = new ArrayList<>();
            for (Element element : level) {
                characters += ownLength(element);
                check(characters, MAX_CHARACTERS, "characters");
                next.addAll(element.elements());
            }
            level = next;
        }
        return payload.asXML();
    }

    /** Counts a namespace at each use, since one that the stanza declared once may be written out every time. */
    private static long ownLength(Element element) {
        check(
                element.attributeCount() + element.declaredNamespaces().size(),
                MAX_ATTRIBUTES,
                "attributes in an element");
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

    private static void check(long amount, int most, String what) {
        if (amount > most) {
            throw new Refusal(Condition.NOT_ACCEPTABLE, "The request has more than " + most + " " + what + ".");
        }
    }

    Element read(String xml) {
        try {
            SAXReader reader = new SAXReader(newParser());
            reader.setMergeAdjacentText(true);
            Element root = reader.read(new StringReader(xml)).getRootElement();
            root.detach();
            return root;
        } catch (DocumentException | ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("The service provider's answer is not XML", e);
        }
    }

    private synchronized XMLReader newParser() throws ParserConfigurationException, SAXException {
        return parsers.newSAXParser().getXMLReader();
    }
}
