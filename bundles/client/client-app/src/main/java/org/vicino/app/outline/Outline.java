package org.vicino.app.outline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Region;

/**
 * Some granules as one region, which holds nothing of their granularity.
 *
 * @param region it has a name only if it is a single granule
 * @param rough whether the granules have too many corners, so that the outline is only a frame round them
 */
public record Outline(Region region, boolean rough) {
    /** The most corners of a buddy's area: about 1 MB of JSON. */
    public static final int BUDDY_CORNERS = 25_000;

    /** The most corners of granules that the user chose. */
    public static final int OWN_CORNERS = 200_000;

    /** Beside the result, only one granule's corners are held at a time. */
    static Outline of(Granularity granularity, Collection<GranuleIndex> granules, int maxCorners) {
        List<Region.Polygon> polygons = new ArrayList<>();
        Frame frame = new Frame();
        String name = "";
        double areaM2 = 0;
        long corners = 0;
        for (GranuleIndex granule : granules.stream()
                .sorted(Comparator.comparingLong(GranuleIndex::value))
                .toList()) {
            Region region = granularity.regionOf(granule);
            name = granules.size() == 1 ? region.name() : "";
            areaM2 += region.areaM2();
            for (Region.Polygon polygon : region.outline()) {
                frame.add(polygon.rings().get(0));
                corners += polygon.rings().stream().mapToLong(List::size).sum();
                if (corners <= maxCorners) {
                    polygons.add(polygon);
                }
            }
        }
        boolean rough = corners > maxCorners;
        return new Outline(new Region(name, areaM2, rough ? frame.polygons() : polygons), rough);
    }

    /** Boxes round rings. Those that lie far west have their own, so that a region across 180° does not span the Earth. */
    private static final class Frame {
        private static final double FAR_WEST = -150;

        private final Map<Boolean, Box> boxes = new TreeMap<>();

        private record Box(DoubleSummaryStatistics longitudes, DoubleSummaryStatistics latitudes) {
            /** Its edges have a corner in each degree, as those of a granule do. */
            Region.Polygon polygon() {
                double[] x = {longitudes.getMin(), longitudes.getMax(), longitudes.getMax(), longitudes.getMin()};
                double[] y = {latitudes.getMin(), latitudes.getMin(), latitudes.getMax(), latitudes.getMax()};
                List<Region.Point> ring = new ArrayList<>();
                for (int side = 0; side < 4; side++) {
                    double east = x[(side + 1) % 4] - x[side];
                    double north = y[(side + 1) % 4] - y[side];
                    int steps = 1 + (int) Math.abs(east + north);
                    for (int step = 0; step < steps; step++) {
                        ring.add(new Region.Point(x[side] + east * step / steps, y[side] + north * step / steps));
                    }
                }
                ring.add(ring.get(0));
                return new Region.Polygon(List.of(ring));
            }
        }

        void add(List<Region.Point> ring) {
            Box box = boxes.computeIfAbsent(
                    ring.get(0).longitude() < FAR_WEST,
                    side -> new Box(new DoubleSummaryStatistics(), new DoubleSummaryStatistics()));
            for (Region.Point corner : ring) {
                box.longitudes().accept(corner.longitude());
                box.latitudes().accept(corner.latitude());
            }
        }

        List<Region.Polygon> polygons() {
            return boxes.values().stream().map(Box::polygon).toList();
        }
    }
}
