package org.vicino.evaluation.baseline;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;

/** A ciphertext of ElGamal on P-256 with the number in the exponent, so that ciphertexts can be added and scaled. */
record ElGamal(ECPoint mask, ECPoint body) {
    static final int POINT_BYTES = 33;
    static final int BYTES = 2 * POINT_BYTES;

    private static final X9ECParameters CURVE = CustomNamedCurves.getByName("secp256r1");
    private static final SecureRandom RANDOM = new SecureRandom();

    static BigInteger randomScalar() {
        return BigIntegers.createRandomInRange(BigInteger.ONE, CURVE.getN().subtract(BigInteger.ONE), RANDOM);
    }

    static ECPoint publicKey(BigInteger secret) {
        return new FixedPointCombMultiplier().multiply(CURVE.getG(), secret);
    }

    static ElGamal encrypt(ECPoint key, long number) {
        BigInteger nonce = randomScalar();
        return new ElGamal(
                publicKey(nonce), key.multiply(nonce).add(CURVE.getG().multiply(BigInteger.valueOf(number))));
    }

    static ECPoint readPoint(ByteBuffer bytes) {
        byte[] encoded = new byte[POINT_BYTES];
        bytes.get(encoded);
        return CURVE.getCurve().decodePoint(encoded);
    }

    static ElGamal read(ByteBuffer bytes) {
        return new ElGamal(readPoint(bytes), readPoint(bytes));
    }

    void write(ByteBuffer bytes) {
        bytes.put(mask.getEncoded(true)).put(body.getEncoded(true));
    }

    ElGamal plus(ElGamal other) {
        return new ElGamal(mask.add(other.mask), body.add(other.body));
    }

    ElGamal times(BigInteger factor) {
        return new ElGamal(mask.multiply(factor), body.multiply(factor));
    }

    boolean holdsZero(BigInteger secret) {
        return body.equals(mask.multiply(secret));
    }
}
