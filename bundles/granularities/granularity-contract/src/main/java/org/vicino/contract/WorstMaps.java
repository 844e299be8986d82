package org.vicino.contract;

import java.util.List;
import java.util.stream.LongStream;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;

/**
 * The costliest maps that a buddy can send and that {@code geojson} and {@code zones} accept: for memory, for the time of
 * parsing and of sMax, and for calls that are slow at {@link #SLOW_PLACE} and quick far from it. This needs
 * nothing but the API.
 */
public final class WorstMaps {
    /** Milan's Duomo. */
    public static final Position SLOW_PLACE = new Position(45.4642, 9.19);

    /** What a buddy would send. The name says what the map is full of. */
    public record Sample(String name, String spec, Bytes map) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static final long X = 91_900_000;
    private static final long Y = 454_642_000;
    private static final long EAST = 1_800_000_000;
    private static final long NORTH = 900_000_000;

    /** The cell of {@code grid:10} at the slow place, and the step in indexes from one row to the next. */
    private static final long CELL = 149_652_901_465_894L;

    private static final long ROW = 100_000_000;

    /** The formats' limits, less what the frame of a map takes. */
    private static final int CORNERS = 599_990;

    private static final int RUNS = 100_000;
    private static final int FRAME_BYTES = 200;

    private final String label;
    private final int room;

    private WorstMaps(int seed, int maxBytes) {
        label = "seed " + seed;
        room = Math.min(maxBytes, Granularity.MAX_MAP_BYTES) - FRAME_BYTES;
    }

    /** The maps at full size. Another seed gives the same shapes under other hashes. */
    public static List<Sample> all(int seed) {
        return all(seed, Granularity.MAX_MAP_BYTES);
    }

    /** The same, with no map longer than {@code maxBytes}, which must be at least 1,000. */
    public static List<Sample> all(int seed, int maxBytes) {
        if (maxBytes < 1000) {
            throw new IllegalArgumentException("A map needs at least 1,000 bytes, not " + maxBytes + ".");
        }
        var maps = new WorstMaps(seed, maxBytes);
        return List.of(
                sample("stacked granules", "geojson", maps.stackedGranules()),
                sample("scattered granules", "geojson", maps.scatteredGranules()),
                sample("chained granules", "geojson", maps.chainedGranules()),
                sample("holes", "geojson", maps.holes()),
                sample("grazing islands", "geojson", maps.grazingIslands()),
                sample("teeth", "geojson", maps.teeth()),
                sample("long edges", "geojson", maps.longEdges()),
                sample("nested zones", "zones:10", maps.nestedZones()),
                sample("runs", "zones:10", maps.runs()),
                sample("stepped runs", "zones:78100", maps.steppedRuns()));
    }

    private static Sample sample(String name, String prefix, MapWriter writer) {
        Bytes map = writer.bytes();
        return new Sample(name, prefix + ":#" + map.sha256().hex(), map);
    }

    /** The most granules, of eight bytes each. All hold the slow place. */
    private MapWriter stackedGranules() {
        int count = fit(CORNERS / 3, 8);
        MapWriter map = elsewhere(count, 0);
        map.text("a").numbers(1, 1).ring(X - 50, Y - 50, X + 100, Y - 50, X - 50, Y + 100);
        for (int i = 1; i < count; i++) {
            map.text("a").numbers(1, 1).sameTriangle();
        }
        return map;
    }

    /** A lattice that is equally crowded everywhere, so that the search for sMax can rule nothing out. */
    private MapWriter scatteredGranules() {
        int count = fit(CORNERS / 3, 17);
        int side = (int) Math.sqrt(count);
        long leg = 4000;
        MapWriter map = elsewhere(count, count * leg * leg / 2);
        for (int i = 0; i < count; i++) {
            long x = X + 100_000L * (i % side - side / 2) - leg / 4;
            long y = Y + 70_000L * (i / side - side / 2) - leg / 4;
            map.text("a").numbers(1, 1).ring(x, y + leg, x, y, x + leg, y);
        }
        return map;
    }

    /** The most granules that lie apart, for which sMax needs the most memory: triangles that share their corners. */
    private MapWriter chainedGranules() {
        int count = fit(CORNERS / 3, 10);
        long step = 2047;
        long west = X - count / 2 * step;
        long[] ys = {Y + 30, Y - 33};
        MapWriter map = elsewhere(count, count * step * (ys[0] - ys[1]));
        map.text("a").numbers(1, 1).ring(west, ys[0], west + step, ys[1], west + 2 * step, ys[0]);
        for (int i = 1; i < count; i++) {
            long x = west + i * step;
            map.text("a").numbers(1, 1, 3);
            if (i % 2 == 0) {
                map.known(-1, x, ys[0]).known(1, x + step, ys[1]);
            } else {
                map.known(0, x + step, ys[0]).known(-1, x, ys[1]);
            }
            map.corner(x + 2 * step, ys[i % 2]);
        }
        return map;
    }

