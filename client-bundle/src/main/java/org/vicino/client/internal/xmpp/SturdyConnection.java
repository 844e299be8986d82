package org.vicino.client.internal.xmpp;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.packet.ErrorIQ;
import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.IqData;
import org.jivesoftware.smack.packet.Stanza;
import org.jivesoftware.smack.packet.StanzaBuilder;
import org.jivesoftware.smack.parsing.SmackParsingException;
import org.jivesoftware.smack.tcp.XMPPTCPConnection;
import org.jivesoftware.smack.tcp.XMPPTCPConnectionConfiguration;
import org.jivesoftware.smack.util.PacketParserUtils;
import org.jivesoftware.smack.util.StringUtils;
import org.jivesoftware.smack.xml.XmlPullParser;
import org.jivesoftware.smack.xml.XmlPullParserException;
import org.vicino.xml.Framer;
import org.vicino.xml.Xml;

/**
 * A connection that no stanza can break. Smack's own parsing callback is not enough: an IQ with no child, or a stanza
 * past a limit of the JDK's parser, ends its reader for good. So each stanza is cut from the stream as text, and gets a
 * parser of its own.
 */
final class SturdyConnection extends XMPPTCPConnection {
    private static final int MAX_DEPTH = 32;

    /** The parser has no limit on prefixes, and its time grows with the square of their number. */
    private static final int MAX_PREFIXES = 1000;

    /** A reply repeats the id, and escaping can make it six times as long: more than the server would take. */
    private static final int MAX_ID_LENGTH = 1024;

    private final BiConsumer<Stanza, String> received;
    private final Consumer<String> dropped;

    /**
     * @param received sees each stanza with its XML
     * @param dropped hears why a stanza was ignored
     */
    SturdyConnection(
            XMPPTCPConnectionConfiguration configuration,
            BiConsumer<Stanza, String> received,
            Consumer<String> dropped) {
        super(configuration);
        this.received = received;
        this.dropped = dropped;
        // A resumed stream would send the updates of an outage late.
        setUseStreamManagement(false);
        setUseStreamManagementResumption(false);
    }

    /** Smack calls this each time that it has made a reader, before it reads. */
    @Override
    protected void initDebugger() {
        super.initDebugger();
        reader = new StanzaFilter(reader, this::receive);
    }

    private void receive(String header, String text) throws InterruptedException {
        String what = "A malformed <" + Framer.name(text) + "> was ignored: ";
        Head head;
        String xml;
        try {
            checkSize(text.split("xmlns:", MAX_PREFIXES + 1).length <= MAX_PREFIXES);
            XmlPullParser parser = PacketParserUtils.getParserFor(header + text);
            parser.next();
            head = Head.of(parser);
            xml = copy(parser);
        } catch (XmlPullParserException | IOException | RuntimeException e) {
            dropped.accept(what + "it is too large, too deeply nested, or not XML that Java reads.");
            return;
        }
        Stanza stanza;
        try {
            stanza = head.parse(xml);
            if (stanza instanceof IQ) {
                String id = StringUtils.requireNotNullNorEmpty(stanza.getStanzaId(), "An IQ needs an id");
                checkSize(id.length() <= MAX_ID_LENGTH);
            }
        } catch (XmlPullParserException | SmackParsingException | IOException | RuntimeException e) {
            dropped.accept(what + "it lacks a part that XMPP requires, or has a value that is not allowed.");
            return;
        }
        received.accept(stanza, xml);
        processStanza(stanza);
    }

    private static void checkSize(boolean fits) throws XmlPullParserException {
        if (!fits) {
            throw new XmlPullParserException("The stanza passes a limit");
        }
    }

    @Override
    protected void sendStanzaInternal(Stanza stanza) throws SmackException.NotConnectedException, InterruptedException {
        super.sendStanzaInternal(withoutEcho(stanza));
    }

    /**
     * Smack echoes a request in the error that it replies with, and cannot write back all that it can read: the result is
     * malformed XML, or the end of its writer. Anyone can send such a request, and Openfire 5 sends one to every client.
     */
    static Stanza withoutEcho(Stanza stanza) {
        if (!(stanza instanceof ErrorIQ error)) {
            return stanza;
        }
        // The builder that takes no IqData would make "error" the default type of every later IQ.
        IqData data = StanzaBuilder.buildIqData(error.getStanzaId())
                .ofType(IQ.Type.error)
                .to(error.getTo());
        return ErrorIQ.builder(error.getError(), data).build();
    }

    /** Writes the present element without prefixes, and with the namespace that it inherits. */
    private static String copy(XmlPullParser parser) throws XmlPullParserException, IOException {
        StringBuilder xml = new StringBuilder();
        Deque<String> namespaces = new ArrayDeque<>(List.of(""));
        boolean justOpened = false;
        while (true) {
            append(parser, xml, namespaces, justOpened);
            int depth = namespaces.size() - 1;
            checkSize(depth <= MAX_DEPTH && xml.length() <= StanzaFilter.MAX_LENGTH);
            if (depth == 0) {
                return xml.toString();
            }
            justOpened = parser.getEventType() == XmlPullParser.Event.START_ELEMENT;
            parser.next();
        }
    }

    private static void append(XmlPullParser parser, StringBuilder xml, Deque<String> namespaces, boolean justOpened)
            throws XmlPullParserException {
        switch (parser.getEventType()) {
            case START_ELEMENT -> {
                String namespace = Objects.requireNonNullElse(parser.getNamespace(), "");
                xml.append('<').append(parser.getName());
                if (!namespace.equals(namespaces.peek())) {
                    attribute(xml, "xmlns", namespace);
                }
                namespaces.push(namespace);
                for (int i = 0; i < parser.getAttributeCount(); i++) {
                    String prefix = Objects.requireNonNullElse(parser.getAttributePrefix(i), "");
                    if (prefix.isEmpty() || prefix.equals("xml")) {
                        String name = (prefix.isEmpty() ? "" : "xml:") + parser.getAttributeName(i);
                        attribute(xml, name, parser.getAttributeValue(i));
                    }
                }
                xml.append('>');
            }
            case END_ELEMENT -> {
                namespaces.pop();
                if (justOpened) {
                    xml.insert(xml.length() - 1, '/');
                } else {
                    xml.append("</").append(parser.getName()).append('>');
                }
            }
            case TEXT_CHARACTERS -> xml.append(Xml.escape(parser.getText()));
            default -> {}
        }
    }

    private static void attribute(StringBuilder xml, String name, String value) {
        xml.append(' ').append(name).append("='").append(Xml.escape(value)).append('\'');
    }
}
