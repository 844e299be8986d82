package org.vicino.client.internal.xmpp;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.XMPPException;
import org.jivesoftware.smack.packet.Message;
import org.jivesoftware.smack.packet.Stanza;
import org.jspecify.annotations.Nullable;
import org.jxmpp.jid.Jid;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;

/** Roster, presence and messages, on whichever link the session has. It is never given a position. */
public final class XmppChat implements Chat {
    private final Clock clock;
    private final Predicate<Address> approved;
    private final Consumer<Message> inbox;
    private final Consumer<Runnable> guard;
    private volatile @Nullable Attachment attachment;

    private record Attachment(SturdyConnection connection, XmppContacts contacts) {}

    /** Something that needs the connection. */
    interface Step {
        void run() throws SmackException, XMPPException, InterruptedException;
    }

    /**
     * Makes a chat that has yet to be attached.
     *
     * @param approved who may see the user's presence without a further question
     * @param guard runs work that no caller waits for, and reports its failure
     */
    public XmppChat(Clock clock, Predicate<Address> approved, Consumer<Message> inbox, Consumer<Runnable> guard) {
        this.clock = clock;
        this.approved = approved;
        this.inbox = inbox;
        this.guard = guard;
    }

    /** Listens, and only then sends presence, upon which the server hands over what it has kept. */
    public void attach(Link link) {
        SturdyConnection connection = link.connection();
        XmppContacts contacts = new XmppContacts(connection, approved);
        attachment = new Attachment(connection, contacts);
        connection.addSyncStanzaListener(stanza -> guard.accept(() -> receive(stanza, contacts)), stanza -> true);
        guard.accept(contacts::announce);
    }

    @Override
    public List<Contact> contacts() {
        Attachment present = attachment;
        return present == null ? List.of() : present.contacts().list();
    }

    @Override
    public void send(Address to, String text) {
        attempt(() -> attached().connection().sendStanza(XmppMessages.write(to, text)));
    }

    @Override
    public void befriend(Address contact) {
        attached().contacts().befriend(contact);
    }

    @Override
    public void decline(Address contact) {
        attached().contacts().decline(contact);
    }

    /** The roster, for a session that is not online. It sends no presence. */
    public static List<Contact> fetchContacts(Link link) {
        return XmppContacts.fetch(link.connection()).list();
    }

    public static void remove(Link link, Address contact) {
        XmppContacts.fetch(link.connection()).remove(contact);
    }

    static void attempt(Step step) {
        try {
            step.run();
        } catch (XMPPException e) {
            throw new VicinoException(VicinoException.Kind.REFUSED, "The server refused to change the roster.", e);
        } catch (SmackException e) {
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "The connection to the server was lost.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "Interrupted while waiting for the server.", e);
        }
    }

    /** The account behind an XMPP address, if it has one. */
    static Optional<Address> address(@Nullable Jid jid) {
        try {
            return Optional.ofNullable(jid)
                    .map(any -> Address.of(any.asBareJid().toString()));
        } catch (VicinoException noAccount) {
            return Optional.empty();
        }
    }

    private void receive(Stanza stanza, XmppContacts contacts) {
        if (stanza instanceof org.jivesoftware.smack.packet.Message message) {
            XmppMessages.read(message, clock.instant()).ifPresent(inbox);
        } else if (stanza instanceof org.jivesoftware.smack.packet.Presence presence) {
            contacts.receive(presence);
        }
    }

    private Attachment attached() {
        return Optional.ofNullable(attachment)
                .orElseThrow(() -> new VicinoException(
                        VicinoException.Kind.UNREACHABLE, "There is no connection to the server yet."));
    }
}
