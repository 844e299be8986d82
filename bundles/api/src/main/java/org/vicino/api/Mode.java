package org.vicino.api;

/** What a buddy may learn. The sharer chooses. */
public enum Mode {
    /** C-Hide&amp;Seek: the buddy learns the granule. */
    SEEK,
    /** C-Hide&amp;Hash: the buddy learns whether the granule is near. */
    HASH,
    /** The buddy learns one bit for each test: whether one place is within the {@link Reach} of the granule. */
    REACH
}
