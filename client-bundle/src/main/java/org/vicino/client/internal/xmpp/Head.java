package org.vicino.client.internal.xmpp;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jivesoftware.smack.packet.IQ;
import org.jivesoftware.smack.packet.Stanza;
import org.jivesoftware.smack.packet.UnparsedIQ;
import org.jivesoftware.smack.parsing.SmackParsingException;
import org.jivesoftware.smack.util.PacketParserUtils;
import org.jivesoftware.smack.xml.XmlPullParser;
import org.jivesoftware.smack.xml.XmlPullParserException;
import org.jspecify.annotations.Nullable;
import org.jxmpp.jid.impl.JidCreate;
import org.vicino.wire.Wire;

/** The attributes of a stanza's start tag, as they came off the stream. */
record Head(
        @Nullable String type,
        @Nullable String id,
        @Nullable String from,
        @Nullable String to) {
    /** In a copy, a namespace comes before all attributes, and no value has an unescaped '>'. */
    private static final Pattern OURS = Pattern.compile("<iq [^>]*+>(<([a-z-]+) xmlns='" + Wire.NAMESPACE + "')");

    static Head of(XmlPullParser parser) {
        return new Head(
                parser.getAttributeValue("", "type"),
                parser.getAttributeValue("", "id"),
                parser.getAttributeValue("", "from"),
                parser.getAttributeValue("", "to"));
    }

    /**
     * Makes the stanza from the connection's copy of it. Smack would parse a reply of the service provider only to write
     * its payload out again, so that is cut from the copy.
     */
    Stanza parse(String copy) throws XmlPullParserException, SmackParsingException, IOException {
        Matcher ours = OURS.matcher(copy);
        if (!"result".equals(type) || id == null || from == null || to == null || !ours.lookingAt()) {
            return PacketParserUtils.parseStanza(copy);
        }
        IQ result = new UnparsedIQ(
                ours.group(2), Wire.NAMESPACE, copy.substring(ours.start(1), copy.length() - "</iq>".length()));
        result.setType(IQ.Type.result);
        result.setStanzaId(id);
        result.setFrom(JidCreate.from(from));
        result.setTo(JidCreate.from(to));
        return result;
    }
}
