package org.vicino.grid;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Outlines;

/** Outlines boxes that lie on top of each other. */
public final class Stack {
    private Stack() {}

    /** The boxes go from south to north. */
    public static Region region(String name, List<Box> boxes) {
        var ring = new ArrayList<Point>();
        ring.add(new Point(boxes.get(0).west(), boxes.get(0).south()));
        for (Box box : boxes) {
            ring.add(new Point(box.east(), box.south()));
            ring.add(new Point(box.east(), box.north()));
        }
        for (int i = boxes.size() - 1; i >= 0; i--) {
            ring.add(new Point(boxes.get(i).west(), boxes.get(i).north()));
            ring.add(new Point(boxes.get(i).west(), boxes.get(i).south()));
        }
        double area = boxes.stream().mapToDouble(Box::area).sum();
        return new Region(name, area, List.of(new Region.Polygon(List.of(Outlines.ring(ring)))));
    }
}
