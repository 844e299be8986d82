package org.vicino.granularity.grid.internal;

import java.math.BigDecimal;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;

/** What all three granularities refuse. */
final class Refusals {
    private static final long MOST_CANDIDATES = 1_000_000;

    private Refusals() {}

    /** The message leaves the index out: it may be where a buddy is. */
    static void checkHas(Granularity granularity, GranuleIndex granule) {
        if (!granularity.has(granule)) {
            throw VicinoException.invalid("The index names no granule of " + granularity.spec() + ".");
        }
    }

    static void checkListable(Granularity granularity, Circle circle, long granules) {
        if (granules > MOST_CANDIDATES) {
            String metres =
                    BigDecimal.valueOf(circle.radius()).stripTrailingZeros().toPlainString();
            throw VicinoException.invalid("A threshold of " + metres + " metres can touch over a million granules of "
                    + granularity.spec() + ", which is too many to list.");
        }
    }
}
