package org.vicino.api.client;

import java.time.Instant;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.Address;

/**
 * The roster, presence and one-to-one messages of standard XMPP (RFC 6121). The server can read all of it. None of it
 * depends on the user's position, and none of it gives anyone a key. It is thread-safe.
 */
@ProviderType
public interface Chat {
    /** The roster, and those who ask to see the user's presence, in order of address. */
    List<Contact> contacts();

    /** Hands a message to the server. If it bounces later, the session reports a problem. */
    void send(Address to, String text);

    /** Asks to see the contact's presence, and grants the contact's own request if there is one. */
    void befriend(Address contact);

    /** Refuses the contact's request to see the user's presence, if there is one. */
    void decline(Address contact);

    /** Whether a contact is there. */
    enum Presence {
        ONLINE,
        AWAY,
        OFFLINE,
        /** The contact does not show the user their presence, or the connection is lost. */
        UNKNOWN
    }

    /**
     * Someone whom the server suggests.
     *
     * @param name the name in the roster, or empty
     * @param asking whether they wait to be allowed to see the user's presence
     */
    record Contact(Address address, String name, Presence presence, boolean asking) {}

    /**
     * A message to the user.
     *
     * @param time when the server stored it, or else when it arrived
     */
    record Message(Address from, Instant time, String text) {}
}
