package org.vicino.geodesy;

import org.vicino.api.geo.Position;

/**
 * A position in whole units of 10<sup>-7</sup> degrees.
 *
 * @param y north of the equator; negative in the south
 * @param x east of 180°, from 0 to below {@link #TURN}
 */
public record Pixel(long y, long x) {
    public static final long QUARTER_TURN = 900_000_000L;
    public static final long HALF_TURN = 2 * QUARTER_TURN;
    public static final long TURN = 4 * QUARTER_TURN;

    public static Pixel of(Position position) {
        return new Pixel(
                Math.round(position.latitude() * Position.PIXELS_PER_DEGREE),
                Math.round(position.longitude() * Position.PIXELS_PER_DEGREE) + HALF_TURN);
    }

    public double latitude() {
        return y / Position.PIXELS_PER_DEGREE;
    }

    public double longitude() {
        return (x - HALF_TURN) / Position.PIXELS_PER_DEGREE;
    }
}
