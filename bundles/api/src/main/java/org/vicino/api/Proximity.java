package org.vicino.api;

/** Whether a buddy is near. Unknown is never to be shown as far. */
public enum Proximity {
    NEAR,
    FAR,
    UNKNOWN
}
