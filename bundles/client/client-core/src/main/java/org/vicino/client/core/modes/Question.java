package org.vicino.client.core.modes;

import java.time.Instant;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Proximity;
import org.vicino.api.Reach;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Area;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Position;
import org.vicino.client.core.wall.Outcome;

/**
 * One proximity request, as the user puts it.
 *
 * @param interval the interval in which it is asked
 * @param position where the user is, if that is known
 */
public record Question(Instant time, Interval interval, Optional<Position> position, Query query) {
    Outcome<Position> place() {
        return position.map(Outcome::of)
                .orElseGet(() -> Outcome.unknown(Doubt.Reason.NO_OWN_POSITION, "You have no recent position."));
    }

    Outcome<Circle> circle(Address buddy) {
        return place().map(centre -> new Circle(centre, query.thresholdOf(buddy)));
    }

    static Outcome<Answer> mayBeOutsideMap() {
        return Outcome.unknown(
                Doubt.Reason.ELSEWHERE, "They may be outside their map, and your threshold reaches outside it.");
    }

    Answer answer(Address buddy, boolean near, Report report, Optional<Area> area, Optional<Reach> reach) {
        return new Answer(
                buddy,
                near ? Proximity.NEAR : Proximity.FAR,
                time,
                Optional.of(report.sentAt()),
                Optional.empty(),
                area,
                reach);
    }
}
