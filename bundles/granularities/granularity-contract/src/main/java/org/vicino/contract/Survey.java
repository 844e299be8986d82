package org.vicino.contract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region.Point;

/** Seeded places and circles at which one granularity is tried. */
final class Survey {
    private static final int STEPS = 3;
    private static final List<Position> AWKWARD = List.of(
            new Position(90, 0),
            new Position(-90, 0),
            new Position(0, 0),
            new Position(0, 180),
            new Position(-16.8, 179.9999999),
            new Position(35.2643897, 45),
            new Position(78.2, 15.6));

    final Granularity granularity;
    private final List<Position> starts;
    private final Map<GranuleIndex, Outline> outlines = new HashMap<>();

    Survey(Granularity granularity, List<Position> places) {
        this.granularity = granularity;
        starts = Stream.concat(AWKWARD.stream(), places.stream()).toList();
    }

    Outline outline(GranuleIndex granule) {
        return outlines.computeIfAbsent(granule, each -> new Outline(granularity.regionOf(each)));
    }

    /** From each start it walks on to corners of granules, where faults gather. That also finds a small map's features. */
    List<Position> places() {
        var random = new Random(1);
        var places = new ArrayList<Position>();
        var from = new ArrayList<>(starts);
        for (int i = 0; i < 5; i++) {
            from.add(new Position(random.nextDouble(-90, 90), random.nextDouble(-180, 180)));
        }
        for (Position start : from) {
            Position place = start;
            places.add(place);
            for (int step = 0; step < STEPS; step++) {
                Position corner = outline(granularity.granuleOf(place)).corner(random);
                place = step == 0 ? corner : around(corner, size(corner) / 2, random);
                places.add(place);
            }
        }
        return places;
    }

    /** One circle at each place, from much smaller than the granule there to a few times as large. */
    List<Circle> circles(Random random) {
        return places().stream()
                .map(place -> {
                    double radius = size(place) * Math.pow(2, random.nextDouble(-3, 1.5));
                    return new Circle(place, Math.max(0.02, Math.min(Circle.MAX_RADIUS, radius)));
                })
                .toList();
    }

    /** A circle that holds some hundreds of thousands of granules, if the Earth has room for them. */
    Circle wideCircle() {
        Position centre = starts.get(starts.size() - 1);
        return new Circle(centre, Math.min(Circle.MAX_RADIUS, 350 * size(centre)));
    }

    /** The side of a square as large as the granule at the place. What is elsewhere takes that of the smallest granule. */
    double size(Position place) {
        GranuleIndex granule = granularity.granuleOf(place);
        return granularity.isElsewhere(granule)
                ? Math.sqrt(granularity.smallestAreaM2().orElse(1e6))
                : outline(granule).size();
    }

    /** Positions of the granule at the place: the place itself, some from all over it, and some next to its corners. */
    List<Position> fellows(Position place, Random random) {
        GranuleIndex granule = granularity.granuleOf(place);
        Outline outline = outline(granule);
        var fellows = new ArrayList<>(outline.spread(12));
        for (int i = 0; i < 24; i++) {
            fellows.add(around(outline.corner(random), size(place) / 50, random));
        }
        fellows.add(place);
        return fellows.stream()
                .filter(each -> granularity.granuleOf(each).equals(granule))
                .toList();
    }

    static Position around(Position centre, double metres, Random random) {
        GeodesicData to = Geodesic.WGS84.Direct(
                centre.latitude(), centre.longitude(), random.nextDouble(360), metres * Math.sqrt(random.nextDouble()));
        return new Position(to.lat2, to.lon2);
    }

    static double distance(Position from, Position to) {
        return distance(from, new Point(to.longitude(), to.latitude()));
    }

    static double distance(Position from, Point to) {
        return Geodesic.WGS84.Inverse(
                        from.latitude(), from.longitude(), to.latitude(), to.longitude(), GeodesicMask.DISTANCE)
                .s12;
    }
}
