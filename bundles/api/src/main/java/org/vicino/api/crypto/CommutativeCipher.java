package org.vicino.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;

/**
 * C in the paper. For any two keys and any value, {@code a.blind(b.mapAndBlind(v))} equals {@code
 * b.blind(a.mapAndBlind(v))}.
 */
@ConsumerType
public interface CommutativeCipher extends Algorithm {
    /** The length of every element of the group, in bytes. */
    int elementLength();

    /** Draws a fresh random key. */
    Key newKey();

    /** A secret exponent, for one buddy in one request. */
    @ConsumerType
    interface Key {
        /** Maps the value into the prime-order group and blinds it. Nothing of the value shows in the result. */
        Bytes mapAndBlind(Bytes value);

        /**
         * Blinds an element that the other party made.
         *
         * @throws org.vicino.api.VicinoException if it has the wrong length, is out of range or has small order
         */
        Bytes blind(Bytes element);
    }
}
