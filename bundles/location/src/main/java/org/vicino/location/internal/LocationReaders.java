package org.vicino.location.internal;

import java.io.InputStream;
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

/** The way in to every reader. It holds no state, and loads a reader only when that is used. */
@Component
public final class LocationReaders implements Locations {
    @Override
    public TrackPoint parse(String typed) {
        return TypedPosition.parse(typed);
    }

    @Override
    public void read(Path file, ReadOptions options, Consumer<TrackPoint> points, Consumer<String> notes) {
        throw typedOnly();
    }

    @Override
    public Feed follow(String source, ReadOptions options, Clock clock, Consumer<Fix> fixes, Consumer<String> notes) {
        throw typedOnly();
    }

    @Override
    public Feed follow(InputStream nmea, Clock clock, Consumer<Fix> fixes, Consumer<String> notes) {
        throw typedOnly();
    }

    private static VicinoException typedOnly() {
        return new VicinoException(VicinoException.Kind.UNSUPPORTED, "This build reads typed positions only.");
    }
}
