package org.vicino.app.choices;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.app.files.Checked;

/**
 * A private zone: a circle round its one point, or else a polygon.
 *
 * @param name stays on the user's devices
 * @param points each a latitude and a longitude
 * @param radius in metres, or 0 for a polygon
 */
public record Zone(String name, List<List<Double>> points, double radius) implements Checked {
    private static final double METRES_PER_DEGREE = 111_320;
    /** No fix is so good that a zone narrower than this, in metres, would hold it. */
    private static final double LEAST_WIDTH = 2;

    public Zone {
        name = name.strip();
        if (!name.matches("[^\\p{Cc}]{1,40}")) {
            throw VicinoException.invalid("A zone's name must have 1 to 40 printable characters.");
        }
        points = points.stream().map(List::copyOf).toList();
        if (points.stream().anyMatch(point -> point.size() != 2)
                || (radius > 0 ? points.size() != 1 : points.size() < 3)) {
            throw VicinoException.invalid("A zone is a circle with a radius, or an area of three corners or more.");
        }
    }

    public static List<Double> point(Position position) {
        return List.of(position.latitude(), position.longitude());
    }

    /** The first of "Zone 1", "Zone 2" and so on that none of these has. */
    public static String freeName(List<Zone> zones) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> "Zone " + number)
                .filter(free -> zones.stream().noneMatch(zone -> zone.name().equalsIgnoreCase(free)))
                .findFirst()
                .orElseThrow();
    }

    public Position first() {
        return new Position(
                points.get(0).get(0), Math.IEEEremainder(points.get(0).get(1), 360));
    }

    public boolean hasShapeOf(Zone other) {
        return points.equals(other.points) && radius == other.radius;
    }

    @Override
    public Zone checked() {
        return new Zone(name, points, radius);
    }

    /** Whether it is more than a point or a line. */
    public boolean hasSize() {
        if (radius > 0) {
            return 2 * radius >= LEAST_WIDTH;
        }
        double[] far = offset(farthestCorner());
        double length = Math.hypot(far[0], far[1]);
        return length > 0
                && points.stream()
                        .map(this::offset)
                        .anyMatch(corner -> Math.abs(corner[0] * far[1] - corner[1] * far[0]) >= LEAST_WIDTH * length);
    }

    /** The circle round its first corner that holds all the others. */
    Zone widened() {
        double[] far = offset(farthestCorner());
        return new Zone(name, points.subList(0, 1), Math.hypot(far[0], far[1]) + LEAST_WIDTH);
    }

    /** As GeoJSON has it, with a radius beside a point. */
    public Object geometry() {
        List<List<Double>> corners = Stream.concat(
                        points.stream(), points.stream().limit(1))
                .map(point -> List.of(point.get(1), point.get(0)))
                .toList();
        return radius > 0
                ? Map.of("type", "Point", "coordinates", corners.get(0), "radius", radius)
                : Map.of("type", "Polygon", "coordinates", List.of(corners));
    }

    private List<Double> farthestCorner() {
        return points.stream()
                .max(Comparator.comparingDouble(corner -> Math.hypot(offset(corner)[0], offset(corner)[1])))
                .orElseThrow();
    }

    /** Roughly how many metres north and east of the first corner. */
    private double[] offset(List<Double> corner) {
        List<Double> first = points.get(0);
        return new double[] {
            (corner.get(0) - first.get(0)) * METRES_PER_DEGREE,
            Math.IEEEremainder(corner.get(1) - first.get(1), 360)
                    * METRES_PER_DEGREE
                    * Math.cos(Math.toRadians(corner.get(0)))
        };
    }
}
