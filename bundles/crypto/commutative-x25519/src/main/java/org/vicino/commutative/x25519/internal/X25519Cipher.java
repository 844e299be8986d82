package org.vicino.commutative.x25519.internal;

import org.osgi.service.component.annotations.Component;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.curve25519.Multiplier;
import org.vicino.curve25519.Scalar;

/** Pohlig-Hellman encryption on Curve25519: to blind is to multiply by a secret scalar. */
@Component
public final class X25519Cipher implements CommutativeCipher {
    @Override
    public String name() {
        return Scalar.ALGORITHM;
    }

    @Override
    public int elementLength() {
        return Multiplier.LENGTH;
    }

    @Override
    public Key newKey() {
        return Scalar.random(Multiplier.JAVA);
    }
}
