package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.vicino.api.Bytes;

/** The bytes of a map, as docs/granularities.md defines them. A corner that neighbours share is written once. */
final class MapFormat {
    private static final char KIND = 'M';

    /** These bound the memory and the time of all that is done with a map. */
    private static final int MOST_CORNERS = 600_000;

    private static final double LONGEST_EDGES = 500_000 * Plane.DEGREE;

    private final List<Coordinate> known = new ArrayList<>();
    private final Map<Coordinate, Integer> numbers = new HashMap<>();
    private Coordinate last = new Coordinate(0, 0);
    private int lastNumber;
    private int corners;

    private MapFormat() {}

    static Bytes write(List<Feature> granules) {
        checkSize(granules);
        var format = new MapFormat();
        var out = new Packer(KIND);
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
        if (corners > MOST_CORNERS
                || all.stream().mapToDouble(Polygon::getLength).sum() > LONGEST_EDGES) {
            throw Packer.tooLarge();
        }
    }

    private void write(Coordinate[] ring, Packer out) {
        out.number(ring.length - 1L);
        for (int i = 0; i < ring.length - 1; i++) {
            // Adding zero turns -0.0 into 0.0, whose hash differs.
            var corner = new Coordinate(ring[i].x + 0.0, ring[i].y + 0.0);
            Integer number = numbers.putIfAbsent(corner, numbers.size());
            if (number == null) {
                out.number(2 * Packer.zigzag((long) (corner.x - last.x)));
                out.number(Packer.zigzag((long) (corner.y - last.y)));
            } else {
                out.number(2 * Packer.zigzag((long) number - lastNumber) + 1);
            }
            lastNumber = number == null ? numbers.size() - 1 : number;
            last = corner;
        }
    }

    /** Checks what is cheap to check. Rings that cross each other pass, and harm only the answers about their author. */
    static List<Feature> read(Bytes map) {
        var format = new MapFormat();
        var in = new Unpacker(map, KIND);
        var granules = new ArrayList<Feature>();
        for (int left = in.count(2); left > 0; left--) {
            String name = in.name();
            var polygons = new ArrayList<Polygon>();
            for (int parts = in.count(granules.isEmpty() ? 0 : 1); parts > 0; parts--) {
                int holes = in.count(1) - 1;
                LinearRing shell = format.read(in, 1);
                polygons.add(Plane.FACTORY.createPolygon(
                        shell,
                        Stream.generate(() -> format.read(in, -1)).limit(holes).toArray(LinearRing[]::new)));
            }
            granules.add(new Feature(name, polygons));
        }
        in.end();
        checkSize(granules);
        double area = granules.stream()
                .mapToDouble(granule -> granule.geometry().getArea())
                .sum();
        Unpacker.check(Math.abs(area / Plane.world().getArea() - 1) < 1e-9, "its granules do not add up to the Earth");
        return granules;
    }

    private LinearRing read(Unpacker in, int winding) {
        int count = in.count(3);
        corners += count;
        Unpacker.check(corners <= MOST_CORNERS, "it has too many corners");
        var ring = new Coordinate[count + 1];
        for (int i = 0; i < count; i++) {
            ring[i] = corner(in);
        }
        ring[count] = ring[0];
        Unpacker.check(
                Area.ofRing(ring) > 0 && Orientation.isCCW(ring) == (winding > 0),
                "a ring has no area or is wound the wrong way");
        return Plane.FACTORY.createLinearRing(ring);
    }

    private Coordinate corner(Unpacker in) {
        long token = in.number();
        long step = Unpacker.unzigzag(token / 2);
        long number = token % 2 == 0 ? known.size() : lastNumber + step;
        if (token % 2 == 0) {
            known.add(new Coordinate(last.x + (double) step, last.y + (double) Unpacker.unzigzag(in.number())));
        }
        Unpacker.check(number >= 0 && number < known.size(), "it refers to a corner that it does not have");
        lastNumber = (int) number;
        last = known.get(lastNumber);
        Unpacker.check(Math.abs(last.x) <= Plane.EAST && Math.abs(last.y) <= Plane.NORTH, "a corner is not on Earth");
        return last;
    }
}
