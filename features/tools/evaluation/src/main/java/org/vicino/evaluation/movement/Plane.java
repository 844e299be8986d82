package org.vicino.evaluation.movement;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/** The flat map that the baselines need: an azimuthal equidistant projection. */
public record Plane(double latitude, double longitude) {
    /** Centred on the nearest whole degree, so that a grid on it does not line up with the user. */
    public static Plane around(Spot spot) {
        return new Plane(
                Math.rint(spot.position().latitude()), Math.rint(spot.position().longitude()));
    }

    public Point project(Spot spot) {
        GeodesicData line = Geodesic.WGS84.Inverse(
                latitude,
                longitude,
                spot.position().latitude(),
                spot.position().longitude(),
                GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
        double azimuth = Math.toRadians(line.azi1);
        return new Point(line.s12 * Math.sin(azimuth), line.s12 * Math.cos(azimuth));
    }
}
