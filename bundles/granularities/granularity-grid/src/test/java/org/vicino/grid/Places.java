package org.vicino.grid;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import org.vicino.api.geo.Position;
import org.vicino.geodesy.Box;

/** Seeded positions, and geodesics that do not go through the code under test. */
public final class Places {
    private static final List<Position> AWKWARD = List.of(
            new Position(0, 0),
            new Position(0, 180),
            new Position(-16.8, 180),
            new Position(78, 15.6),
            new Position(80, -180),
            new Position(90, 0),
            new Position(-90, 0));

    private Places() {}

    public static Grid grid(double metres) {
        return Grid.parse("grid:" + BigDecimal.valueOf(metres).toPlainString());
    }

    public static Position anywhere(Random random) {
        return new Position(random.nextDouble(-90, 90), random.nextDouble(-180, 180));
    }

    /** Mostly at or within {@code metres} of 180°, the equator, 78° N, 80° N or a pole. */
    public static Position awkward(Random random, double metres) {
        int pick = random.nextInt(AWKWARD.size() + 3);
        if (pick >= AWKWARD.size()) {
            return anywhere(random);
        }
        return random.nextInt(8) == 0
                ? AWKWARD.get(pick)
                : moved(AWKWARD.get(pick), random.nextDouble(360), random.nextDouble(metres));
    }

    public static Position moved(Position from, double azimuth, double metres) {
        GeodesicData to = Geodesic.WGS84.Direct(from.latitude(), from.longitude(), azimuth, metres);
        return new Position(to.lat2, to.lon2);
    }

    /** A corner of the box, or a point of an edge or of its inside. */
    public static Position inside(Box box, Random random) {
        return new Position(between(box.south(), box.north(), random), between(box.west(), box.east(), random));
    }

    public static double distance(Position from, double latitude, double longitude) {
        return Geodesic.WGS84.Inverse(from.latitude(), from.longitude(), latitude, longitude, GeodesicMask.DISTANCE)
                .s12;
    }

    public static double distance(Position from, Position to) {
        return distance(from, to.latitude(), to.longitude());
    }

    private static double between(double low, double high, Random random) {
        return Math.max(low, Math.min(high, low + (high - low) * random.nextDouble(-1, 2)));
    }
}
