package org.vicino.hash.salted.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.KeyedHash;

class KeyedHashesTest {
    static List<KeyedHash> hashes() {
        return List.of(new HmacSha256(), new SaltedMd5());
    }

    /** HMAC pads a short key with zeros, so the RFC's keys can be brought to 32 bytes. */
    @ParameterizedTest
    @CsvSource({
        "0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b0b, 4869205468657265, 1, b0344c61d8db38535ca8afceaf0bf12b",
        "4a656665, 7768617420646f2079612077616e7420666f72206e6f7468696e673f, 1, 5bdcc146bf60754e6a042426089575c7",
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, dd, 50, 773ea91e36800e46854db8ebd09181a7",
        "0102030405060708090a0b0c0d0e0f10111213141516171819, cd, 50, 82558a389a443c0ea4cc819899f2083a"
    })
    void hmacMatchesRfc4231(String key, String message, int repeats, String expected) {
        Secret padded = Secret.of(Arrays.copyOf(HexFormat.of().parseHex(key), 32));

        assertThat(new HmacSha256().hash(padded, Bytes.fromHex(message.repeat(repeats))))
                .hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789, 1, d174ab98d277d9f5a5611c2c9f419d9f",
        "1234567890, 8, 57edf4a22be3c955ac49da2e2107b67a"
    })
    void md5MatchesRfc1321WithTheFirst32BytesAsKey(String part, int repeats, String expected) {
        String text = part.repeat(repeats);

        assertThat(new SaltedMd5().hash(Secret.utf8(text.substring(0, 32)), Bytes.utf8(text.substring(32))))
                .hasToString(expected);
    }

    @ParameterizedTest
    @MethodSource("hashes")
    void givesTheExampleInTheManual(KeyedHash hash) throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/algorithms.md"));
        var example = Pattern.compile("(?s)### " + hash.name() + "\\s.*?key +(\\w+)\\s+message +(\\w+)\\s+hash +(\\w+)")
                .matcher(manual);

        assertThat(example.find()).isTrue();
        assertThat(hash.hash(Secret.of(HexFormat.of().parseHex(example.group(1))), Bytes.fromHex(example.group(2))))
                .hasToString(example.group(3));
    }

    @ParameterizedTest
    @MethodSource("hashes")
    void refusesAnEmptyKey(KeyedHash hash) {
        assertThatThrownBy(() -> hash.hash(Secret.utf8(""), Bytes.EMPTY))
                .isInstanceOf(VicinoException.class)
                .hasMessageEndingWith("has 32 bytes, not 0.");
    }

    @Test
    void onlyMd5IsWeak() {
        assertThat(hashes())
                .filteredOn(KeyedHash::weak)
                .extracting(KeyedHash::name)
                .containsExactly("salted-md5");
    }
}
