package org.vicino.api.geo;

/** When a granule counts as near. The asker chooses. */
public enum Semantics {
    /** Some of the granule is within the threshold: nobody who is near is missed. */
    MINIMUM_DISTANCE,
    /** All of the granule is within the threshold: nobody who is far is called near. */
    MAXIMUM_DISTANCE,
    /** At least half of the granule's area is within the threshold: the fewest wrong answers. */
    MOSTLY_IN_PROXIMITY
}
