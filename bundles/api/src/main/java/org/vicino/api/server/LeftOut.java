package org.vicino.api.server;

/** Why the store did not take an envelope. */
public enum LeftOut {
    /** One of a newer generation is there. */
    OUTDATED,
    /** The recipient has blocked the sender. */
    BLOCKED,
    /** The sender is a stranger to the recipient, who has as many strangers' envelopes as are allowed. */
    NO_ROOM
}
