package org.vicino.client.internal.xmpp;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jivesoftware.smack.packet.IQ;

/** An IQ whose child is XML that is already written. */
final class RawIq extends IQ {
    private static final Pattern START = Pattern.compile("<([a-z-]+) xmlns='([^']+)'");

    /** What lies between the namespace declaration and the closing of the child, which Smack writes. */
    private final String middle;

    private final boolean empty;

    private RawIq(String name, String namespace, String rest) {
        super(name, namespace);
        this.empty = !rest.endsWith("</" + name + ">");
        this.middle = rest.substring(0, empty ? rest.length() - "/>".length() : rest.lastIndexOf("</"));
    }

    /** @param payload an element that declares its namespace first, in single quotes */
    static RawIq of(String payload) {
        Matcher start = START.matcher(payload);
        if (!start.lookingAt()) {
            throw new IllegalArgumentException("The payload does not start with its namespace");
        }
        return new RawIq(start.group(1), start.group(2), payload.substring(start.end()));
    }

    @Override
    protected IQChildElementXmlStringBuilder getIQChildElementBuilder(IQChildElementXmlStringBuilder xml) {
        xml.append(middle);
        if (empty) {
            xml.setEmptyElement();
        }
        return xml;
    }
}
