package org.vicino.api;

/**
 * What the service provider knows of one user's sharing with one buddy.
 *
 * @param owner who shares
 * @param buddy who may ask
 * @param group the owner's number for the group whose updates the buddy may use
 * @param generation the generation of the key in the envelope
 * @param maxSet the largest set that the buddy may test in Hash mode, and otherwise 0
 * @param tests how often the buddy may test one update in Reach mode, and otherwise 0
 */
public record Grant(Address owner, Address buddy, int group, long generation, int maxSet, int tests) {
    /** The most groups of one user. They are numbered from 1. */
    public static final int MAX_GROUPS = 16;

    public Grant(Address owner, Address buddy, int group, long generation, int maxSet) {
        this(owner, buddy, group, generation, maxSet, 0);
    }

    public Mode mode() {
        return tests > 0 ? Mode.REACH : maxSet == 0 ? Mode.SEEK : Mode.HASH;
    }
}
