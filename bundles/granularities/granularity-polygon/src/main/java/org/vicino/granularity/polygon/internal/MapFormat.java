package org.vicino.granularity.polygon.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.vicino.api.Bytes;

/** Writes the bytes of a map, as docs/granularities.md defines them. A corner that neighbours share is written once. */
final class MapFormat {
    static final char KIND = 'M';

    /** These bound the memory and the time of all that is done with a map. */
    static final int MOST_CORNERS = 600_000;

    private static final double LONGEST_EDGES = 500_000 * Plane.DEGREE;

    private final Map<Coordinate, Integer> numbers = new HashMap<>();
    private Coordinate last = new Coordinate(0, 0);
    private int lastNumber;

    private MapFormat() {}

    static Bytes write(List<Feature> granules) {
        checkSize(granules);
        var format = new MapFormat();
        var out = new MapEncoder(KIND);
        out.number(granules.size());
        for (Feature granule : granules) {
            out.text(granule.name());
            out.number(granule.polygons().size());
            for (Polygon polygon : granule.polygons()) {
                out.number(1L + polygon.getNumInteriorRing());
                Plane.rings(polygon).forEach(ring -> format.write(ring, out));
            }
        }
        return out.bytes();
    }

    static void checkSize(List<Feature> features) {
        List<Polygon> all = features.stream()
                .flatMap(feature -> feature.polygons().stream())
                .toList();
        long corners = all.stream()
                .mapToLong(polygon -> polygon.getNumPoints() - 1L - polygon.getNumInteriorRing())
                .sum();
        if (corners > MOST_CORNERS) {
            throw MapEncoder.tooLarge();
        }
        checkLength(all.stream().mapToDouble(Polygon::getLength).sum());
    }

    /** Takes the length of all edges, in pixels. */
    static void checkLength(double length) {
        if (length > LONGEST_EDGES) {
            throw MapEncoder.tooLarge();
        }
    }

    private void write(Coordinate[] ring, MapEncoder out) {
        out.number(ring.length - 1L);
        for (int i = 0; i < ring.length - 1; i++) {
            // Adding zero turns -0.0 into 0.0, whose hash differs.
            var corner = new Coordinate(ring[i].x + 0.0, ring[i].y + 0.0);
            Integer number = numbers.putIfAbsent(corner, numbers.size());
            if (number == null) {
                out.number(2 * MapEncoder.zigzag((long) (corner.x - last.x)));
                out.number(MapEncoder.zigzag((long) (corner.y - last.y)));
            } else {
                out.number(2 * MapEncoder.zigzag((long) number - lastNumber) + 1);
            }
            lastNumber = number == null ? numbers.size() - 1 : number;
            last = corner;
        }
    }
}
