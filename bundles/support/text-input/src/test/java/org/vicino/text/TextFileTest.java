package org.vicino.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Bytes;

class TextFileTest {
    private static final String TEXT = "name\nZoë,Вера,東京,🙂\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void followsAByteOrderMark(Charset charset) throws IOException {
        assertThat(read(("\uFEFF" + TEXT).getBytes(charset))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void knowsUnicodeWithoutAMarkAcrossManyBuffers(Charset charset) throws IOException {
        assertThat(read(TEXT.getBytes(charset))).isEqualTo(TEXT);
        assertThat(read(TEXT.repeat(30_000).getBytes(charset))).isEqualTo(TEXT.repeat(30_000));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, 0", "windows-1252, 1"})
    void choosesAtTheFirstAccentHoweverLateAndNotesAGuess(Charset charset, int notes) throws IOException {
        for (int length = Decoder.WINDOW * 2 - 4; length < Decoder.WINDOW * 2 + 2; length++) {
            String text = "a".repeat(length) + "€ Zoë";
            TextFile file = open(text.getBytes(charset));

            assertThat(file.readLine()).isEqualTo(text);
            assertThat(file.notes()).hasSize(notes);
        }
    }

    @Test
    void keepsAllBytesOfAnUnknownCodePageDistinct() throws IOException {
        byte[] bytes = new byte[128];
        IntStream.range(0, 128).forEach(i -> bytes[i] = (byte) (128 + i));

        assertThat(read(bytes).chars().distinct()).hasSize(128);
        assertThat(read("Ã©\né\n".getBytes(ISO_8859_1))).isEqualTo("Ã©\né\n");
    }

    @Test
    void namesTheLineWhereUtf8GivesWayToAnotherEncoding() {
        Bytes mixed = Bytes.join(Bytes.utf8("Zoë\n".repeat(20_000)), Bytes.of("Zoë\n".getBytes(ISO_8859_1)));

        assertThatThrownBy(() -> read(mixed.toArray()))
                .hasMessageStartingWith("in.txt, line 20001: ")
                .hasMessageEndingWith("as UTF-8.");
    }

    @Test
    void turnsEveryLineEndingIntoOne() throws IOException {
        assertThat(read("a\r\nb\rc\n\r\n\rd".getBytes(UTF_8))).isEqualTo("a\nb\nc\n\n\nd");
    }

    @Test
    void refusesAnEndlessLine() {
        assertThatThrownBy(() -> open("a".repeat(2_000_000).getBytes(UTF_8)).readLine())
                .hasMessageContaining("line 1: The line has over a million");
    }

    @ParameterizedTest
    @CsvSource({"'', is empty", "efbbbf, is empty", "fffe41, cut off"})
    void saysWhyBytesAreNoText(String hex, String reason) {
        assertThatThrownBy(() -> read(HexFormat.of().parseHex(hex)))
                .hasMessageStartingWith("in.txt")
                .hasMessageContaining(reason);
    }

    @Test
    void saysWhyAFileCannotBeRead(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("a.csv");

        assertThatThrownBy(() -> TextFile.open(folder)).hasMessage(folder + " is a folder. Name a file in it.");
        assertThatThrownBy(() -> TextFile.open(file)).hasMessage("Cannot read " + file + ": no such file or folder.");
        Files.createFile(file);
        assertThatThrownBy(() -> TextFile.open(file)).hasMessage(file + " is empty.");
    }

    private static TextFile open(byte[] bytes) {
        return TextFile.open("in.txt", new ByteArrayInputStream(bytes));
    }

    private static String read(byte[] bytes) throws IOException {
        StringWriter out = new StringWriter();
        open(bytes).transferTo(out);
        return out.toString();
    }
}
