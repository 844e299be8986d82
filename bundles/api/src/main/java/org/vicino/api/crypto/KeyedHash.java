package org.vicino.api.crypto;

import org.osgi.annotation.versioning.ConsumerType;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** H in the paper: a hash that cannot be computed without the key. */
@ConsumerType
public interface KeyedHash extends Algorithm {
    /** The length of every key, in bytes. */
    int KEY_LENGTH = 32;

    /** The length of every hash, in bytes. */
    int LENGTH = 16;

    Bytes hash(Secret key, Bytes message);
}
