package org.vicino.client.internal.xmpp;

import java.text.ParseException;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jivesoftware.smack.packet.Message;
import org.jivesoftware.smack.packet.StandardExtensionElement;
import org.jivesoftware.smack.packet.StanzaBuilder;
import org.jivesoftware.smack.packet.StanzaError;
import org.jxmpp.jid.Jid;
import org.jxmpp.util.XmppDateTime;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;

/** Chat messages as stanzas. */
final class XmppMessages {
    /** Well within what any server takes in one stanza; a larger one would cost the connection. */
    private static final int MAX_TEXT = 8000;

    private XmppMessages() {}

    static Message write(Address to, String text) {
        if (text.isBlank() || text.length() > MAX_TEXT) {
            throw VicinoException.invalid("A message must have 1 to " + MAX_TEXT + " characters.");
        }
        if (!text.codePoints().allMatch(XmppMessages::isXmlCharacter)) {
            throw VicinoException.invalid("The message has a control character, which XMPP cannot carry.");
        }
        return StanzaBuilder.buildMessage()
                .to(Link.jid(to.text()))
                .ofType(Message.Type.chat)
                .setBody(text)
                .build();
    }

    /**
     * Returns nothing for a stanza with no text, or one of a group chat.
     *
     * @throws VicinoException for a bounce, and for a notice whose sender is no account, so that the user hears of both
     */
    static Optional<Chat.Message> read(Message message, Instant now) {
        Jid from = message.getFrom();
        String origin = from == null ? "the server" : from.asBareJid().toString();
        if (message.getType() == Message.Type.error) {
            StanzaError error = message.getError();
            throw new VicinoException(
                    VicinoException.Kind.REFUSED,
                    "A message to " + origin + " was not delivered"
                            + (error == null ? "." : ": " + error.getCondition() + "."));
        }
        String text = Optional.ofNullable(message.getBody())
                .or(() -> message.getBodies().stream().findFirst().map(Message.Body::getMessage))
                .orElse("");
        if (text.isEmpty() || message.getType() == Message.Type.groupchat) {
            return Optional.empty();
        }
        Address sender = XmppChat.address(from)
                .orElseThrow(() ->
                        VicinoException.invalid(("A notice from " + origin + ": " + text).replaceAll("\\p{C}", " ")));
        // A sender can forge the stamp, so it is never taken to be in the future.
        return Optional.of(
                new Chat.Message(sender, storedAt(message).filter(now::isAfter).orElse(now), text));
    }

    /** The stamp of XEP-0203. */
    private static Optional<Instant> storedAt(Message message) {
        if (!(message.getExtensionElement("delay", "urn:xmpp:delay") instanceof StandardExtensionElement delay)) {
            return Optional.empty();
        }
        try {
            String stamp = Objects.requireNonNullElse(delay.getAttributeValue("stamp"), "");
            return Optional.of(XmppDateTime.parseXEP0082Date(stamp).toInstant());
        } catch (ParseException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static boolean isXmlCharacter(int point) {
        return point >= 0x10000
                || (point >= 0xE000 && point <= 0xFFFD)
                || (point >= ' ' && point < 0xD800)
                || "\t\n\r".indexOf(point) >= 0;
    }
}
