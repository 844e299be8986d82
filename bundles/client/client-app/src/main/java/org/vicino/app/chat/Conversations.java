package org.vicino.app.chat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Session;

/** The roster and the messages. Until it goes online it has none, and tells the server nothing. */
public final class Conversations {
    private final Clock clock;
    private volatile Optional<ChatLog> log = Optional.empty();
    private volatile Optional<Chat> chat = Optional.empty();

    public Conversations(Clock clock) {
        this.clock = clock;
    }

    /**
     * Reads the log first, so that no message is taken that could not be kept.
     *
     * @param saved hears of each message once it is on disk
     */
    public void goOnline(Session session, Path home, Consumer<Chat.Message> saved) {
        ChatLog opened = new ChatLog(home);
        log = Optional.of(opened);
        chat = Optional.of(session.goOnline(message -> {
            if (session.standings().get(message.from()) != Standing.BLOCKED) {
                opened.add(message.from(), false, message.time(), message.text());
                saved.accept(message);
            }
        }));
    }

    public boolean isOnline() {
        return chat.isPresent();
    }

    public List<Chat.Contact> roster() {
        return chat.map(Chat::contacts).orElse(List.of());
    }

    public Map<Address, ChatLog.Summary> summaries() {
        return log.map(ChatLog::summaries).orElse(Map.of());
    }

    public ChatLog log() {
        return log.orElseThrow(Conversations::offline);
    }

    public void send(Address to, String text) {
        chat.orElseThrow(Conversations::offline).send(to, text);
        log().add(to, true, clock.instant(), text);
    }

    public void befriend(Address contact) {
        chat.ifPresent(online -> online.befriend(contact));
    }

    public boolean isAsking(Address contact) {
        return roster().stream()
                .anyMatch(listed -> listed.asking() && listed.address().equals(contact));
    }

    /** Refuses their request to see the user's presence, if there is one. */
    public void decline(Address contact) {
        if (isAsking(contact)) {
            chat.orElseThrow().decline(contact);
        }
    }

    private static VicinoException offline() {
        return VicinoException.invalid("This client takes no messages.");
    }
}
