package org.vicino.api.geo;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import org.vicino.api.VicinoException;

/**
 * A granule as it is shown to a person. Nearness is decided by {@link Granularity}, never from this.
 *
 * @param name for display; that of a map may have been written by a buddy
 * @param areaM2 on the WGS84 ellipsoid
 * @param outline one or more polygons. Edges are straight in longitude and latitude, and none crosses 180°.
 */
public record Region(String name, double areaM2, List<Polygon> outline) {
    /** Two more than a position has, so that the outline of a single pixel survives. */
    private static final int DECIMALS = 9;

    /** A corner, in degrees. Unlike a {@link Position} it tells 180 from -180, and has a longitude at a pole. */
    public record Point(double longitude, double latitude) {
        public Point {
            if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90)) {
                throw VicinoException.invalid("A corner of a region is out of range.");
            }
        }
    }

    /**
     * A polygon as RFC 7946 has it.
     *
     * @param rings the outer ring, counterclockwise, and then the holes, clockwise. Each ends with its first point.
     */
    public record Polygon(List<List<Point>> rings) {
        public Polygon {
            rings = rings.stream().map(List::copyOf).toList();
            if (rings.isEmpty() || !rings.stream().allMatch(Polygon::isRing)) {
                throw VicinoException.invalid("A polygon needs closed rings of at least three corners.");
            }
        }

        private static boolean isRing(List<Point> ring) {
            return ring.size() >= 4 && ring.get(0).equals(ring.get(ring.size() - 1));
        }
    }

    public Region {
        outline = List.copyOf(outline);
        if (outline.isEmpty()) {
            throw VicinoException.invalid("A region needs at least one polygon.");
        }
    }

    /** The outline as a GeoJSON geometry on one line: a Polygon if there is one, and otherwise a MultiPolygon. */
    public String geometryJson() {
        return outline.size() == 1
                ? "{\"type\":\"Polygon\",\"coordinates\":" + json(outline.get(0)) + "}"
                : "{\"type\":\"MultiPolygon\",\"coordinates\":" + array(outline, Region::json) + "}";
    }

    private static String json(Polygon polygon) {
        return array(
                polygon.rings(),
                ring -> array(ring, point -> array(List.of(point.longitude(), point.latitude()), Region::number)));
    }

    private static <T> String array(List<T> items, Function<T, String> json) {
        return items.stream().map(json).collect(joining(",", "[", "]"));
    }

    private static String number(double degrees) {
        return BigDecimal.valueOf(degrees)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
