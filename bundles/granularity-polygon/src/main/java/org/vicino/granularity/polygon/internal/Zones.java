package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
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
import org.vicino.geodesy.Refusals;
import org.vicino.granularity.grid.internal.Grid;
import org.vicino.granularity.grid.internal.GridProvider;

/** {@code zones:METRES:FILE}: a grid in which each zone's cells are one granule, with the index of its first cell. */
final class Zones implements Granularity {
    private final Bytes map;
    private final String spec;
    private final Grid grid;
    private final NavigableMap<Long, Taken> taken = new TreeMap<>();
    private final STRtree extents = new STRtree();

    private record Merged(GranuleIndex index, String name, List<Box> boxes) {}

    private record Taken(long last, Merged zone) {}

    Zones(Bytes map, Grid grid, List<Zone> zones) {
        this.map = map;
        this.grid = grid;
        spec = prefix(grid) + ":#" + map.sha256().hex();
        for (Zone zone : zones) {
            var merged = new Merged(new GranuleIndex(zone.runs().get(0).first()), zone.name(), new ArrayList<>());
            for (Zone.Run run : zone.runs()) {
                Map.Entry<Long, Taken> before = taken.floorEntry(run.last());
                Unpacker.check(
                        before == null || before.getValue().last() < run.first(), "two zones have the same cell");
                taken.put(run.first(), new Taken(run.last(), merged));
                merged.boxes().addAll(grid.bounds(new GranuleIndex(run.first()), new GranuleIndex(run.last())));
            }
            Farthest.cover(merged.boxes()).forEach(box -> extents.insert(Plane.envelope(box), merged));
        }
        extents.build();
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
        return zoneOf(cell).map(Merged::index).orElse(cell);
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return grid.has(granule) && granuleOf(granule).equals(granule);
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return zoneOf(granule).map(Zones::region).orElseGet(() -> grid.regionOf(granule));
    }

    private static Region region(Merged zone) {
        List<Geometry> boxes = zone.boxes().stream()
                .map(box -> Plane.FACTORY.toGeometry(new Envelope(
                        box.west() * Plane.DEGREE,
                        box.east() * Plane.DEGREE,
                        box.south() * Plane.DEGREE,
                        box.north() * Plane.DEGREE)))
                .toList();
        double area = zone.boxes().stream().mapToDouble(Box::area).sum();
        return new Region(zone.name(), area, Plane.outline(Plane.canonical(OverlayNGRobust.union(boxes))));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        return new Disc(circle).isNear(boxes(granule), semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        Stream<GranuleIndex> cells = grid.candidates(circle, semantics).stream()
                .filter(cell -> zoneOf(cell).isEmpty());
        Stream<GranuleIndex> zones = new Disc(circle)
                .bounds().stream()
                        .flatMap(box -> Plane.query(extents, Plane.envelope(box), Merged.class).stream())
                        .map(Merged::index)
                        .distinct()
                        .filter(zone -> isNear(zone, circle, semantics));
        return Stream.concat(cells, zones).collect(Collectors.toUnmodifiableSet());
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
        return coarser.spec().equals(spec) || coarser.absorbs(this);
    }

    /** A grid of another bundle is of another class, so it is known by its spec. */
    @Override
    public boolean absorbs(Granularity finer) {
        return finer.spec().matches("grid:[0-9.]+")
                && new GridProvider().parse(finer.spec()).nestsIn(grid);
    }

    @Override
    public OptionalDouble smallestAreaM2() {
        return OptionalDouble.of(grid.leastArea());
    }

    private List<Box> boxes(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return zoneOf(granule).map(Merged::boxes).orElseGet(() -> grid.bounds(granule, granule));
    }

    private Optional<Merged> zoneOf(GranuleIndex cell) {
        return Optional.ofNullable(taken.floorEntry(cell.value()))
                .map(Map.Entry::getValue)
                .filter(run -> run.last() >= cell.value())
                .map(Taken::zone);
    }

    @Override
    public String toString() {
        return spec;
    }
}
