package org.vicino.api.geo;

import java.util.OptionalDouble;
import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;

/**
 * A partition of the whole Earth into granules. It is immutable, and gives the same indexes on every machine.
 *
 * <p>A buddy chooses the spec, the map and the index, and a client gives each buddy a budget. So for any of those, and any
 * circle, an implementation keeps these rules. One that does not lets a buddy use up the client's time or memory.
 *
 * <ul>
 *   <li><b>It stops.</b> Every method ends within about 20 ms of {@link Thread#interrupt}. Unless it is done by then, it
 *       throws {@link org.vicino.api.VicinoException}. It leaves the thread's flag set, and later calls are unharmed.
 *   <li><b>It holds no lock</b> while it works. Several threads may call it at once, and none waits for another.
 *   <li><b>Its memory follows the length of its {@link #map}.</b> It retains at most 16 times that plus 64 KB. A call
 *       needs at most about 32 MB more at its peak, but for {@link #regionOf}, whose result can be larger.
 * </ul>
 */
@ConsumerType
public interface Granularity {
    /** The most bytes that a {@link #map} may have: 2 MiB. */
    int MAX_MAP_BYTES = 2 << 20;

    /**
     * The canonical text from which {@link GranularityProvider#parse} makes this granularity again. Where there is a
     * {@link #map}, it ends in {@code #} and the 64 hex digits of the map's SHA-256. It never holds a file's name.
     */
    String spec();

    /** The one granule that holds the position. */
    GranuleIndex granuleOf(Position position);

    /** Whether the index names a granule. An index that comes from a buddy may not. */
    boolean has(GranuleIndex granule);

    /** The granule's name, area and outline. */
    Region regionOf(GranuleIndex granule);

    /** Whether the granule counts as near to the circle's centre. */
    boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics);

    /**
     * Exactly the granules for which {@link #isNear} holds. Check {@link #sMax} first: a provider may throw {@link
     * org.vicino.api.VicinoException} where it is above a million.
     */
    Set<GranuleIndex> candidates(Circle circle, Semantics semantics);

    /**
     * A bound on the number of granules that a circle of this radius touches, wherever on Earth it lies. It takes at
     * most a few seconds for any radius, and is {@link Long#MAX_VALUE} where the bound does not fit.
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

    /**
     * Whether every granule of this is made of whole granules of {@code finer}; false where that is not known. It lets
     * {@link #nestsIn} ask a granularity of another bundle, so it must not call {@code finer.nestsIn(this)}. Others
     * call {@code nestsIn}.
     */
    default boolean absorbs(Granularity finer) {
        return isTop();
    }

    /** Whether this is the granule of all that a map leaves uncovered. It is never near, and never a candidate. */
    default boolean isElsewhere(GranuleIndex granule) {
        return false;
    }

    /** Whether some of the circle is {@linkplain #isElsewhere elsewhere}, so that a buddy who is there may be near. */
    default boolean reachesElsewhere(Circle circle) {
        return false;
    }

    /**
     * The granules that come from the {@link #map}, and not from a pattern that covers the Earth. Reach mode looks at each
     * of them, and at a sample of the rest. None is {@linkplain #isElsewhere elsewhere}.
     */
    default Set<GranuleIndex> mappedGranules() {
        return map().length() > 0 && sMax(Circle.MAX_RADIUS) <= 1_000_000
                ? candidates(new Circle(new Position(0, 0), Circle.MAX_RADIUS), Semantics.MINIMUM_DISTANCE)
                : Set.of();
    }

    /** For a map, the area of its smallest granule: privacy is only as good as that. */
    default OptionalDouble smallestAreaM2() {
        return OptionalDouble.empty();
    }

    /**
     * The canonical, versioned bytes that a buddy needs besides the spec, at most {@link #MAX_MAP_BYTES}. They are empty
     * where the spec says it all.
     */
    default Bytes map() {
        return Bytes.EMPTY;
    }
}
