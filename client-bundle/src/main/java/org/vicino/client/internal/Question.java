package org.vicino.client.internal;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Proximity;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Position;

/**
 * One proximity request, as the user puts it.
 *
 * @param interval the interval in which it is asked
 * @param position where the user is, if that is known
 */
record Question(Instant time, Interval interval, Optional<Position> position, Query query) {
    Circle circle(Address buddy) {
        return new Circle(
                position.orElseThrow(() -> new Unknown(Doubt.Reason.NO_OWN_POSITION, "You have no recent position.")),
                query.thresholdOf(buddy));
    }

    Answer answer(Address buddy, boolean near, Report report, Optional<Area> area) {
        return new Answer(
                buddy,
                near ? Proximity.NEAR : Proximity.FAR,
                time,
                Optional.of(report.sentAt()),
                Optional.empty(),
                area);
    }
}
