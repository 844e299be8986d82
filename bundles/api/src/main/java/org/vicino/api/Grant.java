package org.vicino.api;

/**
 * What the service provider knows of one user's sharing with one buddy.
 *
 * @param owner who shares
 * @param buddy who may ask
 * @param group the owner's number for the group whose updates the buddy may use
 * @param generation the generation of the key in the envelope
 * @param maxSet the largest set that the buddy may test in Hash mode, or 0 for Seek mode
 */
public record Grant(Address owner, Address buddy, int group, long generation, int maxSet) {
    /** The most groups of one user. They are numbered from 1. */
    public static final int MAX_GROUPS = 16;

    public Mode mode() {
        return maxSet == 0 ? Mode.SEEK : Mode.HASH;
    }
}
