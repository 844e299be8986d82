package org.vicino.granularity.polygon.internal;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;

/** Refuses a file whose coordinates are not longitude and latitude. */
final class CoordinateSystem {
    private static final Pattern LONGITUDE_LATITUDE = Pattern.compile("(?i).*(CRS:?8[34]h?|WGS[ _-]?(19)?84)");
    private static final Pattern EPSG = Pattern.compile("(?i)(?:.*EPSG.*[^0-9])?([0-9]{4,6})(?:/[a-z0-9]*/?)?");

    /** WGS84, and the datums within about two metres of it: NAD83, ETRS89, GDA, NZGD, SIRGAS, JGD and CGCS. */
    private static final Set<Integer> IN_DEGREES =
            Set.of(4326, 4979, 4269, 4617, 6318, 4258, 4937, 4171, 6706, 4283, 7844, 4167, 4674, 4612, 6668, 4490);

    private static final String ADVICE = " Export it as WGS84 longitude and latitude (EPSG:4326).";

    /** Some programs overshoot a limit by a rounding error. */
    private static final double OVERSHOOT = 1e-4;

    /** A web map repeats the world, and what is drawn on a copy is off by whole turns. */
    private static final double WIDEST = 180 + 4 * 360;

    private final String file;
    private double greatestX;
    private double greatestY;

    CoordinateSystem(String file) {
        this.file = file;
    }

    /** RFC 7946 dropped the member "crs", but programs still write it in the forms of 2008. */
    void checkDeclared(Object node) {
        Object properties = JsonTree.member(JsonTree.member(node, "crs"), "properties");
        String declared = Stream.of(
                        JsonTree.text(node, "crs"),
                        JsonTree.text(properties, "name"),
                        JsonTree.text(properties, "code"),
                        JsonTree.text(properties, "urn"),
                        JsonTree.text(properties, "href"))
                .map(Names::clean)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("CRS84");
        Matcher epsg = EPSG.matcher(declared);
        if (epsg.matches()
                ? !IN_DEGREES.contains(Integer.valueOf(epsg.group(1)))
                : !LONGITUDE_LATITUDE.matcher(declared).matches()) {
            String name = epsg.matches() ? name(Integer.parseInt(epsg.group(1))) : declared;
            throw VicinoException.invalid(file + " is in the coordinate system " + name + "." + ADVICE);
        }
    }

    private static String name(int code) {
        if ((code / 100 == 326 || code / 100 == 327) && code % 100 >= 1 && code % 100 <= 60) {
            return "EPSG:" + code + " (UTM zone " + code % 100 + (code / 100 == 326 ? "N)" : "S)");
        }
        return "EPSG:" + code + (code == 3857 || code == 900913 ? " (Web Mercator)" : "");
    }

    void include(double x, double y) {
        greatestX = Math.max(greatestX, Math.abs(x));
        greatestY = Math.max(greatestY, Math.abs(y));
    }

    void checkRange() {
        if (greatestX <= WIDEST && greatestY <= 90 + OVERSHOOT) {
            return;
        }
        if (greatestX <= 90 + OVERSHOOT && greatestY <= 360 + OVERSHOOT) {
            throw VicinoException.invalid(file + " has a latitude of " + greatestY
                    + ", so its axes seem to be swapped. GeoJSON puts the longitude first.");
        }
        throw VicinoException.invalid(String.format(
                Locale.ROOT,
                "%s has coordinates as large as (%.1f, %.1f), which are not degrees. It seems to be in a projected coordinate system that it does not name.%s",
                file,
                greatestX,
                greatestY,
                ADVICE));
    }
}
