package org.vicino.app.status;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Session;
import org.vicino.app.chat.ChatLog;
import org.vicino.app.choices.Choices;

/** Joins all that is known of each person at one moment: the user's decisions, the answers, the roster and the chat. */
public final class ContactList {
    private final Session session;
    private final Choices choices;
    private final Exposures exposures;
    private final Map<Address, Standing> standings;
    private final Set<Address> strangers;
    private final Set<Address> changedKeys;
    private final Map<Address, Answer> answers;
    private final Map<Address, Chat.Contact> roster;
    private final Map<Address, ChatLog.Summary> chats;

    public ContactList(
            Session session,
            Choices choices,
            Exposures exposures,
            List<Answer> answers,
            List<Chat.Contact> roster,
            Map<Address, ChatLog.Summary> chats) {
        this.session = session;
        this.choices = choices;
        this.exposures = exposures;
        this.standings = session.standings();
        this.strangers = Set.copyOf(session.requests());
        this.changedKeys = session.changedKeys();
        this.answers = by(answers, Answer::buddy);
        this.roster = by(roster, Chat.Contact::address);
        this.chats = chats;
    }

    /** Nobody who is blocked. Someone who is declined is here only for another reason than their share. */
    public List<Contact> contacts() {
        return Stream.of(
                        exposures.everyone(),
                        strangers.stream().filter(stranger -> !isDeclined(stranger)),
                        answers.keySet().stream().filter(this::isAnswered),
                        Stream.of(standings, roster, chats).flatMap(known -> known.keySet().stream()))
                .flatMap(some -> some)
                .distinct()
                .filter(address -> standings.get(address) != Standing.BLOCKED)
                .sorted()
                .map(this::contact)
                .toList();
    }

    public List<Address> declined() {
        return strangers.stream().filter(this::isDeclined).sorted().toList();
    }

    public List<Address> blocked() {
        return standings.keySet().stream()
                .filter(address -> standings.get(address) == Standing.BLOCKED)
                .sorted()
                .toList();
    }

    private boolean isDeclined(Address address) {
        return choices.declined().contains(address);
    }

    private boolean isAnswered(Address address) {
        return Optional.ofNullable(answers.get(address))
                .filter(answer -> !answer.doubt().map(Doubt::reason).equals(Optional.of(Doubt.Reason.NOT_SHARED)))
                .isPresent();
    }

    private Contact contact(Address address) {
        Optional<Share> share = Optional.ofNullable(exposures.shares().get(address));
        Optional<Chat.Contact> listed = Optional.ofNullable(roster.get(address));
        boolean stranger = strangers.contains(address);
        boolean asks = listed.filter(Chat.Contact::asking).isPresent();
        boolean accepted = standings.get(address) == Standing.ACCEPTED;
        return new Contact(
                address,
                listed.map(Chat.Contact::name).orElse(""),
                listed.map(Chat.Contact::presence).orElse(Chat.Presence.UNKNOWN),
                Optional.ofNullable(answers.get(address)).map(Contact.Heard::of),
                share.map(approved -> new Contact.Approval(approved.group(), approved.until())),
                exposures.of(address),
                stranger || isAnswered(address),
                accepted,
                share.isEmpty() && (asks || (stranger && !isDeclined(address))),
                accepted && changedKeys.contains(address),
                choices.verified().containsKey(address)
                        && session.pinnedSafetyNumber(address)
                                .filter(number -> choices.isVerified(address, number))
                                .isPresent(),
                Optional.ofNullable(session.query().buddyThresholds().get(address)),
                Optional.ofNullable(chats.get(address)));
    }

    private static <T> Map<Address, T> by(Collection<T> items, Function<T, Address> address) {
        return items.stream().collect(Collectors.toMap(address, item -> item));
    }
}
