package org.vicino.location.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;

/** Reads the position in a link to a map, from its text alone. A link is never opened. */
final class MapLink {
    private static final Pattern LINK = Pattern.compile(
            "(?is)(?:\\b(?:https?|om|ge0|cm|maps|comgooglemaps)://|^\\s*(?=[a-z][a-z0-9.-]*\\.[a-z]{2,}/))\\S.*");

    /** Others may put the longitude first, as Yandex does. */
    private static final Pattern KNOWN = Pattern.compile(
            "(?is)(?:(?:om|ge0|cm|maps|comgooglemaps)://|(?:https?://)?(?:[\\w-]+\\.)*(?:google(?:\\.\\w{2,3}){1,2}|goo\\.gl|apple(?:\\.com)?|openstreetmap\\.\\w+|osm\\.org|osmand\\.net|omaps\\.app|comaps\\.at|ge0\\.me|waze\\.com|plus\\.codes)(?![\\w.@-])).*");

    private static final String NUMBER = "(-?\\d{1,3}(?:\\.\\d+)?)";

    /** Where a position may stand, best first: a pin wins over the centre of the view. Two groups are joined by a comma. */
    private static final List<Pattern> PLACES = Stream.of(
                    ".*!3d" + NUMBER + "!4d" + NUMBER,
                    "^(?=.*[?&]mlat=" + NUMBER + ")(?=.*[?&]mlon=" + NUMBER + ")",
                    "[?&](?:pin|marker|coordinate)=([^&#]+)",
                    "[?&](?:q|query)=(?:loc:|[^&#@]*@)?([^&#(]+)",
                    "[?&](?:daddr|destination)=(?:loc:)?([^&#(]+)",
                    "/(?:maps/(?:place|search)|plus\\.codes|omaps\\.app|comaps\\.at)/([^/?#]+)",
                    "^(?=.*[?&]lat=" + NUMBER + ")(?=.*[?&]lon=" + NUMBER + ")",
                    "[?&]ll=([^&#]+)",
                    "/@" + NUMBER + "," + NUMBER,
                    "#(?:map=)?[\\d.]+/" + NUMBER + "/" + NUMBER,
                    "[?&](?:center|viewpoint)=([^&#]+)")
            .map(Pattern::compile)
            .toList();

    private static final Pattern ROUTE = Pattern.compile("/maps/dir/[^?]|[?&]route=");
    private static final Pattern OSM_CODE = Pattern.compile("(?:osm|openstreetmap)\\.org/go/([\\w~@]{2,10}+)");
    private static final Pattern ORGANIC_CODE =
            Pattern.compile("(?:(?:omaps\\.app|comaps\\.at|ge0\\.me)/|(?:om|ge0|cm)://)[\\w-]([\\w-]{9})(?:[/?\\s]|$)");
    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

    private MapLink() {}

    /** The link, and what follows it. Apps put a place's name before one. */
    static Optional<String> find(String text) {
        Matcher link = LINK.matcher(text);
        return link.find() ? Optional.of(link.group().strip()) : Optional.empty();
    }

    /** @param typed reads the coordinates or the plus code that a link holds, and throws if it is a name */
    static TrackPoint read(String link, Function<String, TrackPoint> typed) {
        if (!KNOWN.matcher(link).matches()) {
            throw VicinoException.invalid("Vicino does not know this site's links. Paste the coordinates.");
        }
        // A label may hold an escaped & or #, which must not start a part of the link.
        String text = "/"
                + decoded(link.replaceAll("%2[36]", "_"))
                        .replaceFirst("(?s)\\n.*", "")
                        .replaceFirst("[>.]$", "");
        if (ROUTE.matcher(text).find()) {
            throw VicinoException.invalid("It is a link to a route. Share one place instead.");
        }
        for (Pattern place : PLACES) {
            Matcher found = place.matcher(text);
            if (found.find()) {
                String written = found.groupCount() == 2 ? found.group(1) + "," + found.group(2) : found.group(1);
                Optional<TrackPoint> point = attempt(typed, written)
                        .or(() -> attempt(typed, written.replace('+', ' ')))
                        .or(() -> attempt(typed, written.replaceFirst("\\s.*", "")));
                if (point.isPresent()) {
                    return point.get();
                }
            }
        }
        return code(OSM_CODE, text.replace('@', '~'), "_~", true)
                .or(() -> code(ORGANIC_CODE, text, "-_", false))
                .orElseThrow(() -> VicinoException.invalid(
                        "The link holds no coordinates. Open it, and copy them or the full link."));
    }

    static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }

    private static Optional<TrackPoint> attempt(Function<String, TrackPoint> typed, String text) {
        try {
            return Optional.of(typed.apply(text));
        } catch (VicinoException aName) {
            return Optional.empty();
        }
    }

    /** Both kinds of short link interleave the bits of the two coordinates, six to a character. */
    private static Optional<TrackPoint> code(Pattern form, String link, String lastDigits, boolean longitudeFirst) {
        Matcher found = form.matcher(link);
        if (!found.find()) {
            return Optional.empty();
        }
        double[] fractions = new double[2];
        double step = 1;
        for (char digit : found.group(1).toCharArray()) {
            int bits = (DIGITS + lastDigits).indexOf(digit);
            for (int pair = 2; pair >= 0; pair--) {
                step /= 2;
                fractions[0] += step * (bits >> (2 * pair + 1) & 1);
                fractions[1] += step * (bits >> (2 * pair) & 1);
            }
        }
        return Optional.of(new TrackPoint(
                new Position(
                        180 * fractions[longitudeFirst ? 1 : 0] - 90, 360 * fractions[longitudeFirst ? 0 : 1] - 180),
                Optional.empty(),
                OptionalDouble.empty()));
    }
}
