package org.vicino.client.internal.xmpp;

import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jivesoftware.smack.util.PacketParserUtils;
import org.jivesoftware.smack.xml.XmlPullParser;
import org.jivesoftware.smack.xml.XmlPullParserException;
import org.vicino.api.VicinoException;

/** The two queries of service discovery (XEP-0030). */
enum Discovery {
    ITEMS("items", "item", "jid"),
    FEATURES("info", "feature", "var");

    private final String namespace;
    private final String element;
    private final String attribute;

    Discovery(String fragment, String element, String attribute) {
        this.namespace = "http://jabber.org/protocol/disco#" + fragment;
        this.element = element;
        this.attribute = attribute;
    }

    String query() {
        return "<query xmlns='" + namespace + "'/>";
    }

    /** The addresses or features in a result. */
    Set<String> read(String result) {
        Set<String> values = new TreeSet<>();
        try {
            XmlPullParser parser = PacketParserUtils.getParserFor(result);
            while (parser.next() != XmlPullParser.Event.END_DOCUMENT) {
                if (parser.getEventType() == XmlPullParser.Event.START_ELEMENT && element.equals(parser.getName())) {
                    Optional.ofNullable(parser.getAttributeValue(attribute)).ifPresent(values::add);
                }
            }
            return values;
        } catch (XmlPullParserException | IOException e) {
            throw new VicinoException(VicinoException.Kind.REFUSED, "The server's list of services is malformed.", e);
        }
    }
}
