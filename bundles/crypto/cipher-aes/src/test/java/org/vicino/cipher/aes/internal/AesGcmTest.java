package org.vicino.cipher.aes.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

class AesGcmTest {
    private static final Secret ZERO_KEY = Secret.of(new byte[32]);

    private final AesGcm aes = new AesGcm();

    @ParameterizedTest
    @CsvSource({
        "0, 530f8afbc74536b9a963b4f1c4cb738b",
        "16, cea7403d4d606b6e074ec5d3baf39d18d0d1c8a799996bf0265b98b5d48ab919"
    })
    void matchesCases13And14OfTheGcmSpecification(int zeros, String sealed) {
        Bytes value = Bytes.of(new byte[zeros]);

        assertThat(aes.seal(ZERO_KEY, Bytes.EMPTY, value)).hasToString(sealed);
        assertThat(aes.open(ZERO_KEY, Bytes.EMPTY, Bytes.fromHex(sealed))).contains(value);
    }

    @Test
    void givesTheExampleInTheManual() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/algorithms.md"));
        var example = Pattern.compile("(?s)### " + aes.name()
                        + "\\s.*?key +(\\w+)\\s+context +(\\w+)\\s+value +(\\w+)\\s+sealed +(\\w+)")
                .matcher(manual);

        assertThat(example.find()).isTrue();
        Secret key = Secret.of(Bytes.fromHex(example.group(1)).toArray());
        assertThat(aes.seal(key, Bytes.fromHex(example.group(2)), Bytes.fromHex(example.group(3))))
                .hasToString(example.group(4));
    }

    @Test
    void opensNothingOnceAnyBitOfKeyContextOrSealedValueChanges() {
        Bytes key = Bytes.utf8("key").sha256();
        Bytes context = Bytes.utf8("alice");
        Bytes all = Bytes.join(key, context, aes.seal(Secret.of(key.toArray()), context, Bytes.utf8("granule")));

        for (int bit = -1; bit < all.length() * 8; bit++) {
            byte[] bytes = all.toArray();
            if (bit >= 0) {
                bytes[bit / 8] ^= (byte) (1 << bit % 8);
            }
            Bytes altered = Bytes.of(bytes);
            var opened = aes.open(
                    Secret.of(altered.slice(0, 32).toArray()), altered.slice(32, 37), altered.slice(37, all.length()));
            assertThat(opened.isPresent()).as("bit %d", bit).isEqualTo(bit < 0);
        }
    }

    @Test
    void opensNothingThatWasCutShort() {
        Bytes sealed = aes.seal(ZERO_KEY, Bytes.EMPTY, Bytes.utf8("granule"));

        for (int length = 0; length < sealed.length(); length++) {
            assertThat(aes.open(ZERO_KEY, Bytes.EMPTY, sealed.slice(0, length))).isEmpty();
        }
    }

    @Test
    void refusesAKeyThatWouldMeanAes128() {
        assertThatThrownBy(() -> aes.seal(Secret.random(16), Bytes.EMPTY, Bytes.EMPTY))
                .isInstanceOf(VicinoException.class)
                .hasMessage("An aes-gcm key has 32 bytes, not 16.");
    }

    @Test
    void isNotWeak() {
        assertThat(aes.weak()).isFalse();
    }
}
