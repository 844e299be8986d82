package org.vicino.keys.internal;

import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Grant;
import org.vicino.api.Offer;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Moment;

/** Puts buddies into groups and takes them out, rotating each group that changes. */
final class Membership {
    private static final String DEFAULT_NAME = "buddies";

    private Membership() {}

    static void add(KeyState state, Offer offer, Moment now) {
        if (offer.buddies().contains(state.owner)) {
            throw VicinoException.invalid("You cannot share with yourself.");
        }
        if (hasEnded(offer.until(), now.time())) {
            throw VicinoException.invalid("The end of sharing must be in the future.");
        }
        Optional<Group> existing = choose(state, offer);
        if (existing.isEmpty() && offer.buddies().isEmpty()) {
            throw VicinoException.invalid(offer.group()
                    .map(name -> "There is no group '" + name + "'.")
                    .orElse("Name a buddy or a group."));
        }
        Set<Address> newcomers = new HashSet<>(offer.buddies());
        existing.ifPresent(group -> newcomers.removeAll(group.members.keySet()));
        Map<Address, Optional<Instant>> ends = new HashMap<>();
        offer.buddies().forEach(buddy -> ends.put(buddy, end(state, offer, buddy)));
        remove(state, newcomers, now);

        Group group = existing.orElseGet(() -> create(state, offer));
        group.members.putAll(ends);
        offer.buddies().forEach(state::accept);
        if (!newcomers.isEmpty() || !group.terms.equals(offer.terms())) {
            group.terms = offer.terms();
            state.rotate(group, now);
        }
        state.addMap(offer.map());
        if (group.terms.mapHash().isPresent() && state.mapOf(group).isEmpty()) {
            throw VicinoException.invalid("The map is not the one that the terms name.");
        }
        dropUnusedMaps(state);
    }

    static void remove(KeyState state, Collection<Address> buddies, Moment now) {
        for (Group group : state.groups) {
            if (group.members.keySet().removeAll(Set.copyOf(buddies))) {
                state.rotate(group, now);
            }
        }
        state.groups.removeIf(group -> group.members.isEmpty());
        dropUnusedMaps(state);
    }

    /** Only an offer that names an end changes it. */
    private static Optional<Instant> end(KeyState state, Offer offer, Address buddy) {
        return offer.until()
                .or(() -> state.groupOf(buddy).flatMap(group -> group.members.getOrDefault(buddy, Optional.empty())))
                .filter(end -> !end.equals(Offer.NO_END));
    }

    private static void dropUnusedMaps(KeyState state) {
        state.maps
                .keySet()
                .retainAll(state.groups.stream()
                        .flatMap(group -> group.terms.mapHash().stream())
                        .toList());
    }

    static void removeEnded(KeyState state, Moment now) {
        List<Address> ended = state.groups.stream()
                .flatMap(group -> group.members.entrySet().stream())
                .filter(member -> hasEnded(member.getValue(), now.time()))
                .map(Map.Entry::getKey)
                .toList();
        remove(state, ended, now);
    }

    static boolean hasEnded(Optional<Instant> until, Instant now) {
        return until.filter(end -> !end.isAfter(now)).isPresent();
    }

    /** Without a name: a group with these terms, those of the buddies first, or else one that holds nobody else. */
    private static Optional<Group> choose(KeyState state, Offer offer) {
        if (offer.group().isPresent()) {
            return state.groups.stream()
                    .filter(group -> group.name.equals(offer.group().get()))
                    .findFirst();
        }
        Stream<Group> own = offer.buddies().stream().flatMap(buddy -> state.groupOf(buddy).stream());
        Set<Address> named = Set.copyOf(offer.buddies());
        return Stream.concat(own, state.groups.stream())
                .filter(group -> group.terms.equals(offer.terms()))
                .findFirst()
                .or(() -> state.groups.stream()
                        .filter(group -> named.containsAll(group.members.keySet()))
                        .findFirst());
    }

    private static Group create(KeyState state, Offer offer) {
        int number = IntStream.rangeClosed(1, Grant.MAX_GROUPS)
                .filter(free -> state.groups.stream().noneMatch(group -> group.number == free))
                .findFirst()
                .orElseThrow(() -> VicinoException.invalid("You can have at most " + Grant.MAX_GROUPS + " groups."));
        String name = offer.group()
                .orElseGet(() -> IntStream.iterate(1, n -> n + 1)
                        .mapToObj(n -> n == 1 ? DEFAULT_NAME : DEFAULT_NAME + "-" + n)
                        .filter(free -> state.groups.stream().noneMatch(group -> group.name.equals(free)))
                        .findFirst()
                        .orElseThrow());
        Group group = new Group(number, name, offer.terms());
        state.groups.add(group);
        return group;
    }
}
