package org.vicino.api.crypto;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/**
 * E in the paper: authenticated encryption under a key that seals one value only. There is no nonce, so sealing two
 * values under one key loses all security.
 */
@ConsumerType
public interface UpdateCipher extends Algorithm {
    /** The length of every key, in bytes. */
    int KEY_LENGTH = 32;

    /** How much longer a sealed value is than the value, in bytes. It is the same for all, so lengths say nothing. */
    int OVERHEAD = 16;

    /** Encrypts the value, and authenticates it together with the context. The result looks random. */
    Bytes seal(Secret key, Bytes context, Bytes value);

    /** Returns the value, or nothing unless key, context and sealed bytes are exactly those of {@link #seal}. */
    Optional<Bytes> open(Secret key, Bytes context, Bytes sealed);
}
