package org.vicino.location.internal;

import com.google.openlocationcode.OpenLocationCode;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.api.location.TrackPoint;

/** Reads a plus code, as the centre of its square. */
final class PlusCode {
    private static final Pattern CODE = Pattern.compile("([02-9CFGHJMPQRVWX]{2,8}\\+[2-9CFGHJMPQRVWX]*)(?:[ ,].*)?");
    private static final double METRES_A_DEGREE = 111_320;

    private PlusCode() {}

    /** Reads text that is in upper case, if it looks like a code. */
    static Optional<TrackPoint> read(String text) {
        Matcher code = CODE.matcher(text);
        if (!code.matches() || !OpenLocationCode.isValidCode(code.group(1))) {
            return Optional.empty();
        }
        if (!OpenLocationCode.isFullCode(code.group(1))) {
            throw VicinoException.invalid(
                    "It is a short plus code. Give the full one, with 8 characters before the +.");
        }
        OpenLocationCode.CodeArea area = OpenLocationCode.decode(code.group(1));
        // One that ends in its + names a square of 275 m or more.
        return Optional.of(new TrackPoint(
                new Position(area.getCenterLatitude(), area.getCenterLongitude()),
                Optional.empty(),
                code.group(1).endsWith("+")
                        ? OptionalDouble.of(Math.rint(area.getLatitudeHeight() * METRES_A_DEGREE / Math.sqrt(2)))
                        : OptionalDouble.empty()));
    }
}
