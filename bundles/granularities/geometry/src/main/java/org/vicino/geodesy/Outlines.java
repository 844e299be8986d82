package org.vicino.geodesy;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;

/** Makes the rings of a {@link Region}. */
public final class Outlines {
    private Outlines() {}

    /**
     * Closes the ring, drops repeated corners, and cuts edges into steps of at most a degree. A reader that joins
     * corners by the shortest way then draws nearly the same.
     */
    public static List<Point> ring(List<Point> corners) {
        var ring = new ArrayList<Point>();
        for (int i = 0; i < corners.size(); i++) {
            Interruption.checkAt(i);
            Point from = corners.get(i);
            Point to = corners.get((i + 1) % corners.size());
            double east = to.longitude() - from.longitude();
            double north = to.latitude() - from.latitude();
            int steps = (int) Math.ceil(Math.max(Math.abs(east), Math.abs(north)));
            for (int step = 0; step < steps; step++) {
                ring.add(new Point(from.longitude() + east * step / steps, from.latitude() + north * step / steps));
            }
        }
        ring.add(ring.get(0));
        return List.copyOf(ring);
    }

    /** The outer ring and then the holes, each made by {@link #ring}. */
    public static Region.Polygon polygon(List<List<Point>> rings) {
        Interruption.check();
        return new Region.Polygon(rings);
    }
}
