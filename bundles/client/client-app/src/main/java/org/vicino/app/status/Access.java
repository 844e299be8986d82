package org.vicino.app.status;

import java.time.Instant;
import java.util.Optional;

/**
 * What one person can learn of the user at this moment.
 *
 * @param from when that changes at the latest, in the three states that are about to change
 * @param text a sentence about them, with no subject
 */
public record Access(State state, Optional<Instant> from, String text) {
    /** Later releases may add states. */
    public enum State {
        NONE,
        /** They are approved, but the server has yet to hear of it. */
        UNDELIVERED,
        WAITING_FOR_KEY,
        KEY_CHANGED,
        /** They have the key, and get unknown. */
        UNKNOWN,
        /** They get unknown, and will get near or far. */
        STARTING,
        /** They get near or far. */
        ANSWERED,
        /** They get near or far, under the terms from before a change. */
        CHANGING,
        /** They get near or far, and will get unknown. */
        ENDING
    }

    static Access of(State state, String text) {
        return new Access(state, Optional.empty(), text);
    }

    public boolean getsAnswers() {
        return state == State.ANSWERED || state == State.CHANGING || state == State.ENDING;
    }
}
