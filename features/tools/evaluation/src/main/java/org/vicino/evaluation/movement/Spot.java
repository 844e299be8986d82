package org.vicino.evaluation.movement;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.vicino.api.geo.Position;

/** A position with its Earth-centred coordinates in metres, which make distances quick. */
public record Spot(Position position, double x, double y, double z) {
    private static final double FLATTENING = Geodesic.WGS84.Flattening();
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    public static Spot of(Position position) {
        double latitude = Math.toRadians(position.latitude());
        double longitude = Math.toRadians(position.longitude());
        double sine = Math.sin(latitude);
        double normal = Geodesic.WGS84.EquatorialRadius() / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
        double fromAxis = normal * Math.cos(latitude);
        return new Spot(
                position,
                fromAxis * Math.cos(longitude),
                fromAxis * Math.sin(longitude),
                normal * (1 - ECCENTRICITY_SQUARED) * sine);
    }

    /** The straight line, which is within 0.01 mm of the geodesic at the paper's greatest threshold. */
    public double distanceTo(Spot other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    public Spot moved(double azimuth, double metres) {
        GeodesicData end = Geodesic.WGS84.Direct(position.latitude(), position.longitude(), azimuth, metres);
        return of(new Position(end.lat2, end.lon2));
    }
}
