package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.location.internal.Sentences.HERE;
import static org.vicino.location.internal.Sentences.rmc;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.location.ReadOptions;

/** Each file is on one line where its format allows, so that no reader gets by on holding a line. */
class MillionFixesIT {
    private static final int MILLION = 1_000_000;
    private static final Instant START = Instant.parse("2026-05-01T00:00:00Z");

    enum Layout {
        GPX_TRACK("<gpx><trk><trkseg>", i -> gpx("trkpt", i), "</trkseg></trk></gpx>"),
        GPX_ROUTE("<gpx><rte>", i -> gpx("rtept", i), "</rte></gpx>"),
        NMEA(
                "",
                i -> rmc(two(i / 3600 % 24) + two(i / 60 % 60) + two(i % 60), "A", HERE, two(1 + i / 86_400) + "0526"),
                ""),
        JSON("{\"data\":[", i -> (i == 0 ? "" : ",") + json(i), "]}"),
        REC("", i -> "2026-05-01T00:00:00Z\t*\t" + json(i) + "\n", ""),
        CSV("time,lat,lon\n", i -> START.plusSeconds(i) + ",45.5,9.25\n", "");

        private final String head;
        private final IntFunction<String> fix;
        private final String tail;

        Layout(String head, IntFunction<String> fix, String tail) {
            this.head = head;
            this.fix = fix;
            this.tail = tail;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMillionFixesStreamInOrderWithin128Megabytes(Layout layout, @TempDir Path folder) throws IOException {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(128L << 20);
        Path file = folder.resolve("track");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(layout.head);
            for (int i = 0; i < MILLION; i++) {
                out.write(layout.fix.apply(i));
            }
            out.write(layout.tail);
        }
        AtomicLong inOrder = new AtomicLong();
        List<String> notes = new ArrayList<>();
        new LocationReaders()
                .read(
                        file,
                        ReadOptions.NONE,
                        point -> {
                            if (point.time().equals(Optional.of(START.plusSeconds(inOrder.get())))) {
                                inOrder.incrementAndGet();
                            }
                        },
                        notes::add);
        assertThat(inOrder).hasValue(MILLION);
        assertThat(notes).hasSizeLessThan(2);
    }

    private static String gpx(String element, int i) {
        return "<" + element + " lat='45.5' lon='9.25'><time>" + START.plusSeconds(i) + "</time></" + element + ">";
    }

    private static String json(int i) {
        return "{\"_type\":\"location\",\"lat\":45.5,\"lon\":9.25,\"acc\":12,\"tst\":" + (START.getEpochSecond() + i)
                + "}";
    }

    private static String two(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
