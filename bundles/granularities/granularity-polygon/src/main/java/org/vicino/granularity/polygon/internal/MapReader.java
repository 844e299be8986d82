package org.vicino.granularity.polygon.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Length;
import org.locationtech.jts.algorithm.Orientation;
import org.vicino.api.Bytes;

/**
 * Reads what {@link MapFormat} wrote, from bytes that may be hostile. It checks what is cheap to check. Rings that cross each
 * other pass, and harm only the answers about their author.
 */
final class MapReader {
    private final MapDecoder in;
    private final int[] pixels;

    /** For each new corner, its place among all corners. */
    private final int[] known;

    private final IntStream.Builder firstCorners = IntStream.builder().add(0);
    private final IntStream.Builder firstRings = IntStream.builder().add(0);
    private final IntStream.Builder firstPolygons = IntStream.builder().add(0);
    private int knownCorners;
    private int corners;
    private int rings;
    private int polygons;
    private int lastNumber;
    private long x;
    private long y;

    MapReader(Bytes map) {
        in = new MapDecoder(map, MapFormat.KIND);
        known = new int[Math.min(MapFormat.MOST_CORNERS, map.length())];
        pixels = new int[2 * known.length];
    }

    static PolygonMap read(Bytes map, String hash) {
        IntStream.Builder names = IntStream.builder();
        MapGeometry geometry = new MapReader(map).granules(names);
        MapFormat.checkLength(IntStream.range(0, geometry.granules())
                .mapToObj(geometry::polygons)
                .flatMap(List::stream)
                .mapToDouble(rings -> rings.stream().mapToDouble(Length::ofLine).reduce(0, Double::sum))
                .sum());
        double area = IntStream.range(0, geometry.granules())
                .mapToDouble(granule -> planeArea(geometry.polygons(granule)))
                .sum();
        MapDecoder.check(
                Math.abs(area / Plane.world().getArea() - 1) < 1e-9, "its granules do not add up to the Earth");
        return new PolygonMap(map, hash, geometry, names.build().toArray());
    }

    private static double planeArea(List<List<Ring>> polygons) {
        double sum = 0;
        for (List<Ring> rings : polygons) {
            double area = Area.ofRing(rings.get(0));
            for (int hole = 1; hole < rings.size(); hole++) {
                area -= Area.ofRing(rings.get(hole));
            }
            sum += area;
        }
        return sum;
    }

    /** Reads all of the map, and adds the place of each name. */
    MapGeometry granules(IntStream.Builder names) {
        int granules = in.count(2);
        for (int granule = 0; granule < granules; granule++) {
            names.add(in.skipName());
            for (int left = in.count(granule == 0 ? 0 : 1); left > 0; left--) {
                polygon();
            }
            firstPolygons.add(polygons);
        }
        in.end();
        return new MapGeometry(
                Arrays.copyOf(pixels, 2 * corners),
                firstCorners.build().toArray(),
                firstRings.build().toArray(),
                firstPolygons.build().toArray());
    }

    private void polygon() {
        int count = in.count(1);
        for (int i = 0; i < count; i++) {
            Ring ring = ring();
            MapDecoder.check(
                    Area.ofRing(ring) > 0 && Orientation.isCCW(ring) == (i == 0),
                    "a ring has no area or is wound the wrong way");
        }
        polygons++;
        firstRings.add(rings);
    }

    private Ring ring() {
        int count = in.count(3);
        MapDecoder.check(corners + count <= MapFormat.MOST_CORNERS, "it has too many corners");
        for (int i = 0; i < count; i++) {
            corner();
        }
        rings++;
        firstCorners.add(corners);
        return new Ring(pixels, corners - count, count);
    }

    private void corner() {
        long token = in.number();
        long step = MapDecoder.unzigzag(token / 2);
        if (token % 2 == 0) {
            x += step;
            y += MapDecoder.unzigzag(in.number());
            MapDecoder.check(Math.abs(x) <= Plane.EAST && Math.abs(y) <= Plane.NORTH, "a corner is not on Earth");
            lastNumber = knownCorners++;
            known[lastNumber] = corners;
        } else {
            long number = lastNumber + step;
            MapDecoder.check(number >= 0 && number < knownCorners, "it refers to a corner that it does not have");
            lastNumber = (int) number;
            x = pixels[2 * known[lastNumber]];
            y = pixels[2 * known[lastNumber] + 1];
        }
        pixels[2 * corners] = (int) x;
        pixels[2 * corners + 1] = (int) y;
        corners++;
    }
}
