package org.vicino.api.geo;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;

/** A partition of the whole Earth into granules. It is immutable, and gives the same indexes on every machine. */
@ConsumerType
public interface Granularity {
    /** The canonical text from which {@link GranularityProvider#parse} makes this granularity again. */
    String spec();

    /** The one granule that holds the position. */
    GranuleIndex granuleOf(Position position);

    /** Whether the index names a granule. An index that comes from a buddy may not. */
    boolean has(GranuleIndex granule);

    /** Whether the granule counts as near to the circle's centre. */
    boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics);

    /**
     * Exactly the granules for which {@link #isNear} holds. Check {@link #sMax} first: a provider may throw {@link
     * org.vicino.api.VicinoException} where it is above a million.
     */
    Set<GranuleIndex> candidates(Circle circle, Semantics semantics);

    /**
     * A bound on the number of granules that a circle of this radius touches, wherever on Earth it lies. It returns
     * quickly for any radius, and is {@link Long#MAX_VALUE} where the bound does not fit.
     */
    long sMax(double thresholdMetres);

    /** A bound in metres on the distance from any point of one granule to any point of the other. */
    double farthest(GranuleIndex one, GranuleIndex other);

    /** Whether every granule of this lies within one granule of {@code coarser}; false where that is not known. */
    boolean nestsIn(Granularity coarser);

    /** Whether there is a single granule, so that every granularity nests in this one. */
    default boolean isTop() {
        return false;
    }
}
