package org.vicino.client.internal.xmpp;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
import org.jivesoftware.smack.util.StringUtils;
import org.jivesoftware.smack.xml.XmlPullParser;
import org.jivesoftware.smack.xml.XmlPullParserException;

/**
 * A connection that no stanza can break. Smack's own parsing callback is not enough: an IQ with no child, or a deeply
 * nested stanza, ends its reader with an error that it does not catch. So each stanza is first copied off the stream,
 * and parsed apart from it.
 */
final class SturdyConnection extends XMPPTCPConnection {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_LENGTH = 16 << 20;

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

    @Override
    protected void parseAndProcessStanza(XmlPullParser parser)
            throws XmlPullParserException, IOException, InterruptedException {
        String what = "A malformed <" + parser.getName() + "> was ignored: ";
        Head head = Head.of(parser);
        Optional<String> xml = copy(parser);
        if (xml.isEmpty()) {
            dropped.accept(what + "it is too large or too deeply nested.");
            return;
        }
        Stanza stanza;
        try {
            stanza = head.parse(xml.get());
            if (stanza instanceof IQ) {
                StringUtils.requireNotNullNorEmpty(stanza.getStanzaId(), "An IQ needs an id");
            }
        } catch (XmlPullParserException | SmackParsingException | IOException | RuntimeException e) {
            dropped.accept(what + "it lacks a part that XMPP requires, or has a value that XMPP does not allow.");
            return;
        }
        received.accept(stanza, xml.get());
        processStanza(stanza);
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

    /** Reads to the end of the present element, and returns it unless it passes a limit. */
    private static Optional<String> copy(XmlPullParser parser) throws XmlPullParserException, IOException {
        StringBuilder xml = new StringBuilder();
        Deque<String> namespaces = new ArrayDeque<>(List.of(""));
        int depth = 0;
        boolean fits = true;
        boolean justOpened = false;
        for (XmlPullParser.Event event = parser.getEventType(); ; event = parser.next()) {
            if (event == XmlPullParser.Event.END_DOCUMENT) {
                throw new EOFException("The stream ended inside a stanza");
            }
            depth += event == XmlPullParser.Event.START_ELEMENT ? 1 : 0;
            fits &= depth <= MAX_DEPTH && xml.length() <= MAX_LENGTH;
            if (fits) {
                append(parser, xml, namespaces, justOpened);
            }
            justOpened = event == XmlPullParser.Event.START_ELEMENT;
            if (event == XmlPullParser.Event.END_ELEMENT && --depth == 0) {
                return fits ? Optional.of(xml.toString()) : Optional.empty();
            }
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
            case TEXT_CHARACTERS -> xml.append(escaped(parser.getText()));
            default -> {}
        }
    }

    /** Most text is base64, which this returns without copying it. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&apos;");
    }

    private static void attribute(StringBuilder xml, String name, String value) {
        xml.append(' ').append(name).append("='").append(escaped(value)).append('\'');
    }
}
