package org.vicino.location.internal;

import java.net.URI;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;

/** Reads a {@code geo:} URI of RFC 5870, and the form with a query in which Android shares a place. */
final class GeoUri {
    private static final String NUMBER = "[+-]?\\d+(?:\\.\\d+)?";
    private static final String PAIR = "(?<lat>" + NUMBER + "), ?(?<lon>" + NUMBER + ")";
    private static final Pattern URI =
            Pattern.compile("GEO: ?" + PAIR + "(?<height>," + NUMBER + ")?(?<parameters>;[^?]*)?(?<query>\\?.*)?");
    private static final Pattern PLACE = Pattern.compile("[?&]Q=(?:LOC:|[^&@]*@)? ?" + PAIR + "(?:$|[&, ])");

    private static final Pattern LABEL = Pattern.compile(" ?\\(.*\\)");

    private GeoUri() {}

    /** Reads text that is in upper case. */
    static TrackPoint parse(String text) {
        Matcher uri = URI.matcher(
                LABEL.matcher(MapLink.decoded(text).replaceAll(",[+ ]+", ",").replaceAll("(?<=\\d)\\+", " "))
                        .replaceAll("")
                        .strip());
        if (!uri.matches()) {
            throw VicinoException.invalid("A geo: URI looks like geo:45.4642,9.19;u=30, with decimal points.");
        }
        Position position = position(uri);
        if (uri.group("query") != null && uri.group("query").matches(".*[?&]Q=.*")) {
            Matcher place = PLACE.matcher(uri.group("query"));
            if (place.find()) {
                position = position(place);
            } else if (position.equals(new Position(0, 0))) {
                throw VicinoException.invalid("It holds a search for a place, not coordinates.");
            }
        }
        String parameters = uri.group("parameters");
        return new TrackPoint(
                position, Optional.empty(), parameters == null ? OptionalDouble.empty() : uncertainty(parameters));
    }

    private static Position position(Matcher pair) {
        return new Position(Double.parseDouble(pair.group("lat")), Double.parseDouble(pair.group("lon")));
    }

    private static OptionalDouble uncertainty(String parameters) {
        OptionalDouble metres = OptionalDouble.empty();
        for (String parameter : parameters.replace(" ", "").split(";", -1)) {
            if (parameter.startsWith("CRS=") && !parameter.equals("CRS=WGS84")) {
                throw VicinoException.invalid("Its crs is not wgs84, the only coordinate system that Vicino reads.");
            }
            if (parameter.startsWith("U=")) {
                if (!parameter.matches("U=\\d+(\\.\\d+)?")) {
                    throw VicinoException.invalid("Its u must be a number of metres, as in u=30.");
                }
                metres = OptionalDouble.of(Double.parseDouble(parameter.substring(2)));
            }
        }
        return metres;
    }
}
