package org.vicino.granularity.polygon.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import org.vicino.text.Values;

/** GeoJSON has no circles, so programs write a point with a radius. */
final class Circles {
    private static final int CORNERS = 64;
    private static final double LARGEST = 5e6;
    private static final Pattern KEY = Pattern.compile(
            "(?:(?:circle|point|geofence|zone)?radius|rad|raggio|rayon)(?:in)?(m|meters|metres|km|kilometers|kilometres|mi|miles|ft|feet)?");
    private static final Pattern LENGTH = Pattern.compile("([^\\sa-z]+) ?([a-z]*)");
    private static final Map<String, Double> UNITS =
            Map.of("|m|meters?|metres?", 1.0, "km|kilomet(er|re)s?", 1000.0, "mi|miles?", 1609.344, "ft|feet", 0.3048);

    private Circles() {}

    /** The radius in metres that one of these objects states: NaN if it is no usable length. */
    static OptionalDouble radius(Object... holders) {
        for (Object holder : holders) {
            // The radius of Leaflet's markers is in pixels.
            if (holder instanceof Map<?, ?> members && !members.containsValue("CircleMarker")) {
                for (Map.Entry<?, ?> member : members.entrySet()) {
                    Matcher key = KEY.matcher(member.getKey().toString().replaceAll("[^a-z]", ""));
                    if (key.matches()) {
                        String unit = Stream.of(
                                        Objects.requireNonNullElse(key.group(1), ""),
                                        JsonTree.text(holder, "radius_units"),
                                        JsonTree.text(holder, "units"),
                                        JsonTree.text(holder, "unit"))
                                .filter(text -> !text.isEmpty())
                                .findFirst()
                                .orElse("");
                        return OptionalDouble.of(metres(
                                member.getValue().toString().strip().toLowerCase(Locale.ROOT),
                                unit.toLowerCase(Locale.ROOT)));
                    }
                }
            }
        }
        return OptionalDouble.empty();
    }

    private static double metres(String text, String usualUnit) {
        Matcher length = LENGTH.matcher(text);
        if (!length.matches()) {
            return Double.NaN;
        }
        String unit = length.group(2).isEmpty() ? usualUnit : length.group(2);
        double metres = Values.number(length.group(1))
                * UNITS.entrySet().stream()
                        .filter(each -> unit.matches(each.getKey()))
                        .mapToDouble(Map.Entry::getValue)
                        .findFirst()
                        .orElse(Double.NaN);
        return metres >= 0 && metres <= LARGEST ? metres : Double.NaN;
    }

    /** A closed ring of longitudes and latitudes, which holds all of the circle. */
    static List<double[]> around(double longitude, double latitude, double radius) {
        double toCorner = radius / StrictMath.cos(Math.PI / CORNERS);
        return IntStream.rangeClosed(0, CORNERS)
                .mapToObj(i -> Geodesic.WGS84.Direct(latitude, longitude, -360.0 * (i % CORNERS) / CORNERS, toCorner))
                .map(corner -> new double[] {corner.lon2, corner.lat2})
                .toList();
    }
}
