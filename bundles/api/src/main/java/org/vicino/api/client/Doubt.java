package org.vicino.api.client;

/**
 * Why an answer is unknown.
 *
 * @param text the reason in words fit for the user
 */
public record Doubt(Reason reason, String text) {
    /** Later releases may add reasons. */
    public enum Reason {
        /** The buddy does not share with the user. */
        NOT_SHARED,
        /** There is no live update under a key that the user holds. */
        NO_UPDATE,
        /** The buddy is paused or has no fix. Nobody can tell which. */
        NO_POSITION,
        /** The user has no fix. */
        NO_OWN_POSITION,
        /** The update was altered, is out of date, or is sealed under another key. */
        BAD_UPDATE,
        /** The buddy's envelope is forged, replayed or damaged. */
        BAD_ENVELOPE,
        /** The buddy's public key is not the pinned one. */
        KEY_CHANGED,
        /** An algorithm or granularity is missing, or is weak and not turned on. */
        UNSUPPORTED,
        /** The buddy may be in the part of the Earth that their map does not cover, and the threshold reaches it. */
        ELSEWHERE,
        /** A test would pass a limit on its size or number, or the buddy's granularity its budget of time or memory. */
        LIMIT,
        /** The server's clock is too far from this machine's. */
        CLOCK,
        /** The last answer was near or far, but no newer one has come in time. Only Vicino's own hosts say this. */
        TOO_OLD
    }
}
