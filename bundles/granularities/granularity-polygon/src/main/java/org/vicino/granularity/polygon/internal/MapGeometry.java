package org.vicino.granularity.polygon.internal;

import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.RayCrossingCounter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;

/**
 * The outlines of a parsed map, in a few arrays: a buddy can pack a ring into four bytes, which is too few to pay for an
 * object. Corners, rings, polygons and granules are each numbered through the whole map. Each table of firsts ends with
 * one more entry, so that a thing's parts end where the next one's start.
 */
final class MapGeometry {
    private final int[] pixels;
    private final int[] firstCorners;
    private final int[] firstRings;
    private final int[] firstPolygons;
    private final Extents extents;

    MapGeometry(int[] pixels, int[] firstCorners, int[] firstRings, int[] firstPolygons) {
        this.pixels = pixels;
        this.firstCorners = firstCorners;
        this.firstRings = firstRings;
        this.firstPolygons = firstPolygons;
        extents = new Extents(Lists.computed(
                0, firstCorners.length - 1, number -> ring(number).expandEnvelope(new Envelope())));
    }

    int granules() {
        return firstPolygons.length - 1;
    }

    int firstPolygon(int granule) {
        return firstPolygons[granule];
    }

    /** The granule of a polygon that is not elsewhere. */
    int owner(int polygon) {
        int found = Arrays.binarySearch(firstPolygons, 1, firstPolygons.length, polygon);
        return found >= 0 ? found : -found - 2;
    }

    /** Each is its outer ring and then its holes. */
    List<List<Ring>> polygons(int granule) {
        return Lists.computed(
                firstPolygons[granule],
                firstPolygons[granule + 1],
                polygon -> Lists.computed(firstRings[polygon], firstRings[polygon + 1], this::ring));
    }

    /** The inside is to the left of every edge. */
    List<Ring> rings(int granule) {
        return Lists.computed(firstRing(granule), firstRing(granule + 1), this::ring);
    }

    int firstRing(int granule) {
        return firstRings[firstPolygons[granule]];
    }

    Ring ring(int number) {
        return new Ring(pixels, firstCorners[number], firstCorners[number + 1] - firstCorners[number]);
    }

    boolean mayMeet(int ring, Envelope area) {
        return extents.meets(ring, area);
    }

    Envelope extent(int polygon) {
        return extents.get(firstRings[polygon]);
    }

    /** A polygon holds its border. The test is exact on whole pixels. */
    boolean holds(int polygon, Coordinate pixel) {
        var point = new Envelope(pixel);
        for (int ring = firstRings[polygon]; ring < firstRings[polygon + 1]; ring++) {
            int location =
                    mayMeet(ring, point) ? RayCrossingCounter.locatePointInRing(pixel, ring(ring)) : Location.EXTERIOR;
            if (location != (ring == firstRings[polygon] ? Location.INTERIOR : Location.EXTERIOR)) {
                return location == Location.BOUNDARY;
            }
        }
        return true;
    }
}
