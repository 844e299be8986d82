package org.vicino.curve25519;

import java.util.Arrays;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.bouncycastle.math.ec.rfc7748.X25519Field;
import org.vicino.api.Bytes;

/**
 * Maps values onto Curve25519: {@code hash_to_field} and {@code map_to_curve} of the RFC 9380 suite {@code
 * curve25519_XMD:SHA-512_ELL2_NU_}. The cofactor is not cleared; X25519 does that.
 *
 * <p>No branch and no memory address depends on the value. Safe for use by many threads.
 */
public final class Elligator2 {
    /** The map of the algorithm {@code x25519}. */
    public static final Elligator2 VICINO = new Elligator2("VICINO-V01-CS01-with-curve25519_XMD:SHA-512_ELL2_NU_");

    private static final int SECURITY_BITS = 128;
    private static final int HASH_LENGTH = 48;
    private static final int HALF = HASH_LENGTH / 2;
    // 486662, little-endian.
    private static final int[] A = element(Bytes.fromHex("066d07").toArray());
    private static final int[] A_SQUARED = squared(A, 1);
    private static final int[] TWO_TO_THE_192 =
            element(Bytes.fromHex("00".repeat(HALF) + "01").toArray());

    private final byte[] domain;

    Elligator2(String domainSeparationTag) {
        domain = Bytes.utf8(domainSeparationTag).toArray();
    }

    /** Returns the u-coordinate of a point on the curve, never on its twist, encoded as in RFC 7748. */
    public byte[] map(Bytes value) {
        int[] u = mapToCurve(hashToField(value));
        X25519Field.normalize(u);
        byte[] encoded = new byte[X25519.POINT_SIZE];
        X25519Field.encode(u, encoded, 0);
        return encoded;
    }

    private int[] hashToField(Bytes value) {
        byte[] hash = new XmdMessageExpansion(new SHA512Digest(), SECURITY_BITS)
                .expandMessage(value.toArray(), domain, HASH_LENGTH);
        org.bouncycastle.util.Arrays.reverseInPlace(hash);
        // The field decodes 255 bits at most, so it takes the 384 as two halves.
        int[] low = element(Arrays.copyOfRange(hash, 0, HALF));
        int[] high = element(Arrays.copyOfRange(hash, HALF, HASH_LENGTH));
        return sum(low, product(high, TWO_TO_THE_192));
    }

    /**
     * RFC 9380, section 6.7.1, with Z = 2. Its exceptional case cannot occur, as -1/2 is not a square. As in the RFC's
     * appendix G.2, one power gives both the inverse and the test for a square.
     */
    private static int[] mapToCurve(int[] r) {
        // x1 = -A / d, and x1^3 + A x1^2 + x1 = n / d^3. That is a square exactly if w = n d is, and is never 0.
        int[] twoRSquared = product(r, sum(r, r));
        int[] d = twoRSquared.clone();
        X25519Field.addOne(d);
        int[] n = product(A, sum(product(A_SQUARED, twoRSquared), negative(squared(d, 1))));
        int[] w = product(n, d);

        // (p - 3) / 2 is (2^250 - 1) * 16 + 5. By Euler's criterion, that power of w is its Legendre symbol over w.
        int[] symbolOverW = product(squared(powerOfOnes(w, 250), 4), product(squared(w, 2), w));
        int[] symbol = product(symbolOverW, w);
        int[] inverseOfD = product(n, product(symbol, symbolOverW));
        int[] x1 = product(negative(A), inverseOfD);

        // This is the RFC's x2 = -x1 - A.
        int[] x = product(twoRSquared, x1);
        X25519Field.normalize(symbol);
        X25519Field.cmov(X25519Field.isOne(symbol), x1, 0, x, 0);
        return x;
    }

    /** Raises x to 2^ones - 1. */
    private static int[] powerOfOnes(int[] x, int ones) {
        if (ones == 1) {
            return x;
        }
        int[] half = powerOfOnes(x, ones / 2);
        int[] even = product(squared(half, ones / 2), half);
        return ones % 2 == 0 ? even : product(squared(even, 1), x);
    }

    private static int[] element(byte[] littleEndian) {
        int[] z = X25519Field.create();
        X25519Field.decode255(Arrays.copyOf(littleEndian, X25519.POINT_SIZE), z);
        return z;
    }

    private static int[] sum(int[] x, int[] y) {
        int[] z = X25519Field.create();
        X25519Field.add(x, y, z);
        X25519Field.carry(z);
        return z;
    }

    private static int[] negative(int[] x) {
        int[] z = X25519Field.create();
        X25519Field.negate(x, z);
        return z;
    }

    private static int[] product(int[] x, int[] y) {
        int[] z = X25519Field.create();
        X25519Field.mul(x, y, z);
        return z;
    }

    private static int[] squared(int[] x, int times) {
        int[] z = X25519Field.create();
        X25519Field.sqr(x, times, z);
        return z;
    }
}
