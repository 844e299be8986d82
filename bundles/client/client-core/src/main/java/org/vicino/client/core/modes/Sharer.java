package org.vicino.client.core.modes;

import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.api.keys.HeldKeys;
import org.vicino.client.core.wall.Outcome;

/**
 * Someone whom a request is about.
 *
 * @param terms those of their newest envelope
 * @param keys for the {@linkplain Protocol#intervalToPrepare interval that their mode names}
 * @param sent what has gone out about them for this question already. It stands if it is for the same keys.
 */
public record Sharer(Address address, Terms terms, Outcome<HeldKeys> keys, Optional<Enquiry> sent) {
    <E extends Enquiry> Optional<E> sent(Class<E> type) {
        return sent.filter(type::isInstance).map(type::cast);
    }
}
