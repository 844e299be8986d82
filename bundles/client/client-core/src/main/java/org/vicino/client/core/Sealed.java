package org.vicino.client.core;

import java.security.SecureRandom;
import org.vicino.api.Bytes;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.wire.Wire;

/** The two parts of an update. Both look random and have one length, whatever they hold. */
record Sealed(Bytes hash, Bytes report) {
    private static final SecureRandom RANDOM = new SecureRandom();

    static Sealed withoutHash(Bytes report) {
        return new Sealed(Bytes.random(KeyedHash.LENGTH, RANDOM), report);
    }

    /** What goes out when nothing can be sealed, so that the server sees no gap. */
    static Sealed filler() {
        return withoutHash(Bytes.random(Wire.SEALED_LENGTH, RANDOM));
    }
}