    /** The most rings, of four bytes each, in one granule round the slow place. */
    private MapWriter holes() {
        int count = fit(CORNERS / 3, 4);
        long half = 40_000;
        MapWriter map = elsewhere(1, 4 * half * half).text("a").numbers(1, 1L + count);
        map.ring(X - half, Y - half, X + half, Y - half, X + half, Y + half, X - half, Y + half);
        map.ring(X + 10, Y - 5, X + 10, Y + 5, X + 20, Y - 5);
        for (int i = 1; i < count; i++) {
            map.sameTriangle();
        }
        return map;
    }

    /** The most polygons, in granule 1. Each has a slanting edge that just misses 400 m round the slow place. */
    private MapWriter grazingIslands() {
        int count = fit(CORNERS / 3, 5);
        long east = X + 72_345;
        long north = Y + 50_910;
        MapWriter map = elsewhere(1, count * (east - X) * (north - Y) / 2);
        map.text("a").numbers(count, 1).ring(east, Y, east, north, X, north);
        for (int i = 1; i < count; i++) {
            map.numbers(1).sameTriangle();
        }
        return map;
    }

    /** The longest ring, round the slow place, with each corner on a parallel of its own. */
    private MapWriter teeth() {
        int count = fit(CORNERS, 3);
        long south = Y - count / 2;
        MapWriter map = elsewhere(1, 6000L * count).text("a").numbers(1, 1, count + 2L);
        for (int i = 0; i < count; i++) {
            map.corner(X + 2000 + i % 2 * 4000L, south + i);
        }
        return map.corner(X - 2000, south + count).corner(X - 2000, south);
    }

    /** The greatest length of edges: needles from the Antarctic to the Arctic, through the slow place. */
    private MapWriter longEdges() {
        int count = fit(1380, 8);
        long rise = 440_000_000;
        MapWriter map = elsewhere(count, 4L * count * rise * 100);
        map.text("a").numbers(1, 1);
        map.ring(X - 3_000_100, Y - 3 * rise, X - 2_999_900, Y - 3 * rise, X + 1_000_000, Y + rise);
        for (int i = 1; i < count; i++) {
            map.text("a").numbers(1, 1).sameTriangle();
        }
        return map;
    }

    /** Starts a map. Elsewhere leaves out as many square pixels at the north pole as the features have. */
    private MapWriter elsewhere(int features, long area) {
        long north = NORTH - area / (2 * EAST);
        return new MapWriter('M')
                .numbers(1L + features)
                .text(label)
                .numbers(1, 1)
                .ring(-EAST, -NORTH, EAST, -NORTH, EAST, north, -EAST, north);
    }

    /** Each zone has a cell on either side of the slow place, so all must be looked at there. */
    private MapWriter nestedZones() {
        int count = fit(RUNS / 2, 15);
        MapWriter map = new MapWriter('Z').text("10").numbers(count);
        for (int i = 0; i < count; i++) {
            map.text(i == 0 ? label : "a").numbers(2, CELL - i, 0, 2L * i, 0);
        }
        return map;
    }

    /** The most runs, of two bytes each, in one zone. The slow place is in the last. */
    private MapWriter runs() {
        int count = fit(RUNS, 2);
        MapWriter map = new MapWriter('Z').text("10").numbers(1).text(label);
        map.numbers(count, CELL - 2L * (count - 1), 0);
        for (int i = 1; i < count; i++) {
            map.numbers(1, 0);
        }
        return map;
    }

    /** One zone of most of the Earth, in a grid of 254 rows whose cells are two boxes each. Every cell is a run. */
    private MapWriter steppedRuns() {
        long[] cells = LongStream.range(20, 234)
                .flatMap(row -> LongStream.range(0, (long) (330 * StrictMath.sin(Math.PI * row / 254)))
                        .map(column -> row * ROW + column))
                .limit(fit(RUNS, 3))
                .toArray();
        MapWriter map = new MapWriter('Z').text("78100").numbers(1).text(label).numbers(cells.length);
        for (int i = 0; i < cells.length; i++) {
            map.numbers(i == 0 ? cells[0] : cells[i] - cells[i - 1] - 1, 0);
        }
        return map;
    }

    private int fit(int most, int bytesEach) {
        return Math.min(most, room / bytesEach);
    }
}
