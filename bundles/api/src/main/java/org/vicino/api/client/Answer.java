package org.vicino.api.client;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Proximity;
import org.vicino.api.Reach;

/**
 * Whether one buddy is near.
 *
 * @param time when the user asked
 * @param reportedAt when the buddy sent the update that was used; absent if the answer is unknown
 * @param doubt why the answer is unknown; absent if it is not
 * @param area where the buddy is; present for a Seek buddy who is near or far, and for a Hash buddy who is near
 * @param reach what near and far mean for a Reach buddy, who chose it; the user's threshold plays no part
 */
public record Answer(
        Address buddy,
        Proximity proximity,
        Instant time,
        Optional<Instant> reportedAt,
        Optional<Doubt> doubt,
        Optional<Area> area,
        Optional<Reach> reach) {
    public Answer(
            Address buddy,
            Proximity proximity,
            Instant time,
            Optional<Instant> reportedAt,
            Optional<Doubt> doubt,
            Optional<Area> area) {
        this(buddy, proximity, time, reportedAt, doubt, area, Optional.empty());
    }

    public Answer(
            Address buddy, Proximity proximity, Instant time, Optional<Instant> reportedAt, Optional<Doubt> doubt) {
        this(buddy, proximity, time, reportedAt, doubt, Optional.empty());
    }

    public static Answer unknown(Address buddy, Instant time, Doubt doubt) {
        return new Answer(buddy, Proximity.UNKNOWN, time, Optional.empty(), Optional.of(doubt));
    }
}
