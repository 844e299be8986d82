package org.vicino.api.client;

import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Semantics;

/**
 * What the user means by near.
 *
 * @param threshold in metres
 */
public record Query(double threshold, Semantics semantics) {
    /** The paper's default: some of the buddy's granule is within 400 m. */
    public static final Query DEFAULT = within(400);

    public Query {
        Circle.checkRadius(threshold);
    }

    public static Query within(double metres) {
        return new Query(metres, Semantics.MINIMUM_DISTANCE);
    }

    /** Whether the fix is accurate enough to use: its stated error is at most three times the threshold. */
    public boolean tolerates(Fix fix) {
        return fix.accuracy().orElse(0) <= 3 * threshold;
    }

    public Query withSemantics(Semantics semantics) {
        return new Query(threshold, semantics);
    }
}
