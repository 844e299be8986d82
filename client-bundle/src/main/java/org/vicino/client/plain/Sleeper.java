package org.vicino.client.plain;

import java.util.List;
import org.vicino.client.core.host.Recurring;

/** A host that sleeps between slots, and so runs the schedule of its one session by its own alarms. */
public interface Sleeper {
    /**
     * Takes over the schedule of a new session.
     *
     * @param schedule its parts, each of which needs a thread of its own
     * @param abandonConnection has the next work log in anew. It neither waits nor sends anything.
     */
    void keep(List<Recurring> schedule, Runnable abandonConnection);

    /** As {@link org.vicino.client.core.host.Execution#dueSooner}. */
    void dueSooner();

    /** The session has closed. */
    void forget();
}
