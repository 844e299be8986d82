package org.vicino.geodesy;

import java.util.List;

/**
 * Estimates the share of a granule's area that is within a circle.
 *
 * <p>Each box that the edge crosses is cut into slices of equal area, and each slice is judged by its middle parallel.
 * From south to north the share of a parallel turns at most once, so it varies by 2 at most, and the error of n slices
 * is at most 1/n. The ellipsoid and the tolerance of the edge add less than 0.002. So the answer is right unless the
 * true share is between 48% and 52%.
 */
final class AreaShare {
    private static final int FEW_SLICES = 8;
    private static final double ERROR_OF_FEW = 0.13;
    private static final int MANY_SLICES = 64;

    private AreaShare() {}

    static boolean isAtLeastHalf(Disc disc, List<Box> granule) {
        double rough = estimate(disc, granule, FEW_SLICES);
        return (Math.abs(rough - 0.5) > ERROR_OF_FEW ? rough : estimate(disc, granule, MANY_SLICES)) >= 0.5;
    }

    private static double estimate(Disc disc, List<Box> granule, int slices) {
        double inside = 0;
        double all = 0;
        for (Box box : granule) {
            double weight = granule.size() == 1 ? 1 : box.area();
            all += weight;
            if (disc.holds(box)) {
                inside += weight;
            } else if (disc.touches(box)) {
                inside += weight * estimate(disc, box, slices);
            }
        }
        return inside / all;
    }

    private static double estimate(Disc disc, Box box, int slices) {
        double from = polarArea(box.south());
        double to = polarArea(box.north());
        double inside = 0;
        double all = 0;
        for (int slice = 0; slice < slices; slice++) {
            double area = from + (to - from) * (slice + 0.5) / slices;
            double sine = Math.copySign(1 - 2 * area, box.poleward());
            double flattening = 1 - Earth.ECCENTRICITY_SQUARED * sine * sine;
            double weight = 1 / (flattening * flattening);
            double latitude = Math.toDegrees(StrictMath.atan2(sine, 2 * Math.sqrt(area * (1 - area))));
            inside += weight * disc.shareOfParallel(box, latitude);
            all += weight;
        }
        return inside / all;
    }

    /** The share of a sphere between the latitude and the nearer pole. Unlike a sine, it stays exact at the pole. */
    private static double polarArea(double latitude) {
        double sine = StrictMath.sin(Math.toRadians(90 - Math.abs(latitude)) / 2);
        return sine * sine;
    }
}
