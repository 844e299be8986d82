package org.vicino.client.internal.xmpp;

import java.text.ParseException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jivesoftware.smack.SmackException;
import org.jivesoftware.smack.filter.StanzaTypeFilter;
import org.jivesoftware.smack.packet.Presence.Mode;
import org.jivesoftware.smack.packet.Presence.Type;
import org.jivesoftware.smack.packet.StandardExtensionElement;
import org.jivesoftware.smack.packet.Stanza;
import org.jivesoftware.smack.packet.StanzaBuilder;
import org.jivesoftware.smack.packet.StanzaError;
import org.jivesoftware.smack.provider.ProviderManager;
import org.jivesoftware.smack.roster.Roster;
import org.jivesoftware.smack.roster.RosterEntry;
import org.jivesoftware.smack.roster.packet.RosterPacket;
import org.jivesoftware.smack.roster.provider.RosterPacketProvider;
import org.jspecify.annotations.Nullable;
import org.jxmpp.jid.BareJid;
import org.jxmpp.jid.Jid;
import org.jxmpp.util.XmppDateTime;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;

/** Roster, presence and messages, on whichever link the session has. It is never given a position. */
public final class XmppChat implements Chat {
    /** Well within what any server takes in one stanza; a larger one would cost the connection. */
    private static final int MAX_TEXT = 8000;

    private static final int MAX_REQUESTS = 1000;

    static {
        ProviderManager.addIQProvider(RosterPacket.ELEMENT, RosterPacket.NAMESPACE, RosterPacketProvider.INSTANCE);
        // From now on Smack gives each connection a roster. Sessions that are not online must not use theirs.
        Roster.setRosterLoadedAtLoginDefault(false);
        Roster.setDefaultSubscriptionMode(Roster.SubscriptionMode.manual);
    }

    private final Clock clock;
    private final Predicate<Address> approved;
    private final Consumer<Message> inbox;
    private final Consumer<Runnable> guard;
    private final Set<Address> asking = ConcurrentHashMap.newKeySet();
    private volatile @Nullable SturdyConnection connection;

