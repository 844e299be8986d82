package org.vicino.web.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;

/** Outlines for the map. The state names each area by a key, and the page fetches only those that it lacks. */
final class Shapes {
    private static final int KEPT = 2048;
    private static final int MAX_GRANULES = 1500;

    private final Map<String, Area> areas = new LinkedHashMap<>();

    /**
     * @param name that of the granule, if there is just one
     * @param elsewhere whether it is all that a map leaves uncovered, which is not drawn
     * @param polygons rings of corners, each a latitude and a longitude
     */
    record Shape(String name, double areaM2, boolean elsewhere, List<List<List<List<Double>>>> polygons) {
        static Shape of(Area area) {
            List<Region> regions = area.regions();
            boolean elsewhere = area.granules().stream().anyMatch(area.granularity()::isElsewhere);
            return new Shape(
                    regions.size() == 1 ? regions.get(0).name() : "",
                    regions.stream().mapToDouble(Region::areaM2).sum(),
                    elsewhere,
                    elsewhere ? List.of() : outlines(regions));
        }
    }

    synchronized String keyOf(Area area) {
        long[] indexes =
                area.granules().stream().mapToLong(GranuleIndex::value).sorted().toArray();
        String key = Bytes.utf8(area.granularity().spec() + Arrays.toString(indexes))
                .sha256()
                .slice(0, 12)
                .hex();
        areas.remove(key);
        areas.put(key, area);
        if (areas.size() > KEPT) {
            areas.remove(areas.keySet().iterator().next());
        }
        return key;
    }

    Optional<Shape> find(String key) {
        return area(key).map(Shape::of);
    }

    /** The outlines of the granules in view, or none if there are too many to draw. */
    static List<List<List<List<Double>>>> within(Granularity granularity, Circle view) {
        if (granularity.isTop() || granularity.sMax(view.radius()) > MAX_GRANULES) {
            return List.of();
        }
        return outlines(granularity.candidates(view, Semantics.MINIMUM_DISTANCE).stream()
                .map(granularity::regionOf)
                .toList());
    }

    private synchronized Optional<Area> area(String key) {
        return Optional.ofNullable(areas.get(key));
    }

    private static List<List<List<List<Double>>>> outlines(List<Region> regions) {
        return regions.stream()
                .flatMap(region -> region.outline().stream())
                .map(polygon -> polygon.rings().stream().map(Shapes::corners).toList())
                .toList();
    }

    private static List<List<Double>> corners(List<Region.Point> ring) {
        return ring.stream()
                .map(point -> List.of(point.latitude(), point.longitude()))
                .toList();
    }
}
