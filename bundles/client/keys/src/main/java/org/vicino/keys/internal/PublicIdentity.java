package org.vicino.keys.internal;

import java.math.BigInteger;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPublicKeySpec;
import org.bouncycastle.util.BigIntegers;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;

/**
 * A user's two public keys, one for signatures and one for encryption.
 *
 * @param bytes the version 1, then the two moduli; the exponent is always 65537
 */
record PublicIdentity(Bytes bytes) {
    private static final int VERSION = 1;

    PublicIdentity {
        if (bytes.length() != 1 + 2 * Rsa.LENGTH
                || bytes.toArray()[0] != VERSION
                || !isModulus(modulus(bytes, 0))
                || !isModulus(modulus(bytes, 1))) {
            throw VicinoException.invalid("The public keys are not two RSA-3072 keys in format 1.");
        }
    }

    static PublicIdentity of(BigInteger signing, BigInteger encrypting) {
        return new PublicIdentity(new FieldWriter()
                .number(1, VERSION)
                .raw(Bytes.of(BigIntegers.asUnsignedByteArray(Rsa.LENGTH, signing)))
                .raw(Bytes.of(BigIntegers.asUnsignedByteArray(Rsa.LENGTH, encrypting)))
                .done());
    }

    PublicKey signing() {
        return key(0);
    }

    PublicKey encrypting() {
        return key(1);
    }

    private PublicKey key(int index) {
        return Rsa.call(() -> KeyFactory.getInstance("RSA")
                .generatePublic(new RSAPublicKeySpec(modulus(bytes, index), RSAKeyGenParameterSpec.F4)));
    }

    private static BigInteger modulus(Bytes bytes, int index) {
        return BigIntegers.fromUnsignedByteArray(bytes.toArray(), 1 + index * Rsa.LENGTH, Rsa.LENGTH);
    }

    private static boolean isModulus(BigInteger number) {
        return number.bitLength() == Rsa.BITS && number.testBit(0);
    }
}
