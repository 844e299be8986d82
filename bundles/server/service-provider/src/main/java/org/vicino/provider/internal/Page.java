package org.vicino.provider.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.Address;

/**
 * Part of a list that is too long for one stanza.
 *
 * @param next the last buddy on this page, if more follow
 */
record Page<T>(List<T> items, Optional<Address> next) {
    static final int SIZE = 256;

    static <T> Page<T> of(Collection<T> all, Function<T, Address> buddy, Optional<Address> after) {
        List<T> rest = all.stream()
                .filter(item -> after.isEmpty() || buddy.apply(item).compareTo(after.get()) > 0)
                .sorted(Comparator.comparing(buddy))
                .toList();
        return first(rest, buddy);
    }

    /** The first page of a list that is in order. */
    static <T> Page<T> first(List<T> rest, Function<T, Address> buddy) {
        return rest.size() <= SIZE
                ? new Page<>(rest, Optional.empty())
                : new Page<>(rest.subList(0, SIZE), Optional.of(buddy.apply(rest.get(SIZE - 1))));
    }
}
