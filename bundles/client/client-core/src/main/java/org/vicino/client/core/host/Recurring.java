package org.vicino.client.core.host;

import java.time.Instant;

/** Work that a host runs when it is due. The host may sleep in between. */
public interface Recurring {
    /** By the session's clock, and never in the past. */
    Instant nextDue();

    /** Does what is due, if anything. A failure goes to the session's listeners. */
    void runDue();
}
