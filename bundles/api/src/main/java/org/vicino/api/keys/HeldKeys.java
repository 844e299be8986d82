package org.vicino.api.keys;

import java.time.Duration;
import java.time.Instant;
import org.vicino.api.Terms;

/**
 * A buddy's keys for one interval, with what it takes to judge whether an update under them is fresh.
 *
 * @param length that of the buddy's intervals: as the envelope states it, or else as it was when that was accepted
 */
public record HeldKeys(IntervalKeys keys, long generation, Instant interval, Duration length) {
    /** The same as {@link #keys}, under a name that says which they are. */
    public IntervalKeys intervalKeys() {
        return keys;
    }

    public Terms terms() {
        return keys.terms();
    }
}
