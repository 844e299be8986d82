package org.vicino.client.core.wall;

import java.time.Duration;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Granularity;
import org.vicino.api.server.MapPiece;

/**
 * What the sharers of one kind may cost. Each who is accepted has a lane of their own, and so the whole of each window.
 * Strangers share one lane for each stage, and one small allowance of everything else.
 *
 * @param envelopes the most that are opened in a request
 * @param pieces of maps, fetched in a minute; a map that has been started is finished
 * @param mapBytes the most that are held
 * @param setBytes the most blinded elements in a request
 * @param probes the most that are made at a time
 * @param longestLoad the longest window in which granularities are made
 */
public record Budget(
        int envelopes, int pieces, long mapBytes, long setBytes, int probes, Duration longestLoad, boolean shared) {
    public static final Budget STRANGERS = new Budget(128, 32, 1 << 20, 96 << 10, 128, Duration.ofSeconds(2), true);

    /** A map in use takes up to 17 times its length, so this gives maps a third of the heap. */
    private static final int HEAP_PER_MAP_BYTE = 51;

    public static Budget accepted() {
        long heapBytes = Runtime.getRuntime().maxMemory();
        long mapBytes = Math.max(Granularity.MAX_MAP_BYTES, Math.min(64 << 20, heapBytes / HEAP_PER_MAP_BYTE));
        return new Budget(
                Integer.MAX_VALUE,
                2 * MapPiece.MAX_PIECES,
                mapBytes,
                Long.MAX_VALUE,
                Integer.MAX_VALUE,
                Duration.ofSeconds(20),
                false);
    }

    /** Stages never share a lane: one that is stuck at some place must not keep a granularity from being made. */
    public String lane(String stage, Object subject) {
        return stage + " " + (shared ? "strangers" : subject);
    }

    public static <T> Outcome<T> usedUp() {
        return Outcome.unknown(
                Doubt.Reason.LIMIT,
                "Strangers share one small budget, which is used up. Accept them to get an answer.");
    }
}
