package org.vicino.keys.internal;

import java.time.Duration;
import java.util.ArrayList;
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

    boolean paused;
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
        Unpacker in = new Unpacker(bytes);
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
        return state;
    }

    Bytes encode() {
        Packer out = new Packer().text(owner.text());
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
