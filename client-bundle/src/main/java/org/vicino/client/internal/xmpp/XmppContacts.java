package org.vicino.client.internal.xmpp;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jivesoftware.smack.packet.Presence;
import org.jivesoftware.smack.packet.StanzaBuilder;
import org.jivesoftware.smack.provider.ProviderManager;
import org.jivesoftware.smack.roster.Roster;
import org.jivesoftware.smack.roster.RosterEntry;
import org.jivesoftware.smack.roster.packet.RosterPacket;
import org.jivesoftware.smack.roster.provider.RosterPacketProvider;
import org.vicino.api.Address;
import org.vicino.api.client.Chat;

/** The roster and the presence subscriptions of one connection. */
final class XmppContacts {
    private static final int MAX_REQUESTS = 1000;

    static {
        ProviderManager.addIQProvider(RosterPacket.ELEMENT, RosterPacket.NAMESPACE, RosterPacketProvider.INSTANCE);
        // From now on Smack gives each connection a roster. Sessions that are not online must not use theirs.
        Roster.setRosterLoadedAtLoginDefault(false);
        Roster.setDefaultSubscriptionMode(Roster.SubscriptionMode.manual);
    }

    private final SturdyConnection connection;
    private final Roster roster;
    private final Predicate<Address> approved;
    private final Set<Address> asking = ConcurrentHashMap.newKeySet();

    XmppContacts(SturdyConnection connection, Predicate<Address> approved) {
        this.connection = connection;
        this.roster = Roster.getInstanceFor(connection);
        this.approved = approved;
    }

    /** Fetches the roster, unless it is there. */
    static XmppContacts fetch(SturdyConnection connection) {
        XmppContacts contacts = new XmppContacts(connection, nobody -> false);
        if (!contacts.roster.isLoaded()) {
            XmppChat.attempt(contacts.roster::reloadAndWait);
        }
        return contacts;
    }

    void remove(Address contact) {
        for (RosterEntry entry : roster.getEntries()) {
            if (XmppChat.address(entry.getJid()).equals(Optional.of(contact))) {
                XmppChat.attempt(() -> roster.removeEntry(entry));
            }
        }
    }

    /** Fetches the roster, and sends the one presence that the session ever has. */
    void announce() {
        XmppChat.attempt(() -> {
            roster.reloadAndWait();
            connection.sendStanza(StanzaBuilder.buildPresence().build());
        });
    }

    List<Chat.Contact> list() {
        Map<Address, Chat.Contact> contacts = new TreeMap<>();
        asking.forEach(address -> contacts.put(address, new Chat.Contact(address, "", Chat.Presence.UNKNOWN, true)));
        for (RosterEntry entry : roster.getEntries()) {
            XmppChat.address(entry.getJid()).ifPresent(address -> {
                String name = Objects.requireNonNullElse(entry.getName(), "");
                // Another client of the user may have granted the request.
                boolean waits = asking.contains(address) && !entry.canSeeMyPresence();
                contacts.put(address, new Chat.Contact(address, name, presenceOf(entry), waits));
            });
        }
        return List.copyOf(contacts.values());
    }

    void befriend(Address contact) {
        answer(contact, Presence.Type.subscribed);
        RosterEntry entry = roster.getEntry(Link.jid(contact.text()).asBareJid());
        if (entry == null || !(entry.canSeeHisPresence() || entry.isSubscriptionPending())) {
            tell(contact, Presence.Type.subscribe);
        }
    }

    void decline(Address contact) {
        answer(contact, Presence.Type.unsubscribed);
    }

    void receive(Presence presence) {
        XmppChat.address(presence.getFrom()).ifPresent(sender -> {
            if (presence.getType() == Presence.Type.unsubscribe) {
                asking.remove(sender);
            } else if (presence.getType() == Presence.Type.subscribe && approved.test(sender)) {
                asking.add(sender);
                befriend(sender);
            } else if (presence.getType() == Presence.Type.subscribe && asking.size() < MAX_REQUESTS) {
                asking.add(sender);
            }
        });
    }

    private void answer(Address contact, Presence.Type answer) {
        if (asking.contains(contact)) {
            tell(contact, answer);
            asking.remove(contact);
        }
    }

    private Chat.Presence presenceOf(RosterEntry entry) {
        if (!entry.canSeeHisPresence() || !connection.isConnected()) {
            return Chat.Presence.UNKNOWN;
        }
        Presence best = roster.getPresence(entry.getJid());
        if (!best.isAvailable()) {
            return Chat.Presence.OFFLINE;
        }
        return best.isAway() ? Chat.Presence.AWAY : Chat.Presence.ONLINE;
    }

    private void tell(Address contact, Presence.Type type) {
        Presence presence = StanzaBuilder.buildPresence()
                .to(Link.jid(contact.text()))
                .ofType(type)
                .build();
        XmppChat.attempt(() -> connection.sendStanza(presence));
    }
}
