package org.vicino.api;

import java.util.Optional;
import java.util.regex.Pattern;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;

/**
 * A granularity that the operator suggests. It is data, and has no effect until a user accepts it.
 *
 * @param label its name in the catalogue
 * @param spec the granularity's canonical spec
 * @param smallestAreaM2 the area of the smallest granule, rounded down. On a client this is the server's word, which is
 *     checked when the user accepts.
 */
public record Suggestion(String label, String spec, long smallestAreaM2) {
    public static final int MAX_LABEL_LENGTH = 64;
    public static final int MAX_SPEC_LENGTH = 1024;

    private static final Pattern PRINTABLE = Pattern.compile("[^\\p{C}\\p{Zl}\\p{Zp}]+");

    public Suggestion {
        check("label", label, MAX_LABEL_LENGTH);
        check("spec", spec, MAX_SPEC_LENGTH);
        if (smallestAreaM2 < 0) {
            throw VicinoException.invalid("The area of a granule cannot be " + smallestAreaM2 + " m².");
        }
    }

    /** Describes a granularity. Where it has no map, the smallest granule is that of a sample from 80° S to 80° N. */
    public static Suggestion of(String label, Granularity granularity) {
        double area = granularity.smallestAreaM2().orElseGet(() -> smallestOfSample(granularity));
        return new Suggestion(label, granularity.spec(), (long) area);
    }

    /** The SHA-256 of the granularity's map, if it has one. */
    public Optional<Bytes> mapHash() {
        return Terms.seek(spec).mapHash();
    }

    private static double smallestOfSample(Granularity granularity) {
        double smallest = Double.MAX_VALUE;
        for (int latitude = -80; latitude <= 80; latitude += 10) {
            for (int longitude = -180; longitude < 180; longitude += 45) {
                Position position = new Position(latitude, longitude);
                smallest = Math.min(
                        smallest,
                        granularity.regionOf(granularity.granuleOf(position)).areaM2());
            }
        }
        return smallest;
    }

    private static void check(String what, String text, int maxLength) {
        if (text.length() > maxLength || !PRINTABLE.matcher(text).matches() || !text.equals(text.strip())) {
            throw VicinoException.invalid("A " + what + " must have 1 to " + maxLength
                    + " printable characters, and no space at either end.");
        }
    }
}
