package org.vicino.granularity.polygon.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Farthest;
import org.vicino.geodesy.GranuleSet;
import org.vicino.geodesy.Refusals;

/** {@code geojson:FILE}: index 0 is elsewhere, and the features count from 1. */
final class PolygonMap implements Granularity {
    private static final GranuleIndex ELSEWHERE = new GranuleIndex(0);
    private static final int MOST_BOUNDS = 16;

    private final Bytes map;
    private final String spec;
    private final MapGeometry geometry;

    /** Where each granule's name is in the map. */
    private final int[] names;

    private final double[] areas;
    private final double smallestArea;

    /** The polygons of the features. */
    private final ExtentIndex parts;

    private final Map<Double, Long> bounds = new ConcurrentHashMap<>();

    PolygonMap(Bytes map, String hash, MapGeometry geometry, int[] names) {
        this.map = map;
        this.geometry = geometry;
        this.names = names;
        spec = "geojson:#" + hash;
        areas = IntStream.range(0, names.length)
                .mapToDouble(granule -> geometry.rings(granule).stream()
                        .mapToDouble(Plane::area)
                        .sum())
                .toArray();
        smallestArea =
                Arrays.stream(areas, hasElsewhere() ? 0 : 1, areas.length).min().orElseThrow();
        MapDecoder.check(smallestArea > 0, "a granule has no area");
        parts = new ExtentIndex(geometry.firstPolygon(1), geometry.firstPolygon(names.length), geometry::extent);
    }

    private boolean hasElsewhere() {
        return geometry.firstPolygon(1) > 0;
    }

    @Override
    public String spec() {
        return spec;
    }

    @Override
    public Bytes map() {
        return map;
    }

    /** A position on a border goes to the first feature that has it. The test is exact on whole pixels. */
    @Override
    public GranuleIndex granuleOf(Position position) {
        IntStream.Builder holders = IntStream.builder();
        for (Coordinate pixel : Shape.pixels(position)) {
            parts.visit(new Envelope(pixel), polygon -> {
                if (geometry.holds(polygon, pixel)) {
                    holders.add(geometry.owner(polygon));
                }
            });
        }
        return new GranuleIndex(holders.build().min().orElse(0));
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return granule.value() < names.length && (granule.value() > 0 || hasElsewhere());
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        return shape(granule).region(MapDecoder.nameAt(map, names[(int) granule.value()]));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        Shape shape = shape(granule);
        return !isElsewhere(granule) && shape.isNear(circle, semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        return GranuleSet.of(parts.ownersNear(circle, geometry::owner)
                .filter(granule -> shape(granule).isNear(circle, semantics))
                .asLongStream());
    }

    /** Two threads that ask at once both search, so that neither waits for the other. */
    @Override
    public long sMax(double thresholdMetres) {
        Long known = bounds.get(Circle.checkRadius(thresholdMetres));
        if (known != null) {
            return known;
        }
        long bound = Crowding.bound(geometry, thresholdMetres);
        if (bounds.size() >= MOST_BOUNDS) {
            bounds.clear();
        }
        bounds.put(thresholdMetres, bound);
        return bound;
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        return Farthest.between(shape(one).cover(), shape(other).cover());
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        return coarser.spec().equals(spec) || coarser.absorbs(this);
    }

    @Override
    public boolean isElsewhere(GranuleIndex granule) {
        return granule.equals(ELSEWHERE) && has(granule);
    }

    @Override
    public boolean reachesElsewhere(Circle circle) {
        return shape(0).isNear(circle, Semantics.MINIMUM_DISTANCE);
    }

    @Override
    public Set<GranuleIndex> mappedGranules() {
        return GranuleSet.of(LongStream.range(1, names.length));
    }

    @Override
    public OptionalDouble smallestAreaM2() {
        return OptionalDouble.of(smallestArea);
    }

    private Shape shape(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return shape((int) granule.value());
    }

    private Shape shape(int granule) {
        return new Shape(geometry, granule, areas[granule]);
    }

    @Override
    public String toString() {
        return spec;
    }
}
