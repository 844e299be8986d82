package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.location.internal.Sentences.HERE;
import static org.vicino.location.internal.Sentences.THERE;
import static org.vicino.location.internal.Sentences.gga;
import static org.vicino.location.internal.Sentences.rmc;
import static org.vicino.location.internal.Sentences.sentence;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.location.Feed;

class NmeaFeedTest {
    private final Heard heard = new Heard();

    @AfterEach
    void close() {
        heard.close();
    }

    private void play(String sentences) {
        heard.follow(new ByteArrayInputStream(sentences.getBytes(US_ASCII)));
        heard.awaitNote("has ended");
    }

    @Test
    void aFixArrivesWithItsLastCharacterAndNothingAfterTheFeedIsClosed() throws IOException {
        AtomicReference<Thread> reader = new AtomicReference<>();
        List<Fix> fixes = new CopyOnWriteArrayList<>();
        try (PipedOutputStream out = new PipedOutputStream()) {
            Feed feed = new LocationReaders()
                    .follow(
                            new PipedInputStream(out),
                            heard,
                            fix -> {
                                reader.set(Thread.currentThread());
                                fixes.add(fix);
                            },
                            heard.notes::add);
            out.write(rmc("195959", "A", HERE, "020526").strip().getBytes(US_ASCII));
            out.flush();
            Heard.soon().until(() -> !fixes.isEmpty());
            feed.close();
            out.write(rmc("200000", "A", THERE, "020526").getBytes(US_ASCII));
        }
        Heard.soon().until(() -> !reader.get().isAlive());
        assertThat(reader.get().isDaemon()).isTrue();
        assertThat(fixes).containsExactly(new Fix(new Position(45.5, 9.25), Heard.START.minusSeconds(1)));
        assertThat(heard.notes).isEmpty();
    }

    @Test
    void anOldFixKeepsItsTimeAndIsNotRepeated() {
        play((rmc("095415", "A", HERE, "080407") + gga("095415", 1, HERE)).repeat(50));
        assertThat(heard.times()).containsExactly(Instant.parse("2007-04-08T09:54:15Z"));
        assertThat(heard.notes).anyMatch(note -> note.contains("A fix is old"));
    }

    @Test
    void noOtherSentenceOutvotesAVoidRmc() {
        play(rmc("195958", "V", HERE, "020526") + gga("195959", 1, HERE) + rmc("195959", "V", HERE, "020526"));
        assertThat(heard.fixes).isEmpty();
        assertThat(heard.notes).filteredOn(note -> note.contains("void")).hasSize(1);
    }

    @Test
    void theFirstGgaOfAnOldLogIsNotTakenForToday() {
        play(gga("200000", 1, HERE) + sentence("GPGLL," + HERE + ",200000,A") + rmc("200000", "A", HERE, "080407"));
        assertThat(heard.times()).containsExactly(Instant.parse("2007-04-08T20:00:00Z"));
    }

    @Test
    void aLoneGgaCountsOnceTheSourcePauses() throws IOException {
        try (PipedOutputStream out = new PipedOutputStream()) {
            heard.follow(new PipedInputStream(out));
            out.write(gga("200000", 1, HERE).getBytes(US_ASCII));
            out.flush();
            heard.awaitFixes(1);
            assertThat(heard.times()).containsExactly(Heard.START);
        }
    }

    @Test
    void aTimeOfDayAloneIsTheLatestSuchTime() {
        play(gga("230000", 1, HERE) + gga("200001", 1, HERE));
        assertThat(heard.times()).containsExactly(Instant.parse("2026-05-01T23:00:00Z"), Heard.START.plusSeconds(1));
    }

    @Test
    void aStuckTimeOfDayIsNotFreshAgainTheNextDay() {
        byte[] stuck = gga("200000", 1, HERE).repeat(2).getBytes(US_ASCII);
        new LocationReaders()
                .follow(
                        new ByteArrayInputStream(stuck),
                        heard,
                        fix -> {
                            heard.fixes.add(fix);
                            heard.now = heard.now.plus(Duration.ofDays(1));
                        },
                        heard.notes::add);
        heard.awaitNote("has ended");
        assertThat(heard.times()).containsExactly(Heard.START);
    }

    @Test
    void withoutAnyTimeOnlyAChangedPositionCounts() {
        play(sentence("LCGLL," + HERE).repeat(3) + sentence("LCGLL," + THERE).repeat(3));
        assertThat(heard.fixes).containsExactly(new Fix(new Position(-16.75, -179.5), Heard.START));
    }

    @Test
    void aStatedErrorHoldsForAFewSeconds() {
        play(sentence("GPGST,195950,1,1,1,0,30,40,9")
                + rmc("195951", "A", HERE, "020526")
                + rmc("195959", "A", HERE, "020526"));
        assertThat(heard.fixes)
                .extracting(Fix::accuracy)
                .containsExactly(OptionalDouble.of(50), OptionalDouble.empty());
    }

    @Test
    void aRefusedFixDoesNotEndTheFeed() {
        byte[] log = (rmc("200000", "A", HERE, "020566") + rmc("200000", "A", HERE, "020526")).getBytes(US_ASCII);
        new LocationReaders()
                .follow(
                        new ByteArrayInputStream(log),
                        heard,
                        fix -> {
                            if (fix.time().isAfter(heard.now)) {
                                throw VicinoException.invalid("It is from the future.");
                            }
                            heard.fixes.add(fix);
                        },
                        heard.notes::add);
        heard.awaitNote("has ended");
        assertThat(heard.times()).containsExactly(Heard.START);
        assertThat(heard.notes).anyMatch(note -> note.contains("from the future"));
    }
}
