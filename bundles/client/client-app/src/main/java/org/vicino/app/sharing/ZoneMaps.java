package org.vicino.app.sharing;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.vicino.api.Bytes;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.app.choices.Zone;
import org.vicino.app.files.RecordJson;

/** The geometry of private zones: {@code grid:200} becomes {@code zones:200}, in which each zone is one granule. */
final class ZoneMaps {
    /** Round the home's square, in degrees of latitude: 190 m, for the error of a fix. */
    private static final double MARGIN = 0.0017;

    private static final int MOST_KEPT = 64;

    private final Vicino vicino;
    /** Only specs and answers are kept, so that no granularity outlives its bundle here. */
    private final Map<List<?>, Boolean> hiding = new ConcurrentHashMap<>();

    ZoneMaps(Vicino vicino) {
        this.vicino = vicino;
    }

    static boolean hasZones(String spec) {
        return spec.startsWith("zones:");
    }

    static String metres(String spec) {
        return spec.split(":", -1)[1];
    }

    /**
     * The grid square that holds a home, with a margin. It is the same for every home in that square, so its outline does
     * not point at one, however often it is made.
     */
    Zone round(String name, Position home, double metres) {
        Granularity grid = with(List.of(), "" + (long) metres);
        List<Region.Point> corners =
                grid.regionOf(grid.granuleOf(home)).outline().get(0).rings().get(0);
        DoubleSummaryStatistics latitudes =
                corners.stream().mapToDouble(Region.Point::latitude).summaryStatistics();
        DoubleSummaryStatistics longitudes =
                corners.stream().mapToDouble(Region.Point::longitude).summaryStatistics();
        double south = Math.max(-90, latitudes.getMin() - MARGIN);
        double north = Math.min(90, latitudes.getMax() + MARGIN);
        double sideways = Math.min(1, MARGIN / Math.cos(Math.toRadians(south)));
        double west = longitudes.getMin() - sideways;
        double east = longitudes.getMax() + sideways;
        return new Zone(
                name,
                List.of(List.of(south, west), List.of(south, east), List.of(north, east), List.of(north, west)),
                0);
    }

    /** Whether all of the zone is known to lie in one granule. */
    boolean hides(Granularity granularity, Zone zone) {
        String spec = granularity.spec();
        if (!hasZones(spec) && !spec.startsWith("grid:")) {
            return granularity.isTop();
        }
        if (hiding.size() > MOST_KEPT) {
            hiding.clear();
        }
        return hiding.computeIfAbsent(
                List.of(spec, zone), unused -> with(List.of(zone), metres(spec)).nestsIn(granularity));
    }

    /** To within a cell of the finest usual grid. */
    boolean holds(Zone zone, Position place) {
        Granularity zoned = with(List.of(zone), "100");
        return zoned.mappedGranules().contains(zoned.granuleOf(place));
    }

    /** Zones that share a cell become one. Otherwise the later would keep only what is left, which may be one cell. */
    Granularity with(List<Zone> zones, String metres) {
        if (zones.isEmpty()) {
            return vicino.granularity("grid:" + metres, note -> {});
        }
        List<List<Zone>> joined = new ArrayList<>();
        for (Zone zone : zones) {
            List<List<Zone>> touched = joined.stream()
                    .filter(other -> shareACell(other, List.of(zone), metres))
                    .toList();
            joined.removeAll(touched);
            joined.add(Stream.concat(touched.stream().flatMap(List::stream), Stream.of(zone))
                    .toList());
        }
        return load(joined, metres);
    }

    /** Together they then cover less than they do apart, by a cell or more. */
    private boolean shareACell(List<Zone> some, List<Zone> others, String metres) {
        Granularity together =
                load(List.of(Stream.concat(some.stream(), others.stream()).toList()), metres);
        double apart = areaOfZones(load(List.of(some), metres)) + areaOfZones(load(List.of(others), metres));
        return apart - areaOfZones(together) > together.smallestAreaM2().orElseThrow() / 2;
    }

    private static double areaOfZones(Granularity zoned) {
        return zoned.mappedGranules().stream()
                .mapToDouble(zone -> zoned.regionOf(zone).areaM2())
                .sum();
    }

    /** Buddies get the names with the map, so they say nothing. */
    private Granularity load(List<List<Zone>> features, String metres) {
        String json = RecordJson.write(features.stream()
                .map(parts -> Map.of(
                        "name",
                        "private zone",
                        "type",
                        "GeometryCollection",
                        "geometries",
                        parts.stream().map(Zone::geometry).toList()))
                .toList());
        return vicino.granularity("zones:" + metres, "The zone", Bytes.utf8(json), note -> {});
    }
}
