package org.vicino.geodesy;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;

/** What every granularity refuses. */
public final class Refusals {
    private static final long MOST_CANDIDATES = 1_000_000;
    private static final int LONGEST_SHOWN = 100;
    private static final Pattern UNPRINTABLE = Pattern.compile("[^ -~]");

    private Refusals() {}

    /** A buddy may have written the spec, so no control character of it reaches a terminal or a log. */
    public static VicinoException wrongSpec(String spec, String why) {
        String cut = spec.length() > LONGEST_SHOWN ? spec.substring(0, LONGEST_SHOWN) + "..." : spec;
        return VicinoException.invalid(
                "The granularity \"" + UNPRINTABLE.matcher(cut).replaceAll("?") + "\" is not valid: " + why + ".");
    }

    /** The message leaves the index out: it may be where a buddy is. */
    public static void checkHas(Granularity granularity, GranuleIndex granule) {
        if (!granularity.has(granule)) {
            throw VicinoException.invalid("The index names no granule of " + granularity.spec() + ".");
        }
    }

    public static void checkListable(Granularity granularity, Circle circle, long granules) {
        if (granules > MOST_CANDIDATES) {
            String metres =
                    BigDecimal.valueOf(circle.radius()).stripTrailingZeros().toPlainString();
            throw VicinoException.invalid("A threshold of " + metres + " metres can touch over a million granules of "
                    + granularity.spec() + ", which is too many to list.");
        }
    }
}
