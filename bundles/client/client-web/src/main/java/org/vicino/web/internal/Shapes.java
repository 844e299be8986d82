package org.vicino.web.internal;

import java.util.List;
import java.util.Optional;
import org.vicino.api.client.Area;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.app.User;
import org.vicino.app.outline.Outline;
import org.vicino.app.outline.Outliner;
import org.vicino.app.status.Areas;

/** Outlines for the map. The state names each area by a key, and the page fetches only those that it lacks. */
final class Shapes {
    private static final int MAX_GRANULES = 1500;

    private final Outliner outliner;

    /**
     * @param name that of the granule, if there is just one
     * @param areaM2 absent if the area could not be worked out in time, and is not drawn
     * @param elsewhere whether it is all that a map leaves uncovered, which is not drawn
     * @param rough whether the polygons are only a frame round the area
     * @param polygons rings of corners, each a latitude and a longitude
     */
    record Shape(
            String name,
            Optional<Double> areaM2,
            boolean elsewhere,
            boolean rough,
            List<List<List<List<Double>>>> polygons) {}

    Shapes(Outliner outliner) {
        this.outliner = outliner;
    }

    Optional<Shape> find(String key, User user) {
        return user.answers().stream()
                .flatMap(answer -> answer.area().stream())
                .filter(area -> Areas.keyOf(area).equals(key))
                .findFirst()
                .map(area -> of(area, Outline.BUDDY_CORNERS))
                .or(() -> user.ownArea(key).map(this::ofOwn));
    }

    Shape ofOwn(Area area) {
        return of(area, Outline.OWN_CORNERS);
    }

    private Shape of(Area area, int maxCorners) {
        boolean elsewhere = area.granules().stream().anyMatch(area.granularity()::isElsewhere);
        return outliner.outline(area.granularity(), area.granules(), maxCorners)
                .map(outline -> new Shape(
                        outline.region().name(),
                        Optional.of(outline.region().areaM2()),
                        elsewhere,
                        outline.rough(),
                        elsewhere ? List.of() : polygons(outline)))
                .orElseGet(() -> new Shape("", Optional.empty(), elsewhere, false, List.of()));
    }

    /** The outlines of the granules in view, or none if that is too much to draw. */
    List<List<List<List<Double>>>> within(Granularity granularity, Circle view) {
        if (granularity.isTop() || granularity.sMax(view.radius()) > MAX_GRANULES) {
            return List.of();
        }
        return Optional.of(granularity.candidates(view, Semantics.MINIMUM_DISTANCE))
                .filter(granules -> !granules.isEmpty())
                .flatMap(granules -> outliner.outline(granularity, granules, Outline.OWN_CORNERS))
                .filter(outline -> !outline.rough())
                .map(Shapes::polygons)
                .orElse(List.of());
    }

    private static List<List<List<List<Double>>>> polygons(Outline outline) {
        return outline.region().outline().stream()
                .map(polygon -> polygon.rings().stream().map(Shapes::corners).toList())
                .toList();
    }

    private static List<List<Double>> corners(List<Region.Point> ring) {
        return ring.stream()
                .map(point -> List.of(point.latitude(), point.longitude()))
                .toList();
    }
}
