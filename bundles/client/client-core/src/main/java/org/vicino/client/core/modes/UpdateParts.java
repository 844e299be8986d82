package org.vicino.client.core.modes;

import java.security.SecureRandom;
import org.vicino.api.Bytes;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.wire.Wire;

/** The two parts of a Seek or Hash update. Both look random and have one length, whatever they hold. */
record UpdateParts(Bytes hash, Bytes report) {
    private static final SecureRandom RANDOM = new SecureRandom();

    static UpdateParts withoutHash(Bytes report) {
        return new UpdateParts(Bytes.random(KeyedHash.LENGTH, RANDOM), report);
    }

    static UpdateParts filler() {
        return withoutHash(Bytes.random(Wire.SEALED_LENGTH, RANDOM));
    }
}
