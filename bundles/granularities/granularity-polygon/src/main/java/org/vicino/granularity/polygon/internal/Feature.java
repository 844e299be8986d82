package org.vicino.granularity.polygon.internal;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** A named area: one or more polygons with whole pixels for corners, within ±180° and ±90°. */
record Feature(String name, List<Polygon> polygons) {
    Geometry geometry() {
        return Plane.FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
    }
}
