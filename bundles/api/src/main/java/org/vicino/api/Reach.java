package org.vicino.api;

import org.vicino.api.geo.Circle;

/**
 * What a sharer in Reach mode means by near. A buddy tests the cell of the <em>probe grid</em> that she is in.
 *
 * @param metres a cell is near if its centre is within this distance of the sharer's granule
 * @param tests how often each buddy may test one update
 * @param function the name of the oblivious function
 * @param probeCell the size of the probe grid's cells in metres. The client works it out when it shares, and until then
 *     it is that of the finest grid.
 */
public record Reach(int metres, int tests, String function, int probeCell) {
    public static final int MAX_TESTS = 8;
    public static final int FINEST_CELL = 25;
    public static final int COARSEST_CELL = FINEST_CELL << 18;
    public static final Reach DEFAULT = new Reach(400, 2, "ristretto255-sha512", FINEST_CELL);

    public Reach {
        Circle.checkRadius(metres);
        if (tests < 1 || tests > MAX_TESTS) {
            throw VicinoException.invalid(
                    "The tests of an update must be from 1 to " + MAX_TESTS + ", not " + tests + ".");
        }
        if (!function.matches("[a-z0-9-]{1,64}")) {
            throw VicinoException.invalid(
                    "The name of an oblivious function has up to 64 letters, digits and hyphens.");
        }
        if (probeCell > COARSEST_CELL
                || probeCell % FINEST_CELL != 0
                || Integer.bitCount(probeCell / FINEST_CELL) != 1) {
            throw VicinoException.invalid("No probe grid has cells of " + probeCell + " m.");
        }
    }

    /** Rounds to whole metres. */
    public Reach withMetres(double metres) {
        if (!(metres >= 1 && metres <= Circle.MAX_RADIUS)) {
            throw VicinoException.invalid(
                    "A reach must be from 1 to " + (long) Circle.MAX_RADIUS + " metres, not " + metres + ".");
        }
        return new Reach((int) Math.round(metres), tests, function, probeCell);
    }

    public Reach withTests(int tests) {
        return new Reach(metres, tests, function, probeCell);
    }

    public Reach withProbeCell(int probeCell) {
        return new Reach(metres, tests, function, probeCell);
    }

    public String probeGrid() {
        return "grid:" + probeCell;
    }

    /** Half the longest diagonal of a probe cell up to 80° of latitude, in metres: how blurred the edge of near is. */
    public int blur() {
        return (int) Math.ceil(1.1 * probeCell / Math.sqrt(2));
    }

    /** A buddy who is within this many metres of the granule is told near. */
    public int certainWithin() {
        return metres - blur();
    }

    /** A buddy who is more than this many metres from the granule is told far. */
    public int possibleWithin() {
        return Math.max(metres, blur()) + blur();
    }
}
