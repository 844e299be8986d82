package org.vicino.commutative.modp.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vicino.commutative.modp.internal.ModpCipher.P;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher.Key;

class ModpCipherTest {
    private final ModpCipher modp = new ModpCipher();
    private final Random random = new Random(1);

    @Test
    void givesTheExampleInTheManual() throws IOException {
        var example = Pattern.compile("(?s)### " + modp.name()
                        + "\\s.*?key a +(\\w+)\\s+key b +(\\w+)\\s+value +(\\w+)\\s+by a +(.+?)by both +(.+?)```")
                .matcher(Files.readString(Path.of(System.getProperty("vicino.root"), "docs/algorithms.md")));

        assertThat(example.find()).isTrue();
        Bytes once = key(example.group(1)).mapAndBlind(Bytes.fromHex(example.group(3)));
        assertThat(once.hex()).isEqualToIgnoringWhitespace(example.group(4));
        assertThat(key(example.group(2)).blind(once).hex()).isEqualToIgnoringWhitespace(example.group(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "a value that is longer than one block of the hash function, SHA-256"})
    void freshKeysDifferAndCommute(String text) {
        Key asker = modp.newKey();
        Key server = modp.newKey();
        Bytes byAsker = asker.mapAndBlind(Bytes.utf8(text));
        Bytes byServer = server.mapAndBlind(Bytes.utf8(text));

        assertThat(byAsker).isNotEqualTo(byServer);
        assertThat(server.blind(byAsker)).isEqualTo(asker.blind(byServer));
    }

    @Test
    void everyBlindedValueIsASquare() {
        assertThat(Stream.generate(() -> seededKey().mapAndBlind(Bytes.random(16, random)))
                        .limit(40))
                .allMatch(ModpCipherTest::isSquare);
    }

    @Test
    void blindingHidesThatAnElementIsNotASquare() {
        List<Bytes> nonSquares = Stream.generate(() -> element(new BigInteger(2000, random)))
                .filter(each -> !isSquare(each))
                .limit(30)
                .toList();

        assertThat(nonSquares).allMatch(each -> isSquare(seededKey().blind(each)));
    }

    @Test
    void aResultWithLeadingZerosKeepsItsLength() {
        Key key = seededKey();
        Bytes small = IntStream.range(2, 3000)
                .mapToObj(i -> key.blind(element(BigInteger.valueOf(i))))
                .filter(each -> new BigInteger(1, each.toArray()).bitLength() <= 2040)
                .findFirst()
                .orElseThrow();

        assertThat(small.length()).isEqualTo(modp.elementLength()).isEqualTo(256);
    }

    @Test
    void takesOnlyElementsFromTwoToPMinusTwo() {
        Key key = seededKey();

        assertThat(key.blind(element(BigInteger.TWO))).isEqualTo(key.blind(element(P.subtract(BigInteger.TWO))));
        for (BigInteger bad :
                List.of(BigInteger.ZERO, BigInteger.ONE, P.subtract(BigInteger.ONE), P, P.add(BigInteger.TWO))) {
            assertThatThrownBy(() -> key.blind(element(bad)))
                    .isInstanceOf(VicinoException.class)
                    .hasMessageContaining("out of range");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 255, 257})
    void refusesElementsOfAnotherLength(int length) {
        assertThatThrownBy(() -> seededKey().blind(Bytes.random(length, random)))
                .hasMessage("A modp2048 element has 256 bytes, not " + length + ".");
    }

    private Key seededKey() {
        return key(Bytes.random(32, random).hex());
    }

    private static Key key(String hex) {
        return new ModpCipher.Exponent(Secret.of(HexFormat.of().parseHex(hex)));
    }

    private static Bytes element(BigInteger number) {
        return Bytes.of(BigIntegers.asUnsignedByteArray(256, number));
    }

    private static boolean isSquare(Bytes element) {
        return new BigInteger(1, element.toArray()).modPow(P.shiftRight(1), P).equals(BigInteger.ONE);
    }
}
