package org.vicino.ristretto;

import cafe.cryptography.curve25519.CompressedRistretto;
import cafe.cryptography.curve25519.InvalidEncodingException;
import cafe.cryptography.curve25519.RistrettoElement;
import cafe.cryptography.curve25519.Scalar;

/** The group ristretto255 of RFC 9496, in constant time. Scalars and elements have {@link #LENGTH} bytes. */
public interface Ristretto {
    int LENGTH = 32;

    /** That of curve25519-elisabeth, which runs wherever Java does. */
    Ristretto JAVA = new Ristretto() {
        @Override
        public byte[] derive(byte[] uniform) {
            return RistrettoElement.fromUniformBytes(uniform).compress().toByteArray();
        }

        @Override
        public boolean multiply(byte[] scalar, byte[] element, byte[] product) {
            try {
                RistrettoElement result =
                        new CompressedRistretto(element).decompress().multiply(Scalar.fromBits(scalar));
                System.arraycopy(result.compress().toByteArray(), 0, product, 0, LENGTH);
                return result.ctEquals(RistrettoElement.IDENTITY) == 0;
            } catch (InvalidEncodingException e) {
                return false;
            }
        }
    };

    /** The element for 64 uniform bytes. */
    byte[] derive(byte[] uniform);

    /** Writes the product. Returns false if the bytes are no element, or the product is the identity. */
    boolean multiply(byte[] scalar, byte[] element, byte[] product);
}
