package org.vicino.iq;

import org.vicino.api.server.Refusal;

/**
 * Bounds that lie far above any real request. They only keep the work on a host's reading thread small: the service
 * provider has the limits of the protocol.
 */
public final class PayloadBounds {
    public static final int MAX_DEPTH = 32;
    public static final int MAX_ATTRIBUTES = 64;
    public static final int MAX_CHARACTERS = 4 << 20;

    private PayloadBounds() {}

    public static void checkDepth(int depth) {
        check(depth, MAX_DEPTH, "levels of elements");
    }

    public static void checkAttributes(int count) {
        check(count, MAX_ATTRIBUTES, "attributes in an element");
    }

    public static void checkCharacters(long count) {
        check(count, MAX_CHARACTERS, "characters");
    }

    private static void check(long amount, int most, String what) {
        if (amount > most) {
            throw new Refusal(Refusal.Condition.NOT_ACCEPTABLE, "The request has more than " + most + " " + what + ".");
        }
    }
}
