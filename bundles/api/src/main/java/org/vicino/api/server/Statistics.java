package org.vicino.api.server;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What one service provider has done since it started. It says nothing of who asked.
 *
 * @param minutes the last hour, oldest first; the last minute is still running
 * @param answered the requests that were answered, by kind
 * @param refusals counts by cause: the name of a limit, {@code blocked}, or else the condition of the stanza error
 */
public record Statistics(Instant since, List<Minute> minutes, Map<String, Load> answered, Map<String, Long> refusals) {
    /** The requests that ended in one minute. */
    public record Minute(Instant start, Load answered, long refused) {}

    /**
     * A number of requests and how long they took, queueing included. The times are at most a fifth too high, and zero
     * if there was no request.
     */
    public record Load(long count, Duration median, Duration percentile95) {}
}
