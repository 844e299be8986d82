package org.vicino.api.geo;

import org.vicino.api.VicinoException;

/**
 * A point of WGS84, in degrees.
 *
 * <p>As in the paper, space is made of pixels: both coordinates are rounded to 10<sup>-7</sup> degrees, about a
 * centimetre. Every point has one form: longitude 180 becomes -180, and a pole has longitude 0.
 */
public record Position(double latitude, double longitude) {
    /** Pixels in one degree. */
    public static final double PIXELS_PER_DEGREE = 1e7;

    public Position {
        latitude = pixel("Latitude", latitude, 90);
        longitude = pixel("Longitude", longitude, 180);
        if (Math.abs(latitude) == 90) {
            longitude = 0;
        } else if (longitude == 180) {
            longitude = -180;
        }
    }

    private static double pixel(String what, double degrees, int limit) {
        if (Double.isNaN(degrees) || Math.abs(degrees) > limit) {
            throw VicinoException.invalid(
                    what + " " + degrees + " is out of range: it must be from -" + limit + " to " + limit + ".");
        }
        return Math.round(degrees * PIXELS_PER_DEGREE) / PIXELS_PER_DEGREE;
    }
}