    /**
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
        SturdyConnection fresh = link.connection();
        connection = fresh;
        asking.clear();
        fresh.addSyncStanzaListener(
                stanza -> guard.accept(() -> receive((org.jivesoftware.smack.packet.Message) stanza)),
                StanzaTypeFilter.MESSAGE);
        fresh.addSyncStanzaListener(
                stanza -> guard.accept(() -> consider((org.jivesoftware.smack.packet.Presence) stanza)),
                StanzaTypeFilter.PRESENCE);
        guard.accept(() -> {
            attempt(() -> Roster.getInstanceFor(fresh).reloadAndWait());
            transmit(StanzaBuilder.buildPresence().build());
        });
    }

    @Override
    public List<Contact> contacts() {
        Map<Address, Contact> contacts = new TreeMap<>();
        asking.forEach(address -> contacts.put(address, new Contact(address, "", Presence.UNKNOWN, true)));
        for (RosterEntry entry : roster().getEntries()) {
            address(entry.getJid()).ifPresent(address -> {
                String name = Objects.requireNonNullElse(entry.getName(), "");
                // Another client of the user may have granted the request.
                boolean waits = asking.contains(address) && !entry.canSeeMyPresence();
                contacts.put(address, new Contact(address, name, presenceOf(entry), waits));
            });
        }
        return List.copyOf(contacts.values());
    }

    @Override
    public void send(Address to, String text) {
        if (text.isBlank() || text.length() > MAX_TEXT) {
            throw VicinoException.invalid("A message must have 1 to " + MAX_TEXT + " characters.");
        }
        if (!text.codePoints().allMatch(XmppChat::isXmlCharacter)) {
            throw VicinoException.invalid("The message has a control character, which XMPP cannot carry.");
        }
        transmit(StanzaBuilder.buildMessage()
                .to(jid(to))
                .ofType(org.jivesoftware.smack.packet.Message.Type.chat)
                .setBody(text)
                .build());
    }

    @Override
    public void befriend(Address contact) {
        answer(contact, Type.subscribed);
        if (!roster().iAmSubscribedTo(jid(contact))) {
            tell(contact, Type.subscribe);
        }
    }

    @Override
    public void decline(Address contact) {
        answer(contact, Type.unsubscribed);
    }

    private void answer(Address contact, Type answer) {
        if (asking.contains(contact)) {
            tell(contact, answer);
            asking.remove(contact);
        }
    }

    private void consider(org.jivesoftware.smack.packet.Presence presence) {
        address(presence.getFrom()).ifPresent(sender -> {
            if (presence.getType() == Type.unsubscribe) {
                asking.remove(sender);
            } else if (presence.getType() == Type.subscribe && approved.test(sender)) {
                tell(sender, Type.subscribed);
            } else if (presence.getType() == Type.subscribe && asking.size() < MAX_REQUESTS) {
                asking.add(sender);
            }
        });
    }

    private void receive(org.jivesoftware.smack.packet.Message message) {
        Jid from = message.getFrom();
        if (message.getType() == org.jivesoftware.smack.packet.Message.Type.error) {
            StanzaError error = message.getError();
            throw new VicinoException(
                    VicinoException.Kind.REFUSED,
                    "A message to " + (from == null ? "someone" : from.asBareJid()) + " was not delivered"
                            + (error == null ? "." : ": " + error.getCondition() + "."));
        }
        String text = Optional.ofNullable(message.getBody())
                .or(() -> message.getBodies().stream().findFirst().map(body -> body.getMessage()))
                .orElse("");
        if (!text.isEmpty() && message.getType() != org.jivesoftware.smack.packet.Message.Type.groupchat) {
            // A notice of the server itself has no account as its sender, and must not be lost for that.
            Address sender = address(from)
                    .orElseThrow(() -> VicinoException.invalid("A notice from " + (from == null ? "the server" : from)
                            + ": " + text.replaceAll("\\p{C}", " ")));
            inbox.accept(new Message(sender, storedAt(message).orElseGet(clock::instant), text));
        }
    }

    /** The stamp of XEP-0203. A sender can forge it, so it is never taken to be in the future. */
    private Optional<Instant> storedAt(Stanza message) {
        if (!(message.getExtensionElement("delay", "urn:xmpp:delay") instanceof StandardExtensionElement delay)) {
            return Optional.empty();
        }
        try {
            String stamp = Objects.requireNonNullElse(delay.getAttributeValue("stamp"), "");
            return Optional.of(XmppDateTime.parseXEP0082Date(stamp).toInstant())
                    .filter(time -> !time.isAfter(clock.instant()));
        } catch (ParseException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Presence presenceOf(RosterEntry entry) {
        if (!entry.canSeeHisPresence() || !connection().isConnected()) {
            return Presence.UNKNOWN;
        }
        org.jivesoftware.smack.packet.Presence best = roster().getPresence(entry.getJid());
        if (!best.isAvailable()) {
            return Presence.OFFLINE;
        }
        return best.getMode() == Mode.available || best.getMode() == Mode.chat ? Presence.ONLINE : Presence.AWAY;
    }

    private void tell(Address contact, Type type) {
        transmit(StanzaBuilder.buildPresence().to(jid(contact)).ofType(type).build());
    }

    private void transmit(Stanza stanza) {
        attempt(() -> connection().sendStanza(stanza));
    }

    private Roster roster() {
        return Roster.getInstanceFor(connection());
    }

    private SturdyConnection connection() {
        return Objects.requireNonNull(connection);
    }

    private static void attempt(Step step) {
        try {
            step.run();
        } catch (SmackException e) {
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "The connection to the server was lost.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "Interrupted while waiting for the server.", e);
        }
    }

    private static BareJid jid(Address address) {
        return Link.jid(address.text()).asBareJid();
    }

    private static Optional<Address> address(@Nullable Jid jid) {
        try {
            return Optional.ofNullable(jid)
                    .map(any -> Address.of(any.asBareJid().toString()));
        } catch (VicinoException noAccount) {
            return Optional.empty();
        }
    }

    private static boolean isXmlCharacter(int point) {
        return point >= 0x10000
                || (point >= 0xE000 && point <= 0xFFFD)
                || (point >= ' ' && point < 0xD800)
                || "\t\n\r".indexOf(point) >= 0;
    }

    private interface Step {
        void run() throws SmackException, InterruptedException;
    }
}
