package org.vicino.app.sharing;

import java.util.Optional;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;

/**
 * How far Hash buddies may ask. The terms hold a number of granules, which is rounded up, and means another distance
 * in other regions.
 *
 * @param chosen in metres: what the user chose, which is kept when the regions change
 * @param inEffect in metres: the largest threshold that the terms let pass
 */
public record HashLimit(double chosen, double inEffect) {
    private static final int HALVINGS = 12;

    /**
     * Returns nothing if the terms have no limit of their own.
     *
     * @param remembered counts only if it gives these terms
     */
    static Optional<HashLimit> of(Terms terms, Granularity granularity, Optional<Double> remembered) {
        if (terms.mode() != Mode.HASH || terms.maxSet() == Terms.SERVER_LIMIT) {
            return Optional.empty();
        }
        double passes = 1;
        while (passes < Circle.MAX_RADIUS && fits(terms, granularity, 2 * passes)) {
            passes *= 2;
        }
        double step = passes;
        for (int i = 0; i < HALVINGS; i++) {
            step /= 2;
            passes += fits(terms, granularity, passes + step) ? step : 0;
        }
        double inEffect = Math.floor(Math.min(passes, Circle.MAX_RADIUS));
        double chosen = remembered
                .filter(metres -> terms.withMaxThreshold(metres, granularity).equals(terms))
                .orElse(inEffect);
        return Optional.of(new HashLimit(chosen, Math.max(chosen, inEffect)));
    }

    private static boolean fits(Terms terms, Granularity granularity, double metres) {
        return terms.withMaxThreshold(Math.min(metres, Circle.MAX_RADIUS), granularity)
                        .maxSet()
                <= terms.maxSet();
    }
}
