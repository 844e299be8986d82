package org.vicino.phone;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.vicino.api.Mode;
import org.vicino.api.geo.Position;

/** One of the three ways to use Vicino. A choice returns all that the user was told about it, warnings included. */
interface Host extends AutoCloseable {
    void moveTo(Position place) throws Exception;

    /** With Reach mode and 200 m squares, in the group "buddies". */
    String shareFirst(String buddy) throws Exception;

    String moveToNewGroup(String buddy, String group) throws Exception;

    String changeMode(String group, Mode mode) throws Exception;

    /** Does not agree to what is warned of. */
    String tryRegions(String group, String spec) throws Exception;

    String endIn(String buddy, Duration time) throws Exception;

    String hideHome(Position home) throws Exception;

    String setPaused(boolean paused) throws Exception;

    String updateNow() throws Exception;

    /** @param decision accept, decline or remove */
    String decide(String decision, String buddy) throws Exception;

    String verify(String buddy, String safetyNumber) throws Exception;

    /** The status, as its title and its detail. */
    String status() throws Exception;

    /** Asks now, and returns what is then shown of the buddy, in lower case: nothing, if they are not listed. */
    String about(String buddy) throws Exception;

    Instant nextUpdate() throws IOException;

    /** Lets the host do what is due. */
    default void run() {}

    @Override
    void close() throws IOException;
}
