package org.vicino.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;

class RequestNoticesTest {
    private final RequestNotices notices = new RequestNotices();

    @Test
    void eachRequestIsToldOnceWithItsRemedy() {
        assertThat(notices.linesFor(strangers(1))).hasSize(1);
        assertThat(notices.linesFor(strangers(1))).isEmpty();
        assertThat(notices.linesFor(strangers(2)))
                .singleElement()
                .asString()
                .contains("s1@example.org", "vicino accept", "vicino block");
    }

    @Test
    void aFloodIsSummedUp() {
        assertThat(notices.linesFor(strangers(256)))
                .hasSize(6)
                .last()
                .asString()
                .contains("251 more");
        assertThat(notices.linesFor(strangers(256))).isEmpty();
    }

    private static List<Address> strangers(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Address.of("s" + i + "@example.org"))
                .toList();
    }
}
