package org.vicino.app.status;

import java.time.Instant;
import java.util.Optional;

/**
 * What buddies can learn now, in two lines that name nobody.
 *
 * @param answered how many get near or far at this moment
 * @param from when the user's present choices and position will hold for all, at the latest; absent if they do
 * @param updateHelps whether "Update now" would bring that forward
 */
public record Summary(
        State state, String title, String detail, int answered, Optional<Instant> from, boolean updateHelps) {
    /** Later releases may add states. */
    public enum State {
        NOT_RUNNING,
        NOT_SHARING,
        /** The user has paused, and some still get answers. */
        PAUSING,
        PAUSED,
        NO_CONNECTION,
        UPDATES_REFUSED,
        NO_POSITION,
        /** Some do not get what the user has chosen yet. */
        CATCHING_UP,
        SHARING
    }
}
