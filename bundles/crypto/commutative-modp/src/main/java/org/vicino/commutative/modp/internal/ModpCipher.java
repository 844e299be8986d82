package org.vicino.commutative.modp.internal;

import java.math.BigInteger;
import java.security.Key;
import org.bouncycastle.crypto.agreement.DHStandardGroups;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.util.BigIntegers;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher;

/**
 * Pohlig-Hellman encryption in the 2048-bit group of RFC 3526: to blind is to raise to a secret power. It works in
 * {@link BigInteger}, which does not take constant time.
 */
@Component
public final class ModpCipher implements CommutativeCipher {
    private static final BigInteger TWO = BigInteger.valueOf(2);

    static final BigInteger P = DHStandardGroups.rfc3526_2048.getP();

    private static final BigInteger LARGEST = P.subtract(TWO);
    private static final Bytes DOMAIN = Bytes.utf8("VICINO-V01-CS01-with-modp2048_XMD:SHA-256_SQR_RO_");
    private static final int ELEMENT_LENGTH = 256;
    private static final int KEY_LENGTH = 32;
    private static final int SECURITY_BITS = 128;
    private static final int HASH_LENGTH = ELEMENT_LENGTH + SECURITY_BITS / Byte.SIZE;

    @Override
    public String name() {
        return "modp2048";
    }

    @Override
    public int elementLength() {
        return ELEMENT_LENGTH;
    }

    @Override
    public Key newKey() {
        return new Exponent(Secret.random(KEY_LENGTH));
    }

    record Exponent(Secret secret) implements Key {
        @Override
        public Bytes mapAndBlind(Bytes value) {
            byte[] hash = new XmdMessageExpansion(new SHA256Digest(), SECURITY_BITS)
                    .expandMessage(value.toArray(), DOMAIN.toArray(), HASH_LENGTH);
            return raise(new BigInteger(1, hash).pow(2).mod(P));
        }

        @Override
        public Bytes blind(Bytes element) {
            if (element.length() != ELEMENT_LENGTH) {
                throw VicinoException.invalid(
                        "A modp2048 element has " + ELEMENT_LENGTH + " bytes, not " + element.length() + ".");
            }
            return raise(new BigInteger(1, element.toArray()));
        }

        private Bytes raise(BigInteger base) {
            if (base.compareTo(TWO) < 0 || base.compareTo(LARGEST) > 0) {
                throw VicinoException.invalid("A modp2048 element is out of range: it must be from 2 to p - 2.");
            }
            // Never zero, and even, so that the result is a square and no Legendre symbol survives.
            BigInteger exponent = new BigInteger(1, secret.reveal())
                    .setBit(KEY_LENGTH * Byte.SIZE)
                    .shiftLeft(1);
            return Bytes.of(BigIntegers.asUnsignedByteArray(ELEMENT_LENGTH, base.modPow(exponent, P)));
        }
    }
}
