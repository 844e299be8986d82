package org.vicino.api;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The user's decision to share with some buddies.
 *
 * @param buddies who is approved; may be empty, to change the terms of a named group
 * @param terms what they may learn
 * @param group the group to put them in, whose other members get these terms too. Without one, they join a group that
 *     has these terms, or form a new one, and nobody else is affected.
 * @param until when sharing with them ends by itself, or {@link #NO_END}. Without it, a buddy keeps the end that they
 *     have, and a new one has none.
 * @param map the map of a granularity that is already loaded; if empty, a spec such as {@code geojson:FILE} is loaded
 */
public record Offer(List<Address> buddies, Terms terms, Optional<String> group, Optional<Instant> until, Bytes map) {
    /** The value of {@code until} that takes away the end of a timed share. */
    public static final Instant NO_END = Instant.MAX;

    private static final Pattern GROUP_NAME = Pattern.compile("[^\\p{C}]{1,40}");

    public Offer {
        buddies = buddies.stream().distinct().toList();
        if (group.isPresent()
                && (group.get().isBlank() || !GROUP_NAME.matcher(group.get()).matches())) {
            throw VicinoException.invalid("A group's name must have 1 to 40 printable characters.");
        }
    }

    public static Offer to(Collection<Address> buddies, Terms terms) {
        return new Offer(List.copyOf(buddies), terms, Optional.empty(), Optional.empty(), Bytes.EMPTY);
    }

    public Offer inGroup(String name) {
        return new Offer(buddies, terms, Optional.of(name), until, map);
    }

    public Offer endingAt(Instant end) {
        return new Offer(buddies, terms, group, Optional.of(end), map);
    }

    public Offer withTerms(Terms terms) {
        return new Offer(buddies, terms, group, until, map);
    }

    public Offer withMap(Bytes map) {
        return new Offer(buddies, terms, group, until, map);
    }
}
