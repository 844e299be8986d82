package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.keys.internal.People.identity;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.RSAPrivateKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;

/** The primitives one by one. In an envelope, the signature would keep altered bytes from reaching the other two. */
class RsaAndGcmTest {
    private static final PrivateIdentity KEYS = identity("alice");
    private static final Bytes TEXT = Bytes.utf8("label");
    private static final Secret SECRET = Secret.random(Primitives.KEY_LENGTH);

    @Test
    void pssTakesNothingButItsOwnSignatureOfThatMessage() throws GeneralSecurityException {
        PublicKey key = KEYS.publicPart().signing();
        Bytes signature = Rsa.sign(KEYS.signing(), TEXT);

        assertThat(Rsa.verify(key, TEXT, signature)).isTrue();
        assertThat(Rsa.sign(KEYS.signing(), TEXT)).as("the salt is fresh").isNotEqualTo(signature);
        assertThat(Rsa.verify(KEYS.publicPart().encrypting(), TEXT, signature)).isFalse();
        assertThat(altered(TEXT)).noneMatch(message -> Rsa.verify(key, message, signature));
        assertThat(altered(signature)).noneMatch(other -> Rsa.verify(key, TEXT, other));
        assertThat(edges(KEYS.signing())).noneMatch(other -> Rsa.verify(key, TEXT, other));

        Signature withoutSalt = Rsa.pss();
        withoutSalt.setParameter(new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 0, 1));
        for (Signature scheme : List.of(withoutSalt, Signature.getInstance("SHA256withRSA"))) {
            scheme.initSign(KEYS.signing());
            scheme.update(TEXT.toArray());
            assertThat(Rsa.verify(key, TEXT, Bytes.of(scheme.sign()))).isFalse();
        }
    }

    @Test
    void oaepOpensNothingButItsOwnCiphertextUnderThatLabel() {
        Bytes wrapped = Rsa.wrap(KEYS.publicPart().encrypting(), TEXT, SECRET);

        assertThat(Rsa.unwrap(KEYS.decrypting(), TEXT, wrapped)).contains(SECRET);
        assertThat(Rsa.wrap(KEYS.publicPart().encrypting(), TEXT, SECRET)).isNotEqualTo(wrapped);
        assertThat(Rsa.unwrap(KEYS.signing(), TEXT, wrapped)).isEmpty();
        assertThat(altered(TEXT))
                .allMatch(label -> Rsa.unwrap(KEYS.decrypting(), label, wrapped).isEmpty());
        assertThat(Stream.concat(altered(wrapped), edges(KEYS.decrypting())))
                .allMatch(other -> Rsa.unwrap(KEYS.decrypting(), TEXT, other).isEmpty());
    }

    @Test
    void gcmOpensNothingThatWasAlteredEvenIfThePlainTextIsEmpty() {
        Bytes nonce = Bytes.of(new byte[Primitives.NONCE_LENGTH]);
        for (Bytes plain : List.of(Bytes.EMPTY, TEXT)) {
            Bytes sealed = Primitives.encrypt(SECRET, nonce, TEXT, plain);

            assertThat(Primitives.decrypt(SECRET, nonce, TEXT, sealed)).contains(plain);
            assertThat(altered(sealed))
                    .allMatch(other ->
                            Primitives.decrypt(SECRET, nonce, TEXT, other).isEmpty());
            assertThat(altered(TEXT))
                    .allMatch(other ->
                            Primitives.decrypt(SECRET, nonce, other, sealed).isEmpty());
        }
    }

    /** Empty, shorter, longer, and with a bit changed in bytes from the first to the last. */
    private static Stream<Bytes> altered(Bytes bytes) {
        int last = bytes.length() - 1;
        return Stream.concat(
                Stream.of(
                        Bytes.EMPTY,
                        bytes.slice(0, last),
                        Bytes.join(bytes, Bytes.fromHex("00")),
                        Bytes.join(Bytes.fromHex("00"), bytes)),
                IntStream.rangeClosed(0, 20).mapToObj(step -> {
                    byte[] copy = bytes.toArray();
                    copy[last * step / 20] ^= (byte) (1 << step % 8);
                    return Bytes.of(copy);
                }));
    }

    /** The numbers that exponentiation leaves alone, and those that are out of range. */
    private static Stream<Bytes> edges(RSAPrivateKey key) {
        BigInteger n = key.getModulus();
        return Stream.of(
                        BigInteger.ZERO,
                        BigInteger.ONE,
                        n.subtract(BigInteger.ONE),
                        n,
                        BigInteger.ONE.shiftLeft(Rsa.BITS).subtract(BigInteger.ONE))
                .map(number -> Bytes.of(BigIntegers.asUnsignedByteArray(Rsa.LENGTH, number)));
    }
}
