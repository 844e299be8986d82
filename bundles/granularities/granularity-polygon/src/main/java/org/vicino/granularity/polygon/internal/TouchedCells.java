package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import org.vicino.api.geo.Position;
import org.vicino.grid.Grid;

/** Finds the cells of a grid that each feature touches. A cell that several touch goes to the first. */
final class TouchedCells {
    /** How often edges may cross from one strip of the grid to the next. */
    private static final int MOST_CROSSINGS = 2_000_000;

    private final Grid grid;
    private final NavigableMap<Long, Long> taken = new TreeMap<>();
    private long crossings;

    private TouchedCells(Grid grid) {
        this.grid = grid;
    }

    static List<Zone> zones(Grid grid, List<Feature> features, Notes notes) {
        var swallower = new TouchedCells(grid);
        var zones = new ArrayList<Zone>();
        for (Feature feature : features) {
            NavigableMap<Long, Long> touched = swallower.touched(feature);
            var runs = new ArrayList<Zone.Run>();
            touched.forEach((first, last) -> swallower.addFree(first, last, runs));
            runs.forEach(run -> swallower.taken.put(run.first(), run.last()));
            if (runs.isEmpty()) {
                notes.add("Dropped zones whose cells all belong to earlier zones", feature.name());
                continue;
            }
            if (runs.size() != touched.size()
                    || !runs.stream().allMatch(run -> Objects.equals(touched.get(run.first()), run.last()))) {
                notes.add("Gave cells that two zones touch to the earlier one, and not to", feature.name());
            }
            zones.add(new Zone(feature.name(), runs));
        }
        return zones;
    }

    /** Within a strip, a polygon has the longitudes that its edges have there, and those it has on the middle parallel. */
    private NavigableMap<Long, Long> touched(Feature feature) {
        var runs = new TreeMap<Long, Long>();
        var middles = new HashMap<Integer, List<Double>>();
        for (Polygon polygon : feature.polygons()) {
            for (Coordinate[] ring : Plane.rings(polygon)) {
                for (int i = 1; i < ring.length; i++) {
                    boolean rising = ring[i - 1].y <= ring[i].y;
                    trace(ring[rising ? i - 1 : i], ring[rising ? i : i - 1], runs, middles);
                }
            }
        }
        middles.forEach((strip, xs) -> {
            Collections.sort(xs);
            for (int i = 1; i < xs.size(); i += 2) {
                add(strip, xs.get(i - 1), xs.get(i), runs);
            }
        });
        return runs;
    }

    private void trace(
            Coordinate low, Coordinate high, NavigableMap<Long, Long> runs, Map<Integer, List<Double>> middles) {
        int first = grid.stripOf(low.y / Plane.DEGREE);
        int last = grid.stripOf(high.y / Plane.DEGREE);
        crossings += last - first;
        if (crossings > MOST_CROSSINGS) {
            throw ZoneFormat.tooLarge(grid);
        }
        DoubleUnaryOperator x = y -> low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);
        for (int strip = first; strip <= last; strip++) {
            double from = strip == first ? low.x : x.applyAsDouble(grid.southEdge(strip) * Plane.DEGREE);
            double to = strip == last ? high.x : x.applyAsDouble(grid.southEdge(strip + 1) * Plane.DEGREE);
            add(strip, Math.min(from, to), Math.max(from, to), runs);
            double middle = middle(strip) * Plane.DEGREE;
            if (low.y <= middle && middle < high.y) {
                middles.computeIfAbsent(strip, each -> new ArrayList<>()).add(x.applyAsDouble(middle));
            }
        }
    }

    private double middle(int strip) {
        return (grid.southEdge(strip) + grid.southEdge(strip + 1)) / 2;
    }

    private void add(int strip, double west, double east, NavigableMap<Long, Long> runs) {
        if (east >= Plane.EAST) {
            // Longitude 180 is -180, so it lies in the first cell of the row.
            add(strip, -Plane.EAST, -Plane.EAST, runs);
        }
        long first = cell(strip, Math.floor(west));
        long last = cell(strip, Math.ceil(east));
        // Rows are far apart in their indexes, so runs that meet are in one row.
        for (var met = runs.floorEntry(last + 1);
                met != null && met.getValue() >= first - 1;
                met = runs.floorEntry(last + 1)) {
            first = Math.min(first, met.getKey());
            last = Math.max(last, met.getValue());
            runs.remove(met.getKey());
        }
        runs.put(first, last);
    }

    private long cell(int strip, double x) {
        return grid.granuleOf(new Position(
                        middle(strip), Math.max(-Plane.EAST, Math.min(Plane.EAST - 1, x)) / Plane.DEGREE))
                .value();
    }

    private void addFree(long first, long last, List<Zone.Run> free) {
        long next = first;
        for (Map.Entry<Long, Long> run : taken.subMap(
                        Objects.requireNonNullElse(taken.floorKey(first), first), true, last, true)
                .entrySet()) {
            if (run.getKey() > next) {
                free.add(new Zone.Run(next, run.getKey() - 1));
            }
            next = Math.max(next, run.getValue() + 1);
        }
        if (next <= last) {
            free.add(new Zone.Run(next, last));
        }
    }
}
