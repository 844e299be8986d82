package org.vicino.android;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Each stand-in that has logic of its own, against the JDK's original. */
class BackportsTest {
    @Test
    void bytesAreTreatedAsTheJdkTreatsThem() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            byte[] one = new byte[random.nextInt(20_000)];
            random.nextBytes(one);
            byte[] other = Arrays.copyOf(one, random.nextInt(20_000));
            String hex = HexFormat.of().formatHex(one);

            assertThat(Integer.signum(Backports.OfArrays.compareUnsigned(one, other)))
                    .isEqualTo(Integer.signum(Arrays.compareUnsigned(one, other)));
            assertThat(Backports.OfHexFormat.of().formatHex(one)).isEqualTo(hex);
            assertThat(Backports.OfHexFormat.of().parseHex(hex.toUpperCase(Locale.ROOT)))
                    .isEqualTo(one);
            assertThat(Backports.OfInputStream.readNBytes(new ByteArrayInputStream(one), other.length))
                    .isEqualTo(new ByteArrayInputStream(one).readNBytes(other.length));
            assertThat(Backports.OfByteBuffer.slice(ByteBuffer.wrap(one), one.length / 3, one.length / 2))
                    .isEqualTo(ByteBuffer.wrap(one).slice(one.length / 3, one.length / 2));
        }
        assertThatThrownBy(() -> Backports.OfHexFormat.of().parseHex("0 1g"))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void streamsEndWhereTheJdksDo() {
        assertThat(Backports.OfStream.iterate(
                        "abc", Objects::nonNull, text -> text.isEmpty() ? null : text.substring(1)))
                .containsExactly("abc", "bc", "c", "");
        assertThat(Backports.OfString.lines("a\r\n\nb\rc\n"))
                .containsExactlyElementsOf("a\r\n\nb\rc\n".lines().toList());
        assertThat(Backports.OfMatcher.results(Pattern.compile("\\d").matcher("1a2"))
                        .map(MatchResult::group))
                .containsExactly("1", "2");
        assertThat(Backports.OfMatcher.replaceAll(Pattern.compile("(\\d)").matcher("1a2b"), found -> "<$1>"))
                .isEqualTo("<1>a<2>b");
    }
}
