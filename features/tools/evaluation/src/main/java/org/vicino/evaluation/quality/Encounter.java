package org.vicino.evaluation.quality;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Mode;
import org.vicino.evaluation.movement.Plane;
import org.vicino.evaluation.movement.Point;
import org.vicino.evaluation.movement.Spot;
import org.vicino.evaluation.movement.Track;

/**
 * One request about one buddy: where the asker is, where the buddy is, and what the buddy's updates hold. A place is null
 * where the buddy had no fix.
 */
public final class Encounter {
    private final Spot asker;
    private final @Nullable Spot now;
    private final @Nullable Spot latest;
    private final @Nullable Spot previous;
    private @Nullable Flat flat;

    /** The two users on the baselines' map. */
    record Flat(Point asker, Point buddy) {}

    /**
     * Works out which updates a request at that time meets.
     *
     * @param updateSecond the second of each interval at which the buddy sends an update
     */
    public Encounter(Spot asker, Track buddy, long time, int interval, long updateSecond) {
        long update = time - Math.floorMod(time, interval) + updateSecond;
        this.asker = asker;
        this.now = buddy.at(time);
        this.previous = buddy.at(update - interval);
        this.latest = update < time ? buddy.at(update) : previous;
    }

    Spot asker() {
        return asker;
    }

    public @Nullable Spot now() {
        return now;
    }

    /** Seek and Reach read the latest update, and Hash that of the previous interval. */
    public @Nullable Spot reported(Mode mode) {
        return mode == Mode.HASH ? previous : latest;
    }

    Flat flat() {
        if (flat == null) {
            Plane plane = Plane.around(asker);
            flat = new Flat(plane.project(asker), plane.project(Objects.requireNonNull(now)));
        }
        return flat;
    }
}
