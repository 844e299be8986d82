package org.vicino.granularity.grid.internal;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;

/** Outlines boxes that lie on top of each other. */
final class Stack {
    private Stack() {}

    /** The boxes go from south to north. */
    static Region region(String name, List<Box> boxes) {
        var ring = new ArrayList<Point>();
        add(ring, boxes.get(0).west(), boxes.get(0).south());
        for (Box box : boxes) {
            add(ring, box.east(), box.south());
            add(ring, box.east(), box.north());
        }
        for (int i = boxes.size() - 1; i >= 0; i--) {
            add(ring, boxes.get(i).west(), boxes.get(i).north());
            add(ring, boxes.get(i).west(), boxes.get(i).south());
        }
        double area = boxes.stream().mapToDouble(Box::area).sum();
        return new Region(name, area, List.of(new Region.Polygon(List.of(ring))));
    }

    private static void add(List<Point> ring, double longitude, double latitude) {
        var point = new Point(longitude, latitude);
        if (ring.isEmpty() || !ring.get(ring.size() - 1).equals(point)) {
            ring.add(point);
        }
    }
}
