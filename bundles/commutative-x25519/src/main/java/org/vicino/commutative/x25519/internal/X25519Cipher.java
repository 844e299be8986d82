package org.vicino.commutative.x25519.internal;

import org.bouncycastle.math.ec.rfc7748.X25519;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher;

/** Pohlig-Hellman encryption on Curve25519: to blind is to multiply by a secret scalar. */
@Component
public final class X25519Cipher implements CommutativeCipher {
    @Override
    public String name() {
        return "x25519";
    }

    @Override
    public int elementLength() {
        return X25519.POINT_SIZE;
    }

    @Override
    public Key newKey() {
        return new Scalar(Secret.random(X25519.SCALAR_SIZE));
    }

    /** X25519 clamps the scalar to a multiple of 8, which clears the cofactor. */
    record Scalar(Secret secret) implements Key {
        @Override
        public Bytes mapAndBlind(Bytes value) {
            return multiply(Elligator2.VICINO.map(value));
        }

        @Override
        public Bytes blind(Bytes element) {
            if (element.length() != X25519.POINT_SIZE) {
                throw VicinoException.invalid(
                        "An x25519 element has " + X25519.POINT_SIZE + " bytes, not " + element.length() + ".");
            }
            return multiply(element.toArray());
        }

        private Bytes multiply(byte[] point) {
            byte[] product = new byte[X25519.POINT_SIZE];
            if (!X25519.calculateAgreement(secret.reveal(), 0, point, 0, product, 0)) {
                throw VicinoException.invalid("An x25519 element has small order, so blinding would not hide it.");
            }
            return Bytes.of(product);
        }
    }
}
