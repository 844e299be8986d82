package org.vicino.ristretto;

import cafe.cryptography.curve25519.Scalar;
import java.security.MessageDigest;
import java.util.function.Supplier;
import org.bouncycastle.crypto.digests.SHA512Digest;
import org.bouncycastle.crypto.hash2curve.impl.XmdMessageExpansion;
import org.bouncycastle.math.raw.Mod;
import org.bouncycastle.util.Pack;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.ObliviousFunction;

/** The suite ristretto255-SHA512 of RFC 9497 in its base mode, on any implementation of the group. */
public class Oprf implements ObliviousFunction {
    private static final byte[] DOMAIN =
            Bytes.utf8("HashToGroup-OPRFV1-\0-ristretto255-SHA512").toArray();
    private static final int SECURITY_BITS = 128;
    private static final int UNIFORM_LENGTH = 64;
    private static final int WORDS = Ristretto.LENGTH / Integer.BYTES;

    /** The order of the group, little-endian. */
    private static final int[] ORDER = words(Bytes.fromHex("edd3f55c1a631258d69cf7a2def9de14" + "00".repeat(15) + "10")
            .toArray());

    private final Supplier<Ristretto> group;

    public Oprf(Supplier<Ristretto> group) {
        this.group = group;
    }

    @Override
    public final String name() {
        return "ristretto255-sha512";
    }

    @Override
    public final Secret newKey() {
        return Secret.of(
                Scalar.fromBytesModOrderWide(Secret.random(UNIFORM_LENGTH).reveal())
                        .toByteArray());
    }

    @Override
    public final Bytes output(Secret key, Bytes input) {
        return finalHash(input, evaluate(key, hashToGroup(input)));
    }

    @Override
    public final Blinded blind(Bytes input) {
        return blind(input, newKey());
    }

    final Blinded blind(Bytes input, Secret blind) {
        Bytes element = evaluate(blind, hashToGroup(input));
        return new Blinded() {
            @Override
            public Bytes element() {
                return element;
            }

            @Override
            public Bytes finish(Bytes evaluated) {
                int[] inverse = new int[WORDS];
                Mod.checkedModOddInverse(ORDER, words(blind.reveal()), inverse);
                return finalHash(input, evaluate(Secret.of(Pack.intToLittleEndian(inverse)), evaluated));
            }
        };
    }

    @Override
    public final Bytes evaluate(Secret key, Bytes blinded) {
        byte[] scalar = key.reveal();
        if (scalar.length != Ristretto.LENGTH
                || !MessageDigest.isEqual(
                        scalar, Scalar.fromBytesModOrder(scalar).toByteArray())) {
            throw VicinoException.invalid("That is no key of " + name() + ".");
        }
        byte[] element = blinded.toArray();
        byte[] product = new byte[Ristretto.LENGTH];
        // Some releases of libsodium ignore an element's last bit.
        if (element.length != Ristretto.LENGTH
                || element[Ristretto.LENGTH - 1] < 0
                || !group.get().multiply(scalar, element, product)) {
            throw VicinoException.invalid("That is no usable element of " + name() + ".");
        }
        return Bytes.of(product);
    }

    private Bytes hashToGroup(Bytes input) {
        return Bytes.of(group.get()
                .derive(new XmdMessageExpansion(new SHA512Digest(), SECURITY_BITS)
                        .expandMessage(input.toArray(), DOMAIN, UNIFORM_LENGTH)));
    }

    private static Bytes finalHash(Bytes input, Bytes element) {
        byte[] message =
                Bytes.join(sized(input), sized(element), Bytes.utf8("Finalize")).toArray();
        SHA512Digest digest = new SHA512Digest();
        byte[] hash = new byte[digest.getDigestSize()];
        digest.update(message, 0, message.length);
        digest.doFinal(hash, 0);
        return Bytes.of(hash);
    }

    private static Bytes sized(Bytes bytes) {
        if (bytes.length() > Character.MAX_VALUE) {
            throw VicinoException.invalid("An input may have at most 65535 bytes.");
        }
        return Bytes.join(Bytes.of(Pack.shortToBigEndian((short) bytes.length())), bytes);
    }

    private static int[] words(byte[] littleEndian) {
        return Pack.littleEndianToInt(littleEndian, 0, WORDS);
    }
}
