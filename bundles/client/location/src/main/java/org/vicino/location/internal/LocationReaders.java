package org.vicino.location.internal;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.function.Consumer;
import org.osgi.service.component.annotations.Component;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Feed;
import org.vicino.api.location.Locations;
import org.vicino.api.location.ReadOptions;
import org.vicino.api.location.TrackPoint;
import org.vicino.text.Values;

/** The way in to every reader. It holds no state, and loads a reader only when that is used. */
@Component
public final class LocationReaders implements Locations {
    private static final String TAIL = "tail:";

    @Override
    public TrackPoint parse(String typed) {
        return TypedPosition.parse(typed);
    }

    @Override
    public void read(Path file, ReadOptions options, Consumer<TrackPoint> points, Consumer<String> notes) {
        Tracks.read(file, options, points).forEach(notes);
    }

    @Override
    public Feed follow(String source, ReadOptions options, Clock clock, Consumer<Fix> fixes, Consumer<String> notes) {
        if (source.equals("-") || source.equals("nmea")) {
            return NmeaFeed.follow(System.in, new FeedThread("Standard input", fixes, notes), clock);
        }
        if (source.equals("gpsd") || source.startsWith("gpsd:")) {
            GpsdAddress address = GpsdAddress.parse(source);
            return new GpsdFeed(address, new FeedThread(address.toString(), fixes, notes), clock).follow();
        }
        boolean tail = source.startsWith(TAIL);
        Path file = file(tail ? source.substring(TAIL.length()) : source);
        FeedThread feed = new FeedThread(file.toString(), fixes, notes);
        if (tail) {
            return new TailFeed(file, Tracks.hints(options), feed, clock).follow();
        }
        return Files.isRegularFile(file) || Files.isDirectory(file)
                ? Playback.play(file, options, feed, clock)
                : NmeaFeed.follow(file, feed, clock);
    }

    @Override
    public Feed follow(InputStream nmea, Clock clock, Consumer<Fix> fixes, Consumer<String> notes) {
        return NmeaFeed.follow(nmea, new FeedThread("NMEA", fixes, notes), clock);
    }

    private static Path file(String name) {
        try {
            Path file = Path.of(name);
            if (!name.isEmpty() && !Files.notExists(file)) {
                return file;
            }
        } catch (InvalidPathException e) {
            throw VicinoException.invalid(Values.quote(name) + " is no name of a file: " + e.getReason() + ".");
        }
        throw VicinoException.invalid("There is no file \"" + name
                + "\". A source is a track file, tail:FILE, gpsd, gpsd:HOST:PORT, or nmea for standard input.");
    }
}
