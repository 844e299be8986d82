package org.vicino.api;

/** What a user has decided about another account as a sharer. */
public enum Standing {
    /** Nothing is decided. */
    STRANGER,
    /** The user wants what this account shares. */
    ACCEPTED,
    /** This account can leave the user no envelope. */
    BLOCKED
}
