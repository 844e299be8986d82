package org.vicino.api;

import java.time.Instant;
import java.util.Optional;

/**
 * One buddy whom the user has approved.
 *
 * @param until when this ends by itself
 */
public record Share(Address buddy, String group, Terms terms, Optional<Instant> until, State state) {
    /** Whether the buddy gets the key. */
    public enum State {
        ACTIVE,
        /** The buddy has not published a public key yet. Sharing starts by itself once there is one. */
        WAITING_FOR_KEY,
        /** The buddy's public key is not the pinned one. Sharing is stopped until the user accepts it. */
        KEY_CHANGED
    }
}
