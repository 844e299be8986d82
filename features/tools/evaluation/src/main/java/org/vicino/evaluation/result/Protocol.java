package org.vicino.evaluation.result;

import org.vicino.api.Mode;

/** Whose figure it is. */
public enum Protocol {
    SEEK("C-Hide&Seek"),
    HASH("C-Hide&Hash"),
    REACH("Reach"),
    BOTH("C-Hide&Seek and C-Hide&Hash"),
    NAIVE("Naive"),
    PIERRE("Pierre"),
    FRIEND_LOCATOR("FriendLocator"),
    HIDE_AND_SEEK("Hide&Seek"),
    HIDE_AND_CRYPT("Hide&Crypt"),
    HIDE_AND_SEEK_FILTERED("Hide&Seek, SP filters"),
    HIDE_AND_CRYPT_FILTERED("Hide&Crypt, SP filters");

    private final String label;

    Protocol(String label) {
        this.label = label;
    }

    public static Protocol of(Mode mode) {
        return valueOf(mode.name());
    }

    public String label() {
        return label;
    }
}
