package org.vicino.app.dialogue;

/** One way in which a change would let someone learn more, or for longer. The text is a sentence for the user. */
public record Warning(Kind kind, String text) {
    /** What would be weakened. */
    public enum Kind {
        LEARNS_MORE,
        LASTS_LONGER,
        DROPS_ZONE,
        /** A link names a server, a certificate or a service, and replaces no pin or service of the account. */
        FOLLOWS_LINK,
        CHANGES_PIN,
        CHANGES_SERVICE
    }

    /** Whether the change must not go on while there is nobody to ask. */
    public boolean needsAnswer() {
        return kind == Kind.DROPS_ZONE || kind == Kind.CHANGES_PIN || kind == Kind.CHANGES_SERVICE;
    }
}
