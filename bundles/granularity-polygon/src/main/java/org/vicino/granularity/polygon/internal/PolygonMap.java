package org.vicino.granularity.polygon.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Farthest;
import org.vicino.geodesy.Refusals;

/** {@code geojson:FILE}: index 0 is elsewhere, and the features count from 1. */
final class PolygonMap implements Granularity {
    private static final GranuleIndex ELSEWHERE = new GranuleIndex(0);
    private static final int MOST_BOUNDS = 16;

    private final Bytes map;
    private final String spec;
    private final List<Shape> shapes;
    private final double smallestArea;
    private final STRtree parts = new STRtree();
    private final Map<Double, Long> bounds = new LinkedHashMap<>();

    private record Part(int granule, Polygon polygon) {}

    PolygonMap(Bytes map, List<Feature> granules) {
        this.map = map;
        spec = "geojson:#" + map.sha256().hex();
        shapes = granules.stream().map(Shape::new).toList();
        smallestArea = shapes.stream()
                .filter(shape -> !shape.isEmpty())
                .mapToDouble(Shape::area)
                .min()
                .orElseThrow();
        Unpacker.check(smallestArea > 0, "a granule has no area");
        for (int i = 1; i < granules.size(); i++) {
            for (Polygon polygon : granules.get(i).polygons()) {
                parts.insert(polygon.getEnvelopeInternal(), new Part(i, polygon));
            }
        }
        parts.build();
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
        return new GranuleIndex(Shape.pixels(position).stream()
                .flatMap(pixel -> Plane.query(parts, new Envelope(pixel), Part.class).stream()
                        .filter(part -> SimplePointInAreaLocator.containsPointInPolygon(pixel, part.polygon())))
                .mapToInt(Part::granule)
                .min()
                .orElse(0));
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return granule.value() < shapes.size()
                && !shapes.get((int) granule.value()).isEmpty();
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        return shape(granule).region();
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        Shape shape = shape(granule);
        return !isElsewhere(granule) && shape.isNear(circle, semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        return new Disc(circle)
                .bounds().stream()
                        .flatMap(box -> Plane.query(parts, Plane.envelope(box), Part.class).stream())
                        .map(part -> new GranuleIndex(part.granule()))
                        .distinct()
                        .filter(granule -> isNear(granule, circle, semantics))
                        .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public long sMax(double thresholdMetres) {
        Circle.checkRadius(thresholdMetres);
        synchronized (bounds) {
            if (bounds.size() > MOST_BOUNDS) {
                bounds.remove(bounds.keySet().iterator().next());
            }
            return bounds.computeIfAbsent(
                    thresholdMetres, radius -> Crowding.bound(shapes.subList(1, shapes.size()), radius));
        }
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
        return shapes.get(0).isNear(circle, Semantics.MINIMUM_DISTANCE);
    }

    @Override
    public OptionalDouble smallestAreaM2() {
        return OptionalDouble.of(smallestArea);
    }

    private Shape shape(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return shapes.get((int) granule.value());
    }

    @Override
    public String toString() {
        return spec;
    }
}
