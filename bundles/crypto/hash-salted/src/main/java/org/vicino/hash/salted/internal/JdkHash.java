package org.vicino.hash.salted.internal;

import java.security.GeneralSecurityException;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.KeyedHash;

/** A keyed hash that the Java platform computes. */
abstract class JdkHash implements KeyedHash {
    abstract byte[] digest(byte[] key, byte[] message) throws GeneralSecurityException;

    @Override
    public Bytes hash(Secret key, Bytes message) {
        if (key.length() != KEY_LENGTH) {
            throw VicinoException.invalid(
                    "A key for " + name() + " has " + KEY_LENGTH + " bytes, not " + key.length() + ".");
        }
        try {
            return Bytes.of(digest(key.reveal(), message.toArray())).slice(0, LENGTH);
        } catch (GeneralSecurityException e) {
            throw new VicinoException(
                    VicinoException.Kind.UNSUPPORTED, "This Java platform does not allow " + name() + ".", e);
        }
    }
}
