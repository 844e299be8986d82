package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.PrecisionReducer;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;

/** Turns one feature's rings, as they were drawn, into valid polygons within the plane. */
record Repair(String name, Notes notes) {
    private static final double TURN = 2 * Plane.EAST;

    List<Polygon> of(List<List<Coordinate[]>> drawn) {
        var parts = new ArrayList<Polygon>();
        drawn.stream().filter(rings -> !rings.isEmpty()).forEach(rings -> parts.addAll(polygon(rings)));
        return union(parts);
    }

    private List<Polygon> polygon(List<Coordinate[]> rings) {
        Geometry shell = whole(area(rings.get(0)));
        var inside = new IndexedPointInAreaLocator(shell);
        var holes = new ArrayList<Polygon>();
        var islands = new ArrayList<Polygon>();
        for (Coordinate[] ring : rings.subList(1, rings.size())) {
            for (Polygon hole : area(ring)) {
                boolean cuts = inside.locate(hole.getInteriorPoint().getCoordinate()) == Location.INTERIOR
                        || shell.relate(hole, "T********");
                (cuts ? holes : islands).add(hole);
            }
        }
        if (!islands.isEmpty()) {
            notes.add("Read holes that lie outside their polygon as further parts of it", name);
        }
        islands.addAll(Plane.polygons(holes.isEmpty() ? shell : cut(shell, whole(union(holes)))));
        return islands;
    }

    private Geometry cut(Geometry shell, Geometry holes) {
        Geometry left = OverlayNG.overlay(shell, holes, OverlayNG.DIFFERENCE, Plane.LATTICE);
        if (!left.isEmpty()) {
            return left;
        }
        notes.add("Swapped holes that are listed before their outer ring", name);
        return OverlayNG.overlay(holes, shell, OverlayNG.DIFFERENCE, Plane.LATTICE);
    }

    /** What one ring encloses, cut at 180°. */
    private List<Polygon> area(Coordinate[] drawn) {
        if (drawn.length < 3) {
            return List.of();
        }
        List<Coordinate> ring = new ArrayList<>(Arrays.stream(drawn)
                .map(corner -> new Coordinate(corner.x, Math.max(-Plane.NORTH, Math.min(Plane.NORTH, corner.y))))
                .toList());
        if (!ring.get(0).equals2D(ring.get(ring.size() - 1))) {
            notes.add("Closed rings that were left open", name);
            ring.add(ring.get(0));
        }
        Geometry area = Plane.FACTORY.createPolygon(Antimeridian.unwrap(ring, what -> notes.add(what, name)));
        if (!area.isValid()) {
            area = PrecisionReducer.reducePrecision(GeometryFixer.fix(area), Plane.LATTICE);
            if (!area.isEmpty()) {
                notes.add("Repaired outlines that cross or touch themselves", name);
            }
        }
        if (Plane.world().getEnvelopeInternal().covers(area.getEnvelopeInternal()) || area.isEmpty()) {
            return Plane.polygons(area);
        }
        var parts = new ArrayList<Polygon>();
        Envelope extent = area.getEnvelopeInternal();
        for (long turn = Math.round(extent.getMinX() / TURN); turn <= Math.round(extent.getMaxX() / TURN); turn++) {
            Geometry moved =
                    AffineTransformation.translationInstance(-turn * TURN, 0).transform(area);
            parts.addAll(
                    Plane.polygons(OverlayNG.overlay(moved, Plane.world(), OverlayNG.INTERSECTION, Plane.LATTICE)));
        }
        return union(parts);
    }

    private static List<Polygon> union(List<Polygon> parts) {
        Geometry whole = whole(parts);
        return parts.size() < 2 || whole.isValid() ? parts : Plane.polygons(UnaryUnionNG.union(whole, Plane.LATTICE));
    }

    private static Geometry whole(List<Polygon> parts) {
        return Plane.FACTORY.createMultiPolygon(parts.toArray(Polygon[]::new));
    }
}
