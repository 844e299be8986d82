package org.vicino.api.crypto;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A function with a name on the wire. Services of one name must give the same bytes; the higher service ranking wins.
 * All are safe for use by many threads.
 */
@ConsumerType
public interface Algorithm {
    /** Lower-case letters, digits and hyphens. */
    String name();

    /** Whether this exists only to reproduce the paper. A weak algorithm is off until the user turns it on. */
    default boolean weak() {
        return false;
    }

    /** Finds the last of that name, which in a list that Declarative Services injected has the highest ranking. */
    static <T extends Algorithm> Optional<T> find(List<T> algorithms, String name) {
        return algorithms.stream().filter(each -> each.name().equals(name)).reduce((lower, higher) -> higher);
    }
}
