package org.vicino.location.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.core.ConditionFactory;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Feed;
import org.vicino.api.location.ReadOptions;

/** Follows a source on a clock that the test moves, and keeps what it delivers. */
final class Heard extends Clock implements AutoCloseable {
    static final Instant START = Instant.parse("2026-05-02T20:00:00Z");

    final List<Fix> fixes = new CopyOnWriteArrayList<>();
    final List<String> notes = new CopyOnWriteArrayList<>();
    volatile Instant now = START;
    private Feed feed = () -> {};

    void follow(String source) {
        feed = new LocationReaders().follow(source, ReadOptions.NONE, this, fixes::add, notes::add);
    }

    void follow(InputStream nmea) {
        feed = new LocationReaders().follow(nmea, this, fixes::add, notes::add);
    }

    List<Instant> times() {
        return fixes.stream().map(Fix::time).toList();
    }

    void awaitFixes(int count) {
        soon().until(() -> fixes.size() >= count);
    }

    void awaitNote(String part) {
        soon().untilAsserted(() -> assertThat(notes).anyMatch(note -> note.contains(part)));
    }

    static ConditionFactory soon() {
        return await().pollInterval(Duration.ofMillis(10)).atMost(Duration.ofSeconds(20));
    }

    @Override
    public void close() {
        feed.close();
    }

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        throw new UnsupportedOperationException();
    }
}
