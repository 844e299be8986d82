package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Region.Point;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Outlines;

/**
 * Outlines boxes that lie in rows and do not overlap, by walking round them. The union of JTS cannot be interrupted.
 *
 * <p>Headings count left turns from east. A quadrant round a point has the number of the heading that has it ahead on the
 * left, so 0 is the north-east.
 */
final class BoxUnion {
    private static final int EAST = 0;
    private static final int NORTH = 1;
    private static final int WEST = 2;
    private static final int SOUTH = 3;
    private static final int NONE = -1;
    private static final Comparator<Point> BY_ROW =
            Comparator.comparingDouble(Point::latitude).thenComparingDouble(Point::longitude);
    private static final Comparator<Point> BY_COLUMN =
            Comparator.comparingDouble(Point::longitude).thenComparingDouble(Point::latitude);

    private final List<Box> boxes;

    /** The boxes by their south-western and their north-western corner. */
    private final NavigableMap<Point, Integer> above = new TreeMap<>(BY_ROW);

    private final NavigableMap<Point, Integer> below = new TreeMap<>(BY_ROW);

    /** A forest in which boxes that share an edge have one root. Each tree is a polygon. */
    private final int[] parents;

    /** The boxes whose eastern side is in a ring already. */
    private final BitSet walked = new BitSet();

    private record Border(int polygon, List<Point> corners) {}

    private BoxUnion(List<Box> boxes) {
        this.boxes = boxes;
        parents = IntStream.range(0, boxes.size()).toArray();
        for (int i = 0; i < boxes.size(); i++) {
            Interruption.checkAt(i);
            above.put(new Point(boxes.get(i).west(), boxes.get(i).south()), i);
            below.put(new Point(boxes.get(i).west(), boxes.get(i).north()), i);
        }
        // Where two boxes share an edge, it starts at a western corner of one of them.
        above.keySet().forEach(this::joinAround);
        below.keySet().forEach(this::joinAround);
    }

    /** Polygons and holes are in the order of their least corners, and each ring starts from its own. */
    static List<Region.Polygon> of(List<Box> boxes) {
        var polygons = new LinkedHashMap<Integer, List<List<Point>>>();
        for (Border border : new BoxUnion(boxes).borders().values()) {
            polygons.computeIfAbsent(border.polygon(), each -> new ArrayList<>())
                    .add(Outlines.ring(border.corners()));
        }
        return polygons.values().stream().map(Outlines::polygon).toList();
    }

    private void joinAround(Point corner) {
        int before = boxAt(corner, SOUTH);
        for (int quadrant = EAST; quadrant <= SOUTH; quadrant++) {
            int box = boxAt(corner, quadrant);
            if (box != NONE && before != NONE) {
                parents[root(box)] = root(before);
            }
            before = box;
        }
    }

    private int root(int box) {
        int root = box;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }

    /** Every ring goes north somewhere, along the eastern side of a box. */
    private Map<Point, Border> borders() {
        var borders = new TreeMap<Point, Border>(BY_COLUMN);
        for (int i = walked.nextClearBit(0); i < boxes.size(); i = walked.nextClearBit(i + 1)) {
            var start = new Point(boxes.get(i).east(), boxes.get(i).south());
            if (boxAt(start, EAST) == NONE) {
                List<Point> corners = walk(start, root(i));
                borders.put(corners.get(0), new Border(root(i), corners));
            }
        }
        return borders;
    }

    /** Keeps the polygon on its left. Turning right where it can makes a ring that never touches itself. */
    private List<Point> walk(Point start, int polygon) {
        var corners = new ArrayList<Point>();
        int least = 0;
        int heading = NORTH;
        Point at = start;
        do {
            corners.add(at);
            least = BY_COLUMN.compare(at, corners.get(least)) < 0 ? corners.size() - 1 : least;
            at = step(at, heading);
            heading = (heading + 3) % 4;
            while (!belongs(boxAt(at, heading), polygon)) {
                heading = (heading + 1) % 4;
            }
        } while (!at.equals(start));
        Collections.rotate(corners, -least);
        return corners;
    }

    private boolean belongs(int box, int polygon) {
        return box != NONE && root(box) == polygon;
    }

    /** To the end of the box on the left, or to where one starts on the right. */
    private Point step(Point from, int heading) {
        int left = boxAt(from, heading);
        Box box = boxes.get(left);
        return switch (heading) {
            case EAST -> {
                int right = inRow(below.higherEntry(from), from);
                yield new Point(
                        Math.min(
                                box.east(),
                                right == NONE ? 180 : boxes.get(right).west()),
                        from.latitude());
            }
            case WEST -> {
                int right = inRow(above.lowerEntry(from), from);
                yield new Point(
                        Math.max(
                                box.west(),
                                right == NONE ? -180 : boxes.get(right).east()),
                        from.latitude());
            }
            case NORTH -> {
                walked.set(left);
                yield new Point(from.longitude(), box.north());
            }
            default -> new Point(from.longitude(), box.south());
        };
    }

    private int boxAt(Point point, int quadrant) {
        Interruption.check();
        NavigableMap<Point, Integer> side = quadrant == EAST || quadrant == NORTH ? above : below;
        boolean eastern = quadrant == EAST || quadrant == SOUTH;
        int box = inRow(eastern ? side.floorEntry(point) : side.lowerEntry(point), point);
        if (box == NONE) {
            return NONE;
        }
        double beyond = boxes.get(box).east() - point.longitude();
        return beyond > 0 || (beyond == 0 && !eastern) ? box : NONE;
    }

    private static int inRow(Map.@Nullable Entry<Point, Integer> box, Point point) {
        return box != null && box.getKey().latitude() == point.latitude() ? box.getValue() : NONE;
    }
}
