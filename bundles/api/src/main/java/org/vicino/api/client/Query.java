package org.vicino.api.client;

import java.util.Map;
import org.vicino.api.Address;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Semantics;

/**
 * What the user means by near.
 *
 * @param threshold in metres
 * @param buddyThresholds other thresholds for some buddies. In Hash mode the size of a set follows the threshold, so the
 *     server can see whose threshold differs, and roughly how. It still learns nothing of any place.
 */
public record Query(double threshold, Semantics semantics, Map<Address, Double> buddyThresholds) {
    /** The paper's default: some of the buddy's granule is within 400 m. */
    public static final Query DEFAULT = within(400);

    public Query {
        Circle.checkRadius(threshold);
        buddyThresholds = Map.copyOf(buddyThresholds);
        buddyThresholds.values().forEach(Circle::checkRadius);
    }

    public Query(double threshold, Semantics semantics) {
        this(threshold, semantics, Map.of());
    }

    /** The threshold that applies to this buddy. */
    public double thresholdOf(Address buddy) {
        return buddyThresholds.getOrDefault(buddy, threshold);
    }

    public static Query within(double metres) {
        return new Query(metres, Semantics.MINIMUM_DISTANCE);
    }

    /** Whether the fix is accurate enough to use: its stated error is at most three times the threshold. */
    public boolean tolerates(Fix fix) {
        return fix.accuracy().orElse(0) <= 3 * threshold;
    }

    public Query withSemantics(Semantics semantics) {
        return new Query(threshold, semantics, buddyThresholds);
    }
}
