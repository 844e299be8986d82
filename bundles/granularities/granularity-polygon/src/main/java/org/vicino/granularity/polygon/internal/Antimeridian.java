package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/** Makes a ring's longitudes continuous where they jump, as from 179° to -179° or from 359° to 1°. */
final class Antimeridian {
    private static final double TURN = 2 * Plane.EAST;

    private Antimeridian() {}

    /** Takes and returns a closed ring. One that goes round the Earth is closed over the nearer pole. */
    static Coordinate[] unwrap(List<Coordinate> ring, Consumer<String> note) {
        var unwrapped = new ArrayList<>(List.of(ring.get(0)));
        double shift = 0;
        double longestStep = 0;
        for (int i = 1; i < ring.size(); i++) {
            double step = ring.get(i).x - ring.get(i - 1).x;
            if (Math.abs(step) > Plane.EAST && !spansTheMap(ring, i)) {
                shift -= Math.copySign(TURN, step);
                longestStep = Math.max(longestStep, Math.abs(step));
            }
            unwrapped.add(new Coordinate(ring.get(i).x + shift, ring.get(i).y));
        }
        // An edge that is long either way is taken as RFC 7946 has it, if that makes a proper ring.
        Coordinate[] written = ring.toArray(Coordinate[]::new);
        if (longestStep == 0) {
            return written;
        }
        if (longestStep < 0.75 * TURN && Plane.FACTORY.createPolygon(written).isValid()) {
            note.accept("Read edges that span over 180° of longitude as written (cut them at 180° if they cross it)");
            return written;
        }
        if (shift != 0) {
            note.accept("Closed rings that go round the Earth over the nearer pole");
            return overPole(unwrapped, shift);
        }
        note.accept(
                "Read edges that jump in longitude as crossing the map's edge (add a corner in between if they do not)");
        return unwrapped.toArray(Coordinate[]::new);
    }

    /** Whether the edge that ends at this corner runs along a pole, or joins edges that run along both sides of the map. */
    private static boolean spansTheMap(List<Coordinate> ring, int end) {
        Coordinate from = ring.get(end - 1);
        Coordinate to = ring.get(end);
        if (Math.abs(to.x - from.x) < TURN - Plane.DEGREE / 100) {
            return false;
        }
        return (Math.abs(from.y) == Plane.NORTH && from.y == to.y)
                || (neighbour(ring, end - 1, -1).x == from.x || neighbour(ring, end, 1).x == to.x);
    }

    /** The next corner in that direction that is not a repetition. */
    private static Coordinate neighbour(List<Coordinate> ring, int corner, int direction) {
        return IntStream.range(1, ring.size())
                .mapToObj(i -> ring.get(Math.floorMod(corner + direction * i, ring.size())))
                .filter(each -> !each.equals2D(ring.get(corner)))
                .findFirst()
                .orElseThrow();
    }

    /** The way to the pole starts at the corner next to it, so that it crosses no edge. */
    private static Coordinate[] overPole(List<Coordinate> path, double shift) {
        double mean = 0;
        for (int i = 1; i < path.size(); i++) {
            mean += (path.get(i).y + path.get(i - 1).y) * (path.get(i).x - path.get(i - 1).x) / shift;
        }
        double pole = mean > 0 ? Plane.NORTH : -Plane.NORTH;
        int start = path.indexOf(Collections.max(path, Comparator.comparingDouble(corner -> corner.y * pole)));
        var ring = new ArrayList<>(path.subList(start, path.size() - 1));
        path.subList(0, start + 1).forEach(corner -> ring.add(new Coordinate(corner.x + shift, corner.y)));
        ring.add(new Coordinate(path.get(start).x + shift, pole));
        ring.add(new Coordinate(path.get(start).x, pole));
        ring.add(path.get(start));
        return ring.toArray(Coordinate[]::new);
    }
}
