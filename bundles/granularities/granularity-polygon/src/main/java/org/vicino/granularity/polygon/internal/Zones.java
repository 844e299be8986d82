package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Envelope;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Farthest;
import org.vicino.geodesy.GranuleSet;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Refusals;
import org.vicino.grid.Grid;

/** {@code zones:METRES:FILE}: a grid in which each zone's cells are one granule, with the index of its first cell. */
final class Zones implements Granularity {
    /** What the tables may take: a little less than {@link Granularity} allows besides the map itself. */
    private static final long BYTES_PER_BYTE = 14;

    private static final int SPARE_BYTES = 48 << 10;

    /** The most that a zone takes in all tables, without its runs and boxes. */
    private static final int ZONE_BYTES = 68;

    private static final int MOST_CELLS_COMPARED = 100_000;

    private final Bytes map;
    private final String spec;
    private final Grid grid;
    private final Runs runs;
    private final ZoneBoxes zoneBoxes;

    /** Where each zone's name is in the map. */
    private final int[] names;

    /** One or two parts cover each zone. This has the zone of each. */
    private final int[] owners;

    private final ExtentIndex parts;

    Zones(Bytes map, String hash, Grid grid, Runs runs, int[] names) {
        this.map = map;
        this.grid = grid;
        this.runs = runs;
        this.names = names;
        spec = prefix(grid) + ":#" + hash;
        long room = BYTES_PER_BYTE * map.length()
                + SPARE_BYTES
                - (long) Runs.BYTES_EACH * runs.size()
                - (long) ZONE_BYTES * runs.zones();
        zoneBoxes = new ZoneBoxes(grid, runs, room);
        IntStream.Builder zones = IntStream.builder();
        var covers = new ArrayList<Envelope>();
        for (int zone = 0; zone < runs.zones(); zone++) {
            for (Box box : Farthest.cover(zoneBoxes.of(zone))) {
                zones.add(zone);
                covers.add(Plane.envelope(box));
            }
        }
        owners = zones.build().toArray();
        parts = new ExtentIndex(0, owners.length, new Extents(Lists.computed(0, owners.length, covers::get))::get);
    }

    static String prefix(Grid grid) {
        return "zones:" + ZoneFormat.metres(grid);
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public Bytes map() {
        return map;
    }

    @Override
    public GranuleIndex granuleOf(Position position) {
        return granuleOf(grid.granuleOf(position));
    }

    private GranuleIndex granuleOf(GranuleIndex cell) {
        int zone = runs.zoneOf(cell.value());
        return zone == Runs.NO_ZONE ? cell : new GranuleIndex(runs.firstCell(zone));
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return grid.has(granule) && granuleOf(granule).equals(granule);
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        int zone = runs.zoneOf(granule.value());
        if (zone == Runs.NO_ZONE) {
            return grid.regionOf(granule);
        }
        List<Box> boxes = zoneBoxes.of(zone);
        double area = Lists.computed(0, boxes.size(), i -> boxes.get(i).area()).stream()
                .mapToDouble(Double::doubleValue)
                .sum();
        return new Region(MapDecoder.nameAt(map, names[zone]), area, BoxUnion.of(boxes));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        return new Disc(circle).isNear(boxes(granule), semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        LongStream.Builder near = LongStream.builder();
        for (GranuleIndex cell : grid.candidates(circle, semantics)) {
            Interruption.check();
            if (runs.zoneOf(cell.value()) == Runs.NO_ZONE) {
                near.add(cell.value());
            }
        }
        var disc = new Disc(circle);
        parts.ownersNear(circle, part -> owners[part])
                .filter(zone -> disc.isNear(zoneBoxes.of(zone), semantics))
                .mapToLong(runs::firstCell)
                .forEach(near);
        return GranuleSet.of(near.build());
    }

    /** Merging cells never adds to their number. */
    @Override
    public long sMax(double thresholdMetres) {
        return grid.sMax(thresholdMetres);
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        return Farthest.between(Farthest.cover(boxes(one)), Farthest.cover(boxes(other)));
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        return coarser.spec().equals(spec)
                || coarser.absorbs(this)
                || (grid.nestsIn(coarser)
                        && IntStream.range(0, runs.zones()).allMatch(zone -> liesInOneGranule(zone, coarser)));
    }

    /** Each cell is known to lie in one. A zone with too many cells to look at counts as not doing so. */
    private boolean liesInOneGranule(int zone, Granularity coarser) {
        List<Zone.Run> cells = runs.of(zone);
        return cells.stream().mapToLong(run -> run.last() - run.first() + 1).sum() <= MOST_CELLS_COMPARED
                && cells.stream()
                                .flatMapToLong(run -> LongStream.rangeClosed(run.first(), run.last()))
                                .mapToObj(cell -> {
                                    Interruption.check();
                                    Box box =
                                            grid.bounds(new GranuleIndex(cell)).get(0);
                                    return coarser.granuleOf(new Position(
                                            (box.south() + box.north()) / 2, (box.west() + box.east()) / 2));
                                })
                                .distinct()
                                .limit(2)
                                .count()
                        == 1;
    }

    /** A grid of another bundle is of another class, so it is known by its spec. */
    @Override
    public boolean absorbs(Granularity finer) {
        return finer.spec().matches("grid:[0-9.]{1,35}")
                && Grid.parse(finer.spec()).nestsIn(grid);
    }

    @Override
    public Set<GranuleIndex> mappedGranules() {
        return GranuleSet.of(IntStream.range(0, runs.zones()).mapToLong(runs::firstCell));
    }

    @Override
    public OptionalDouble smallestAreaM2() {
        return OptionalDouble.of(grid.leastArea());
    }

    private List<Box> boxes(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        int zone = runs.zoneOf(granule.value());
        return zone == Runs.NO_ZONE ? grid.bounds(granule, granule) : zoneBoxes.of(zone);
    }

    @Override
    public String toString() {
        return spec;
    }
}
