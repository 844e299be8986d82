package org.vicino.keys.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.keys.Moment;

/** The content of the key file. Changed only inside {@link Vault#change}. */
final class KeyState {
    final Address owner;
    final PrivateIdentity identity;
    /** In units of 2<sup>-32</sup> of an interval. */
    final long phase;

    final List<Group> groups = new ArrayList<>();
    final NavigableMap<Address, Contact> contacts = new TreeMap<>();
    /** Everyone who is no stranger. */
    final NavigableMap<Address, Standing> standings = new TreeMap<>();

    /** The maps of the groups' granularities, by SHA-256. */
    final NavigableMap<Bytes, Bytes> maps = new TreeMap<>();

    /** The application's own bytes. */
    Bytes choices = Bytes.EMPTY;

    boolean paused;
    Optional<Instant> pausedUntil = Optional.empty();
    /** The last generation of any group: a buddy who changes groups still sees it grow. */
    long generation;
    /** The last interval whose keys were handed out. */
    Optional<Interval> claimed = Optional.empty();

    private KeyState(Address owner, PrivateIdentity identity, long phase) {
        this.owner = owner;
        this.identity = identity;
        this.phase = phase;
    }

    static KeyState create(Address owner, PrivateIdentity identity) {
        return new KeyState(owner, identity, Integer.toUnsignedLong(Primitives.RANDOM.nextInt()));
    }

    static KeyState decode(Bytes bytes, int format) {
        FieldReader in = new FieldReader(bytes);
        KeyState state = new KeyState(new Address(in.text()), PrivateIdentity.read(in), in.number(4));
        state.paused = in.flag();
        state.generation = in.number(8);
        state.claimed = in.optional(() -> new Interval(in.time(), Duration.ofSeconds(in.number(4))));
        in.each(() -> state.groups.add(Group.read(in)));
        in.each(() -> state.contacts.put(new Address(in.text()), Contact.read(in, format)));
        in.each(() -> state.addMap(in.large()));
        if (format > 1) {
            in.each(() ->
                    state.standings.put(new Address(in.text()), in.flag() ? Standing.BLOCKED : Standing.ACCEPTED));
        } else {
            // Format 1 knew no strangers.
            state.contacts.keySet().forEach(state::accept);
            state.groups.forEach(group -> group.members.keySet().forEach(state::accept));
        }
        if (format > 2) {
            state.pausedUntil = in.optional(in::exactTime);
            state.choices = in.large();
        }
        return state;
    }

    Bytes encode() {
        FieldWriter out = new FieldWriter().text(owner.text());
        identity.write(out);
        return out.number(4, phase)
                .flag(paused)
                .number(8, generation)
                .optional(
                        claimed,
                        last -> out.time(last.start()).number(4, last.length().toSeconds()))
                .each(groups, group -> group.write(out))
                .each(
                        contacts.entrySet(),
                        each -> each.getValue().write(out.text(each.getKey().text())))
                .each(maps.values(), out::large)
                .each(
                        standings.entrySet(),
                        each -> out.text(each.getKey().text()).flag(each.getValue() == Standing.BLOCKED))
                .optional(pausedUntil, out::exactTime)
                .large(choices)
                .done();
    }

    void accept(Address sharer) {
        standings.put(sharer, Standing.ACCEPTED);
    }

    void addMap(Bytes map) {
        maps.put(map.sha256(), map);
    }

    Optional<Bytes> mapOf(Group group) {
        return group.terms.mapHash().map(maps::get);
    }

    Optional<Contact> contact(Address buddy) {
        return Optional.ofNullable(contacts.get(buddy));
    }

    Optional<Group> groupOf(Address buddy) {
        return groups.stream().filter(group -> group.members.containsKey(buddy)).findFirst();
    }

    /** In order of address. */
    List<Share> shares() {
        List<Share> shares = new ArrayList<>();
        for (Group group : groups) {
            group.members.forEach(
                    (buddy, until) -> shares.add(new Share(buddy, group.name, group.terms, until, stateOf(buddy))));
        }
        return shares.stream().sorted(Comparator.comparing(Share::buddy)).toList();
    }

    Share.State stateOf(Address buddy) {
        return contact(buddy)
                .map(contact -> contact.unaccepted.isPresent() ? Share.State.KEY_CHANGED : Share.State.ACTIVE)
                .orElse(Share.State.WAITING_FOR_KEY);
    }

    /**
     * Starts a new generation at the first interval that is not claimed. Its number is at least the time in seconds,
     * so that it is above those that buddies hold even after the key file was restored from a backup.
     */
    void rotate(Group group, Moment now) {
        generation = Math.max(generation + 1, now.time().getEpochSecond());
        group.generation = generation;
        group.first = claimed.map(Interval::end)
                .filter(end -> end.isAfter(now.interval().start()))
                .orElse(now.interval().start());
    }
}
