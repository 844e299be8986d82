package org.vicino.web.internal.phone;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;

/** A circle round a region, worked out in space so that 180° and the poles are no special case. */
final class Enclosure {
    /** The ellipsoid's largest radius of curvature, in metres, so that an angle never stands for too little. */
    private static final double RADIUS = 6_399_594;

    /** Beyond this area, in m², the corners no longer tell which side is the inside. */
    private static final double LARGEST = 2e13;

    private Enclosure() {}

    /** Returns nothing for a region that is larger than a continent. */
    static Optional<Circle> of(Region region) {
        if (region.areaM2() > LARGEST) {
            return Optional.empty();
        }
        List<double[]> corners = region.outline().stream()
                .flatMap(polygon -> polygon.rings().get(0).stream())
                .map(corner -> direction(corner.latitude(), corner.longitude()))
                .toList();
        double[] middle = IntStream.range(0, 3)
                .mapToDouble(axis -> {
                    DoubleSummaryStatistics span =
                            corners.stream().mapToDouble(corner -> corner[axis]).summaryStatistics();
                    return (span.getMin() + span.getMax()) / 2;
                })
                .toArray();
        Position centre = new Position(
                Math.toDegrees(Math.atan2(middle[2], Math.hypot(middle[0], middle[1]))),
                Math.toDegrees(Math.atan2(middle[1], middle[0])));
        double[] from = direction(centre.latitude(), centre.longitude());
        double chord = corners.stream()
                .mapToDouble(to -> Math.hypot(Math.hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]))
                .max()
                .orElseThrow();
        double metres = Math.ceil(RADIUS * 2 * Math.asin(Math.min(1, chord / 2)));
        return Optional.of(new Circle(centre, Math.max(1, Math.min(Circle.MAX_RADIUS, metres))));
    }

    private static double[] direction(double latitude, double longitude) {
        double north = Math.toRadians(latitude);
        double east = Math.toRadians(longitude);
        return new double[] {Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)};
    }
}
