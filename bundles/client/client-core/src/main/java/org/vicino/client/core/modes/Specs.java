package org.vicino.client.core.modes;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words a granularity's spec for the user, who has no use for the hash of a map. */
public final class Specs {
    private static final Pattern SQUARES = Pattern.compile("(grid|zones):(\\d+(?:\\.\\d+)?)(:#.*)?");

    private Specs() {}

    /** A plural, such as "squares of 200 m". */
    public static String inWords(String spec) {
        Matcher squares = SQUARES.matcher(spec);
        if (squares.matches()) {
            return "squares of " + squares.group(2) + " m" + (squares.group(3) == null ? "" : " with private zones");
        } else if (spec.startsWith("s2:")) {
            return "S2 cells of level " + spec.substring("s2:".length());
        }
        return spec.contains("#") ? "regions from a map" : "regions of the kind '" + spec + "'";
    }

    /** The side of the squares in metres, if it has any. */
    public static Optional<Double> side(String spec) {
        return Optional.of(SQUARES.matcher(spec))
                .filter(Matcher::matches)
                .map(squares -> Double.valueOf(squares.group(2)));
    }

    public static String grid(double side) {
        return "grid:" + (side == Math.rint(side) ? Long.toString((long) side) : Double.toString(side));
    }
}
