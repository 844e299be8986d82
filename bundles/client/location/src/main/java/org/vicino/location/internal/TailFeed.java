package org.vicino.location.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.location.Feed;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.InputFile;
import org.vicino.text.SniffedFile;
import org.vicino.text.TimeHints;
import org.vicino.text.Unpacked;

/** Follows a growing log of OwnTracks messages or NMEA sentences, also when it is emptied or replaced. */
final class TailFeed {
    private static final Duration POLL = Duration.ofMillis(250);

    /** How much of the end is searched for the last fix. */
    private static final int BACKLOG = 1 << 20;

    private final Path file;
    private final FeedThread feed;
    private final Clock clock;
    private final LiveFixes fixes;
    private final NmeaLive receiver;
    private final NmeaScanner nmea;
    private final Consumer<String> json;
    private Lines lines = new Lines(this::line);
    private Optional<TrackPoint> newest = Optional.empty();
    private Optional<Object> identity = Optional.empty();
    private Instant written = Instant.EPOCH;
    private boolean backlog = true;
    private long offset;

    TailFeed(Path file, TimeHints hints, FeedThread feed, Clock clock) {
        this.file = file;
        this.feed = feed;
        this.clock = clock;
        fixes = new LiveFixes(feed, clock);
        Remarks remarks = (what, line, detail) -> {
            if (!backlog) {
                feed.once(what, detail);
            }
        };
        receiver = new NmeaLive(this::now, this::point);
        nmea = new NmeaScanner(receiver::accept, remarks);
        json = JsonTrack.live(hints, this::point, remarks);
    }

    Feed follow() {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            if (!attributes.isRegularFile() || (attributes.size() > 0 && !isLog())) {
                throw VicinoException.invalid(file
                        + " is not a log of NMEA sentences or OwnTracks messages, which is all that tail: follows.");
            }
            offset = Math.max(0, attributes.size() - BACKLOG);
            poll();
        } catch (IOException e) {
            throw VicinoException.storage("read " + file, e);
        }
        return feed.start(this::run);
    }

    private boolean isLog() {
        try (SniffedFile track = SniffedFile.open(InputFile.of(file), Unpacked.Kind.TRACK)) {
            return Set.of(Format.NMEA, Format.JSON, Format.JSON_LINES).contains(Format.of(track));
        }
    }

    private void run() {
        backlog = false;
        newest.ifPresentOrElse(fixes, () -> feed.note("Waiting for a fix to be added."));
        while (true) {
            feed.pause(POLL);
            try {
                poll();
            } catch (IOException e) {
                feed.once(
                        "The file cannot be read for now",
                        VicinoException.storage("read it", e).getMessage());
            }
        }
    }

    /** The file is opened anew each time, so that its writer can rotate it on any system. */
    private void poll() throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        Optional<Object> key = Optional.ofNullable(attributes.fileKey());
        if (!backlog && (attributes.size() < offset || !key.equals(identity))) {
            offset = 0;
            lines = new Lines(this::line);
        }
        identity = key;
        written = attributes.lastModifiedTime().toInstant();
        try (SeekableByteChannel channel = Files.newByteChannel(file).position(offset)) {
            ByteBuffer bytes = ByteBuffer.allocate(1 << 13);
            for (int count = channel.read(bytes); count > 0; count = channel.read(bytes.clear())) {
                offset += count;
                lines.accept(bytes.array(), count);
            }
        }
        receiver.release();
    }

    /** What was in the file already is no newer than the file. */
    private Instant now() {
        return backlog ? written : clock.instant();
    }

    private void line(String line) {
        if (line.contains("{\"") || line.contains("{ \"")) {
            json.accept(line);
        } else {
            nmea.acceptLine(line);
        }
    }

    /** Messages can arrive late, so the last line need not be the newest. */
    private void point(TrackPoint point) {
        if (!backlog) {
            fixes.accept(point);
        } else if (point.time().isPresent()
                && newest.flatMap(TrackPoint::time)
                        .filter(point.time().get()::isBefore)
                        .isEmpty()) {
            newest = Optional.of(point);
        }
    }
}
