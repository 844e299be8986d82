package org.vicino.cipher.rc4.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

class Rc4HmacTest {
    private static final Bytes KEY = Bytes.utf8("key").sha256();
    private static final Bytes CONTEXT = Bytes.utf8("alice");
    private static final Bytes VALUE = Bytes.utf8("granule");

    private final Rc4Hmac rc4 = new Rc4Hmac();
    private final Secret key = Secret.of(KEY.toArray());
    private final Bytes sealed = rc4.seal(key, CONTEXT, VALUE);

    @ParameterizedTest
    @CsvSource({
        "0102030405, 3072, ec0e11c479dc329dc8da7968fe965681",
        "0102030405, 4096, ff25b58995996707e51fbdf08b34d875",
        "0102030405060708090a0b0c0d0e0f10, 3072, c05d88abd50357f935a63c59ee537623",
        "0102030405060708090a0b0c0d0e0f10, 4096, a36a4c301ae8ac13610ccbc12256cacc"
    })
    void usesTheKeystreamOfRfc6229FromOffset3072(String hexKey, int offset, String expected) {
        Bytes keystream = Rc4Hmac.crypt(Secret.of(HexFormat.of().parseHex(hexKey)), Bytes.of(new byte[2048]));

        assertThat(keystream.slice(offset - 3072, offset - 3072 + 16)).hasToString(expected);
    }

    @Test
    void givesTheExampleInTheManual() throws IOException {
        var example = Pattern.compile("(?s)### " + rc4.name()
                        + "\\s.*?key +(\\w+)\\s+context +(\\w+)\\s+value +(\\w+).*?sealed +(\\w+)")
                .matcher(Files.readString(Path.of(System.getProperty("vicino.root"), "docs/algorithms.md")));

        assertThat(example.find()).isTrue();
        assertThat(rc4.seal(
                        Secret.of(HexFormat.of().parseHex(example.group(1))),
                        Bytes.fromHex(example.group(2)),
                        Bytes.fromHex(example.group(3))))
                .hasToString(example.group(4));
    }

    @Test
    void opensWhatItSealed() {
        assertThat(rc4.open(key, CONTEXT, sealed)).contains(VALUE);
        assertThat(rc4.open(key, Bytes.EMPTY, rc4.seal(key, Bytes.EMPTY, Bytes.EMPTY)))
                .contains(Bytes.EMPTY);
    }

    @Test
    void opensNothingThatWasAltered() {
        assertThat(withOneBitFlipped(sealed))
                .allMatch(other -> rc4.open(key, CONTEXT, other).isEmpty());
        assertThat(withOneBitFlipped(CONTEXT))
                .allMatch(other -> rc4.open(key, other, sealed).isEmpty());
        assertThat(withOneBitFlipped(KEY))
                .allMatch(other ->
                        rc4.open(Secret.of(other.toArray()), CONTEXT, sealed).isEmpty());
        assertThat(IntStream.range(0, sealed.length()))
                .allMatch(length ->
                        rc4.open(key, CONTEXT, sealed.slice(0, length)).isEmpty());
    }

    @Test
    void opensNothingWhenAByteMovesFromTheCiphertextToTheContext() {
        assertThat(rc4.open(key, Bytes.join(CONTEXT, sealed.slice(0, 1)), sealed.slice(1, sealed.length())))
                .isEmpty();
    }

    @Test
    void refusesAShortKey() {
        assertThatThrownBy(() -> rc4.seal(Secret.random(5), CONTEXT, VALUE))
                .isInstanceOf(VicinoException.class)
                .hasMessage("An rc4 key has 32 bytes, not 5.");
    }

    @Test
    void isWeak() {
        assertThat(rc4.weak()).isTrue();
    }

    private static Stream<Bytes> withOneBitFlipped(Bytes original) {
        return IntStream.range(0, original.length() * 8).mapToObj(bit -> {
            byte[] copy = original.toArray();
            copy[bit / 8] ^= (byte) (1 << bit % 8);
            return Bytes.of(copy);
        });
    }
}
