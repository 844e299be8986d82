package org.vicino.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import org.vicino.api.geo.Position;
import org.vicino.api.location.Locations;
import org.vicino.api.location.TrackPoint;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "track",
        description = "Print the fixes of a GPX, KML, TCX, JSON, NMEA or CSV file as CSV, and say what was skipped.",
        footer = "%nExample:%n  vicino track walk.gpx")
final class TrackCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The track. Its format is recognised by content.")
    private Path file = Path.of("");

    @Mixin
    private final TimeOptions times = new TimeOptions();

    private boolean started;

    static String degrees(Position position) {
        return plain(position.latitude()) + "," + plain(position.longitude());
    }

    @Override
    protected void run() {
        service(Locations.class).read(file, times.readOptions(), this::print, this::note);
    }

    private void print(TrackPoint point) {
        if (!started) {
            out().print("time,lat,lon,accuracy\n");
            started = true;
        }
        out().print(point.time().map(Instant::toString).orElse("") + "," + degrees(point.position()) + ","
                + (point.accuracy().isPresent() ? plain(point.accuracy().getAsDouble()) : "") + "\n");
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
