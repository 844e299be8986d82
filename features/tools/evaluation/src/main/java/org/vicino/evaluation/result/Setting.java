package org.vicino.evaluation.result;

import java.util.Collections;
import java.util.List;
import org.vicino.api.client.Query;
import org.vicino.api.geo.Semantics;

/**
 * The parameters of one measurement.
 *
 * @param threshold in metres
 * @param cell the edge of a cell in metres
 * @param buddies how many; {@link #LISTED} for all that the data list
 * @param interval the update interval in seconds
 */
public record Setting(double threshold, double cell, int buddies, int interval, Semantics semantics) {
    public static final Setting DEFAULT = new Setting(400, 200, 50, 240, Semantics.MINIMUM_DISTANCE);
    public static final int LISTED = 0;

    public static final List<Integer> THRESHOLDS = List.of(200, 400, 800, 1600);
    public static final List<Integer> CELLS = List.of(100, 200, 400, 800);
    public static final List<Integer> BUDDIES = List.of(10, 25, 50, 75, 100);
    public static final int MOST_BUDDIES = Collections.max(BUDDIES);

    /** The paper's text gives 4 minutes, and not the other values of its plot. */
    public static final List<Integer> INTERVALS = List.of(120, 240, 360, 480, 600);

    /** Seconds from one request of a user to the next. */
    public static final int REQUEST_PERIOD = 600;

    public Setting withThreshold(double metres) {
        return new Setting(metres, cell, buddies, interval, semantics);
    }

    public Setting withCell(double metres) {
        return new Setting(threshold, metres, buddies, interval, semantics);
    }

    public Setting withBuddies(int count) {
        return new Setting(threshold, cell, count, interval, semantics);
    }

    public Setting withInterval(int seconds) {
        return new Setting(threshold, cell, buddies, seconds, semantics);
    }

    public Setting withSemantics(Semantics other) {
        return new Setting(threshold, cell, buddies, interval, other);
    }

    /** The threshold over the cell's edge, free of rounding errors. */
    public double ratio() {
        return Math.rint(threshold / cell * 1000) / 1000;
    }

    public Query query() {
        return new Query(threshold, semantics);
    }
}
