package org.vicino.curve25519;

import org.bouncycastle.math.ec.rfc7748.X25519;

/** The function X25519 of RFC 7748, in constant time. Scalars, points and products have {@link #LENGTH} bytes. */
@FunctionalInterface
public interface Multiplier {
    int LENGTH = 32;

    /** Bouncy Castle's, which runs wherever Java does. */
    Multiplier JAVA = (scalar, point, product) -> X25519.calculateAgreement(scalar, 0, point, 0, product, 0);

    /** Writes the product. Returns false if the point has small order. */
    boolean multiply(byte[] scalar, byte[] point, byte[] product);
}
