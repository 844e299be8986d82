package org.vicino.web.internal;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;

/** Joins all that is known of each person: the user's approval, the latest answer, the roster and the chat. */
record Buddies(
        Map<Address, Share> shares,
        Map<Address, Answer> answers,
        Map<Address, Chat.Contact> contacts,
        Map<Address, ChatLog.Summary> chats,
        Settings.Values settings,
        Query query) {

    static <T> Map<Address, T> by(Collection<T> items, Function<T, Address> address) {
        return items.stream().collect(Collectors.toMap(address, item -> item));
    }

    List<Buddy> list(Shapes shapes) {
        return Stream.of(shares, answers, contacts, chats)
                .flatMap(known -> known.keySet().stream())
                .distinct()
                .sorted()
                .map(address -> buddy(address, shapes))
                .toList();
    }

    private Buddy buddy(Address address, Shapes shapes) {
        Optional<Share> share = Optional.ofNullable(shares.get(address));
        Optional<Answer> answer = Optional.ofNullable(answers.get(address));
        Optional<Chat.Contact> contact = Optional.ofNullable(contacts.get(address));
        Optional<Doubt.Reason> reason = answer.flatMap(Answer::doubt).map(Doubt::reason);
        boolean sharesWithMe = answer.isPresent() && !reason.equals(Optional.of(Doubt.Reason.NOT_SHARED));
        boolean asks = contact.filter(Chat.Contact::asking).isPresent();
        boolean keyChanged = share.map(approved -> approved.state() == Share.State.KEY_CHANGED)
                .orElse(reason.equals(Optional.of(Doubt.Reason.KEY_CHANGED)));
        return new Buddy(
                address,
                contact.map(Chat.Contact::name).orElse(""),
                contact.map(Chat.Contact::presence).orElse(Chat.Presence.UNKNOWN),
                answer.map(latest -> Buddy.Heard.of(latest, shapes)),
                share.map(Buddy.Approval::of),
                sharesWithMe,
                share.isEmpty()
                        && (asks || (sharesWithMe && !settings.declined().contains(address))),
                keyChanged,
                !keyChanged && settings.verified().containsKey(address),
                Optional.ofNullable(query.buddyThresholds().get(address)),
                Optional.ofNullable(chats.get(address)));
    }
}
