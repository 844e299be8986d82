package org.vicino.api.client;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Proximity;

/**
 * Whether one buddy is near.
 *
 * @param time when the user asked
 * @param reportedAt when the buddy sent the update that was used; absent if the answer is unknown
 * @param doubt why the answer is unknown; absent if it is not
 * @param area where the buddy is; present for a Seek buddy who is near or far, and for a Hash buddy who is near
 */
public record Answer(
        Address buddy,
        Proximity proximity,
        Instant time,
        Optional<Instant> reportedAt,
        Optional<Doubt> doubt,
        Optional<Area> area) {

    public Answer(
            Address buddy, Proximity proximity, Instant time, Optional<Instant> reportedAt, Optional<Doubt> doubt) {
        this(buddy, proximity, time, reportedAt, doubt, Optional.empty());
    }

    public static Answer unknown(Address buddy, Instant time, Doubt doubt) {
        return new Answer(buddy, Proximity.UNKNOWN, time, Optional.empty(), Optional.of(doubt));
    }
}
