package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.noding.SegmentExtractingNoder;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * Cuts the plane along the edges of all features at once, and gives each face to one of them or to "elsewhere". So
 * neighbours share their corners exactly, and nothing overlaps or is left over.
 */
final class Partition {
    static final String ELSEWHERE = "elsewhere";

    private final List<Feature> features;
    private final Notes notes;
    private final STRtree parts = new STRtree();

    /** Owners count from 1, and 0 is elsewhere. */
    private record Part(int owner, IndexedPointInAreaLocator locator) {}

    private Partition(List<Feature> features, Notes notes) {
        this.features = features;
        this.notes = notes;
        for (int i = 0; i < features.size(); i++) {
            for (Polygon polygon : features.get(i).polygons()) {
                parts.insert(polygon.getEnvelopeInternal(), new Part(i + 1, new IndexedPointInAreaLocator(polygon)));
            }
        }
    }

    /** Elsewhere, which may have no polygon, and then the features that keep some area. */
    static List<Feature> of(List<Feature> features, Notes notes) {
        MapFormat.checkSize(features);
        return new Partition(features, notes).granules();
    }

    private List<Feature> granules() {
        var slivers = new Slivers(features);
        List<Polygon> faces = faces(slivers.bridges());
        int[] owners = faces.stream().mapToInt(this::owner).toArray();
        slivers.giveAway(faces, owners, notes);
        Map<Integer, List<Polygon>> owned = IntStream.range(0, owners.length)
                .boxed()
                .collect(Collectors.groupingBy(i -> owners[i], Collectors.mapping(faces::get, Collectors.toList())));
        var granules = new ArrayList<Feature>();
        for (int owner = 0; owner <= features.size(); owner++) {
            String name = owner == 0 ? ELSEWHERE : features.get(owner - 1).name();
            List<Polygon> own = owned.getOrDefault(owner, List.of());
            if (owner > 0 && own.isEmpty()) {
                notes.add("Dropped features that earlier ones cover entirely", name);
            } else {
                granules.add(new Feature(name, Plane.canonical(join(own))));
            }
        }
        if (owned.containsKey(0)) {
            notes.add(
                    "What no feature covers is one granule, \"elsewhere\". A buddy who may be there is unknown, not far.");
        }
        return granules;
    }

    /** JTS's CoverageUnion joins edges into chains, and so leaves rings that touch themselves at a corner. */
    private static Geometry join(List<Polygon> faces) {
        Geometry all = Plane.FACTORY.buildGeometry(faces);
        return faces.size() < 2 ? all : OverlayNG.overlay(all, null, OverlayNG.UNION, new SegmentExtractingNoder());
    }

    private List<Polygon> faces(List<Geometry> bridges) {
        var lines = new ArrayList<>(bridges);
        features.forEach(feature -> feature.polygons()
                .forEach(polygon ->
                        Plane.rings(polygon).forEach(ring -> lines.add(Plane.FACTORY.createLineString(ring)))));
        var polygonizer = new Polygonizer();
        polygonizer.add(OverlayNG.overlay(
                Plane.FACTORY.buildGeometry(lines), Plane.world().getBoundary(), OverlayNG.UNION, Plane.LATTICE));
        return Plane.polygons(polygonizer.getGeometry().norm());
    }

    private int owner(Polygon face) {
        Coordinate inside = face.getInteriorPoint().getCoordinate();
        int[] covering = Plane.query(parts, new Envelope(inside), Part.class).stream()
                .filter(part -> part.locator().locate(inside) != Location.EXTERIOR)
                .mapToInt(Part::owner)
                .sorted()
                .distinct()
                .toArray();
        if (covering.length > 1 && !Slivers.isRoundingError(face)) {
            notes.add(
                    "Gave overlaps to the earlier feature",
                    features.get(covering[0] - 1).name() + " over "
                            + features.get(covering[1] - 1).name());
        }
        return covering.length == 0 ? 0 : covering[0];
    }
}
