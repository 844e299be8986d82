package org.vicino.app;

import java.nio.file.Path;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.function.Function;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;
import org.vicino.app.files.PropertiesFile;
import org.vicino.app.status.Status;

/**
 * Knows where the user's position came from. One from the terminal is also kept in the file {@code position}, for later
 * commands, until it is found expired or another takes its place. None of this sends anything.
 */
public final class Places {
    private final PropertiesFile file;
    private final Clock clock;
    private volatile Optional<Taken> last = Optional.empty();

    private record Taken(Fix fix, Status.Source source) {}

    public Places(Path home, Clock clock) {
        this.file = new PropertiesFile(home.resolve("position"));
        this.clock = clock;
    }

    /** The user's word outranks a phone whose clock runs ahead. */
    void moveTo(Session session, TrackPoint point, Status.Source source) {
        Instant now = clock.instant();
        Instant time = session.position().map(Fix::time).filter(now::isBefore).orElse(now);
        moveTo(session, new Fix(point.position(), time, point.accuracy()), source);
        if (source == Status.Source.TERMINAL) {
            save(point);
        }
    }

    /** A fix that the session refuses or passes over changes nothing. */
    synchronized void moveTo(Session session, Fix fix, Status.Source source) {
        session.moveTo(fix);
        if (session.position().equals(Optional.of(fix))) {
            boolean outdated = source != Status.Source.TERMINAL
                    && last.filter(old -> old.source() == Status.Source.TERMINAL)
                            .isPresent();
            last = Optional.of(new Taken(fix, source));
            if (outdated) {
                forget();
            }
        }
    }

    Optional<Status.Place> of(Session session) {
        Optional<Instant> expires = session.outlook().fixExpires();
        return session.position()
                .flatMap(fix -> expires.map(end -> new Status.Place(
                        fix.position().latitude(),
                        fix.position().longitude(),
                        fix.accuracy().orElse(0),
                        fix.time(),
                        end,
                        last.filter(taken -> taken.fix().equals(fix))
                                .map(Taken::source)
                                .orElse(Status.Source.DEVICE))));
    }

    /** Leaves a position for the next session. */
    public void save(TrackPoint point) {
        file.write(Map.of(
                "latitude", "" + point.position().latitude(),
                "longitude", "" + point.position().longitude(),
                "time", clock.instant().toString(),
                "accuracy", "" + point.accuracy().orElse(0)));
    }

    Optional<Fix> load(Duration expiry) {
        Instant now = clock.instant();
        Optional<Fix> fix = file.read()
                .map(this::parse)
                .filter(found ->
                        !found.time().isAfter(now) && !found.time().plus(expiry).isBefore(now));
        if (fix.isEmpty()) {
            forget();
        }
        return fix;
    }

    void forget() {
        file.delete();
    }

    private Fix parse(Properties values) {
        Function<String, Double> number = name -> Double.valueOf(values.getProperty(name, ""));
        try {
            return new Fix(
                    new Position(number.apply("latitude"), number.apply("longitude")),
                    Instant.parse(values.getProperty("time", "")),
                    OptionalDouble.of(number.apply("accuracy")));
        } catch (NumberFormatException | DateTimeException e) {
            throw file.unusable("it is damaged. 'vicino at' writes a new one");
        }
    }
}
