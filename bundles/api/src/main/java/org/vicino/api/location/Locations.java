package org.vicino.api.location;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;

/** Reads positions. A note is a sentence for the user about what was skipped or assumed; there are never many. */
@ProviderType
public interface Locations {
    /**
     * Reads a position as people type or paste it: decimal degrees, degrees with minutes and seconds, a
     * {@code geo:} URI, a plus code, or a link to a map, which is never opened.
     * The latitude comes first, unless hemisphere letters say otherwise. The result has no time.
     *
     * @throws VicinoException if the text is no position, is out of range, or can be read in two ways
     */
    TrackPoint parse(String typed);

    /**
     * Streams a file's points in file order. GPX, KML, TCX, NMEA 0183, JSON and CSV are recognised by content, also
     * inside gzip or zip.
     *
     * @throws VicinoException if the file has no fix, or is unreadable or ambiguous; some points may have come before
     */
    void read(Path file, ReadOptions options, Consumer<TrackPoint> points, Consumer<String> notes);

    /**
     * Follows a source until the feed is closed or the source ends. Both consumers are called on the feed's thread.
     *
     * <ul>
     *   <li>{@code gpsd}, {@code gpsd:HOST} or {@code gpsd:HOST:PORT}: gpsd, reconnecting whenever it is lost.
     *   <li>{@code -} or {@code nmea}: NMEA 0183 on standard input.
     *   <li>{@code tail:FILE}: the last fix of a growing NMEA or OwnTracks log, and each one that is added.
     *   <li>{@code FILE}: a recorded track, played at its own pace as if it began now.
     * </ul>
     *
     * A live fix carries the receiver's time, and a repeat of it is not delivered, so a silent or stuck source expires.
     *
     * @throws VicinoException if the source is malformed, unreadable or unreachable; later trouble becomes a note
     */
    Feed follow(String source, ReadOptions options, Clock clock, Consumer<Fix> fixes, Consumer<String> notes);

    /** Follows NMEA 0183 on a stream, as the source {@code nmea} does on standard input. The stream stays open. */
    Feed follow(InputStream nmea, Clock clock, Consumer<Fix> fixes, Consumer<String> notes);
}
