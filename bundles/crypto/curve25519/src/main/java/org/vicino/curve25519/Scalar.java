package org.vicino.curve25519;

import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher;

/** A key of the algorithm {@code x25519}. X25519 clamps it to a multiple of 8, which clears the cofactor. */
public final class Scalar implements CommutativeCipher.Key {
    public static final String ALGORITHM = "x25519";

    private final Secret secret;
    private final Multiplier multiplier;

    public Scalar(Secret secret, Multiplier multiplier) {
        if (secret.length() != Multiplier.LENGTH) {
            throw VicinoException.invalid(
                    "An x25519 key has " + Multiplier.LENGTH + " bytes, not " + secret.length() + ".");
        }
        this.secret = secret;
        this.multiplier = multiplier;
    }

    public static Scalar random(Multiplier multiplier) {
        return new Scalar(Secret.random(Multiplier.LENGTH), multiplier);
    }

    @Override
    public Bytes mapAndBlind(Bytes value) {
        return multiply(Elligator2.VICINO.map(value));
    }

    @Override
    public Bytes blind(Bytes element) {
        if (element.length() != Multiplier.LENGTH) {
            throw VicinoException.invalid(
                    "An x25519 element has " + Multiplier.LENGTH + " bytes, not " + element.length() + ".");
        }
        return multiply(element.toArray());
    }

    private Bytes multiply(byte[] point) {
        byte[] product = new byte[Multiplier.LENGTH];
        if (!multiplier.multiply(secret.reveal(), point, product)) {
            throw VicinoException.invalid("An x25519 element has small order, so blinding would not hide it.");
        }
        return Bytes.of(product);
    }
}
