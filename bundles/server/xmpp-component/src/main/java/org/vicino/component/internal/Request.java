package org.vicino.component.internal;

import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import org.vicino.api.server.Refusal;
import org.vicino.iq.Iq;
import org.vicino.iq.Replies;
import org.vicino.xml.Xml;

/** An IQ request, and its replies as text. A server drops a component for one bad stanza, so no reply may be bad. */
record Request(Element element, boolean isGet, String id, String from, String to) implements Replies<String> {
    /** A reply repeats the id, and escaping can make it six times as long: more than the server would take. */
    static final int MAX_ID_LENGTH = 1024;

    private static final String ERRORS = " xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'";

    /** Empty if the stanza is not a request, or cannot be answered. */
    static Optional<Request> of(Element stanza, String ownAddress) {
        String type = stanza.attribute("type");
        String id = stanza.attribute("id");
        String from = stanza.attribute("from");
        String to = stanza.attribute("to");
        boolean isRequest = stanza.name().equals("iq") && (type.equals("get") || type.equals("set"));
        if (!isRequest || from.isEmpty() || id.isEmpty() || id.length() > MAX_ID_LENGTH) {
            return Optional.empty();
        }
        boolean isOwn = bare(to).equals(ownAddress) || bare(to).endsWith("@" + ownAddress);
        return Optional.of(new Request(stanza, type.equals("get"), id, from, isOwn ? to : ownAddress));
    }

    Iq read() {
        return new Iq(isGet, bare(from), element.children());
    }

    @Override
    public String empty() {
        return reply("result", "");
    }

    @Override
    public String result(String child) {
        String reply = reply("result", child);
        try {
            if (new Element(reply).children().size() == 1) {
                return reply;
            }
        } catch (XMLStreamException | Refusal e) {
            throw new IllegalStateException("The service provider's answer is not XML", e);
        }
        throw new IllegalStateException("The service provider's answer is not one element");
    }

    @Override
    public String notice(String client, String child) {
        String service = bare(to).substring(bare(to).indexOf('@') + 1);
        return "<iq type='set' id='changed'" + Element.written("from", service) + Element.written("to", client) + ">"
                + child + "</iq>";
    }

    @Override
    public String error(String condition, String type, String text) {
        return reply(
                "error",
                "<error type='" + type + "'><" + condition + ERRORS + "/><text" + ERRORS + ">" + Xml.escape(text)
                        + "</text></error>");
    }

    private String reply(String type, String content) {
        return "<iq type='" + type + "'" + Element.written("id", id) + Element.written("from", to)
                + Element.written("to", from) + ">" + content + "</iq>";
    }

    private static String bare(String address) {
        return address.split("/", 2)[0];
    }
}
