package org.vicino.commutative.x25519.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher.Key;
import org.vicino.curve25519.Elligator2;
import org.vicino.curve25519.Multiplier;
import org.vicino.curve25519.Scalar;

class X25519CipherTest {
    private static final BigInteger P = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));

    private final X25519Cipher cipher = new X25519Cipher();
    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({
        "a546e36bf0527c9d3b16154b82465edd62144c0ac1fc5a18506a2244ba449ac4,"
                + "e6db6867583030db3594c1a424b15f7c726624ec26b3353b10a903a6d0ab1c4c,"
                + "c3da55379de9c6908e94ea4df28d084f32eccf03491c71f754b4075577a28552",
        "4b66e9d4d1b4673c5ad22691957d6af5c11b6421e0ea01d42ca4169e7918ba0d,"
                + "e5210f12786811d3f4b7959d0538ae2c31dbe7106fc03c3efc4cd549c715a493,"
                + "95cbde9476e8907d7aade45cb4b873f88b595a68799fa152e6f8f7647aac7957"
    })
    void blindsAsRfc7748Multiplies(String scalar, String point, String product) {
        assertThat(key(Bytes.fromHex(scalar)).blind(Bytes.fromHex(point))).hasToString(product);
    }

    @Test
    void givesTheExampleInTheManual() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/algorithms.md"));
        var example = Pattern.compile(
                        "(?s)### " + cipher.name()
                                + "\\s.*?key a +(\\w+)\\s+key b +(\\w+)\\s+value +(\\w+)\\s+mapped +(\\w+)\\s+by a +(\\w+)\\s+by both +(\\w+)")
                .matcher(manual);

        assertThat(example.find()).isTrue();
        Bytes value = Bytes.fromHex(example.group(3));
        Bytes once = key(Bytes.fromHex(example.group(1))).mapAndBlind(value);
        assertThat(Bytes.of(Elligator2.VICINO.map(value))).hasToString(example.group(4));
        assertThat(once).hasToString(example.group(5));
        assertThat(key(Bytes.fromHex(example.group(2))).blind(once)).hasToString(example.group(6));
    }

    @Test
    void freshKeysDifferAndCommute() {
        for (int length = 0; length < 100; length++) {
            Key a = cipher.newKey();
            Key b = cipher.newKey();
            Bytes value = Bytes.random(length, random);

            assertThat(a.mapAndBlind(value)).isNotEqualTo(b.mapAndBlind(value));
            assertThat(a.blind(b.mapAndBlind(value))).isEqualTo(b.blind(a.mapAndBlind(value)));
            assertThat(a.mapAndBlind(value).length()).isEqualTo(cipher.elementLength());
        }
    }

    @Test
    void everyBlindedValueIsOnTheCurveAndHasPrimeOrder() {
        int mappedWithPrimeOrder = 0;
        for (int i = 0; i < 400; i++) {
            Bytes value = Bytes.random(16, random);
            Bytes once = key(Bytes.random(32, random)).mapAndBlind(value);

            assertThat(inPrimeOrderSubgroup(once)).isTrue();
            assertThat(inPrimeOrderSubgroup(key(Bytes.random(32, random)).blind(once)))
                    .isTrue();
            mappedWithPrimeOrder += inPrimeOrderSubgroup(Bytes.of(Elligator2.VICINO.map(value))) ? 1 : 0;
        }
        assertThat(mappedWithPrimeOrder).as("one in eight before blinding").isBetween(25, 75);
        assertThat(inPrimeOrderSubgroup(Bytes.fromHex("02" + "00".repeat(31))))
                .as("a point of the twist")
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, -1})
    void refusesElementsOfSmallOrder(int u) {
        assertThatThrownBy(() -> cipher.newKey().blind(Bytes.of(littleEndian(BigInteger.valueOf(u)))))
                .isInstanceOf(VicinoException.class)
                .hasMessageContaining("small order");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 31, 33})
    void refusesElementsOfAnotherLength(int length) {
        assertThatThrownBy(() -> cipher.newKey().blind(Bytes.random(length, random)))
                .isInstanceOf(VicinoException.class)
                .hasMessage("An x25519 element has 32 bytes, not " + length + ".");
    }

    private static Key key(Bytes scalar) {
        return new Scalar(Secret.of(scalar.toArray()), Multiplier.JAVA);
    }

    /** Moves the point to edwards25519 by y = (u - 1) / (u + 1), where Bouncy Castle can validate it in full. */
    private static boolean inPrimeOrderSubgroup(Bytes element) {
        BigInteger u = new BigInteger(1, Arrays.reverse(element.toArray()));
        BigInteger y = u.subtract(BigInteger.ONE).multiply(u.add(BigInteger.ONE).modInverse(P));
        return Ed25519.validatePublicKeyFull(littleEndian(y), 0);
    }

    private static byte[] littleEndian(BigInteger number) {
        return Arrays.reverse(BigIntegers.asUnsignedByteArray(32, number.mod(P)));
    }
}
