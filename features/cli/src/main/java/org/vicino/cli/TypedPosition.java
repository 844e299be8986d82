package org.vicino.cli;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Properties;
import java.util.function.Function;
import org.vicino.api.client.Options;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Position;

/** The position that {@code vicino at} left for later commands. It is deleted once it is found expired. */
final class TypedPosition {
    private static final String FILE = "position";

    private TypedPosition() {}

    static void save(Home home, Fix fix) {
        Properties values = new Properties();
        values.setProperty("latitude", "" + fix.position().latitude());
        values.setProperty("longitude", "" + fix.position().longitude());
        values.setProperty("time", fix.time().toString());
        values.setProperty("accuracy", "" + fix.accuracy().orElse(0));
        home.write(FILE, values);
    }

    static Optional<Fix> load(Home home, Options options) {
        Instant now = options.clock().instant();
        Optional<Fix> fix = home.read(FILE)
                .map(values -> parse(home, values))
                .filter(found -> !found.time().isAfter(now)
                        && !found.time().plus(options.fixExpiry()).isBefore(now));
        if (fix.isEmpty()) {
            delete(home);
        }
        return fix;
    }

    static void delete(Home home) {
        home.delete(FILE);
    }

    private static Fix parse(Home home, Properties values) {
        Function<String, Double> number = name -> Double.valueOf(values.getProperty(name, ""));
        try {
            return new Fix(
                    new Position(number.apply("latitude"), number.apply("longitude")),
                    Instant.parse(values.getProperty("time", "")),
                    OptionalDouble.of(number.apply("accuracy")));
        } catch (NumberFormatException | DateTimeException e) {
            throw home.damaged(FILE, "it is damaged. 'vicino at' writes a new one");
        }
    }
}
