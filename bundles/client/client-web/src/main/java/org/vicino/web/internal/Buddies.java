package org.vicino.web.internal;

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
import org.vicino.api.client.Query;

/**
 * Joins all that is known of each person: the user's decisions, the latest answer, the roster and the chat.
 *
 * @param strangers those who share with the user, and are neither accepted nor blocked
 */
record Buddies(
        Map<Address, Share> shares,
        Map<Address, Standing> standings,
        Set<Address> strangers,
        Map<Address, Answer> answers,
        Map<Address, Chat.Contact> contacts,
        Map<Address, ChatLog.Summary> chats,
        Settings.Values settings,
        Query query,
        Function<Address, String> whyWaiting) {

    static <T> Map<Address, T> by(Collection<T> items, Function<T, Address> address) {
        return items.stream().collect(Collectors.toMap(address, item -> item));
    }

    /** Everyone who is not blocked. */
    List<Buddy> list() {
        return everyone()
                .filter(address -> !isBlocked(address))
                .map(this::buddy)
                .toList();
    }

    List<Address> blocked() {
        return everyone().filter(this::isBlocked).toList();
    }

    private Stream<Address> everyone() {
        return Stream.concat(
                        Stream.concat(
                                strangers.stream(),
                                answers.values().stream()
                                        .filter(answer -> !isNotShared(answer))
                                        .map(Answer::buddy)),
                        Stream.of(shares, standings, contacts, chats).flatMap(known -> known.keySet().stream()))
                .distinct()
                .sorted();
    }

    private static boolean isNotShared(Answer answer) {
        return answer.doubt().map(Doubt::reason).equals(Optional.of(Doubt.Reason.NOT_SHARED));
    }

    private boolean isBlocked(Address address) {
        return standings.get(address) == Standing.BLOCKED;
    }

    private Buddy buddy(Address address) {
        Optional<Share> share = Optional.ofNullable(shares.get(address));
        Optional<Answer> answer = Optional.ofNullable(answers.get(address));
        Optional<Chat.Contact> contact = Optional.ofNullable(contacts.get(address));
        Optional<Doubt.Reason> reason = answer.flatMap(Answer::doubt).map(Doubt::reason);
        boolean stranger = strangers.contains(address);
        boolean sharesWithMe =
                stranger || answer.filter(heard -> !isNotShared(heard)).isPresent();
        boolean asks = contact.filter(Chat.Contact::asking).isPresent();
        boolean keyChanged = share.map(approved -> approved.state() == Share.State.KEY_CHANGED)
                .orElse(reason.equals(Optional.of(Doubt.Reason.KEY_CHANGED)));
        return new Buddy(
                address,
                contact.map(Chat.Contact::name).orElse(""),
                contact.map(Chat.Contact::presence).orElse(Chat.Presence.UNKNOWN),
                answer.map(Buddy.Heard::of),
                share.map(approved -> Buddy.Approval.of(approved, whyWaiting)),
                sharesWithMe,
                standings.get(address) == Standing.ACCEPTED,
                share.isEmpty() && (asks || (stranger && !settings.declined().contains(address))),
                keyChanged,
                !keyChanged && settings.verified().containsKey(address),
                Optional.ofNullable(query.buddyThresholds().get(address)),
                Optional.ofNullable(chats.get(address)));
    }
}
