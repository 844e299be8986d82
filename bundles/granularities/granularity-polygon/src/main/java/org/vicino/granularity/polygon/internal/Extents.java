package org.vicino.granularity.polygon.internal;

import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.vicino.geodesy.Interruption;

/** Numbered rectangles of the plane, rounded outward to whole pixels, in sixteen bytes each. */
final class Extents {
    private final int[] sides;

    Extents(List<Envelope> envelopes) {
        sides = new int[4 * envelopes.size()];
        int at = 0;
        for (Envelope envelope : envelopes) {
            sides[at++] = (int) Math.floor(envelope.getMinX());
            sides[at++] = (int) Math.ceil(envelope.getMaxX());
            sides[at++] = (int) Math.floor(envelope.getMinY());
            sides[at++] = (int) Math.ceil(envelope.getMaxY());
        }
    }

    int size() {
        return sides.length / 4;
    }

    Envelope get(int number) {
        return new Envelope(sides[4 * number], sides[4 * number + 1], sides[4 * number + 2], sides[4 * number + 3]);
    }

    boolean meets(int number, Envelope other) {
        Interruption.checkAt(number);
        return sides[4 * number] <= other.getMaxX()
                && sides[4 * number + 1] >= other.getMinX()
                && sides[4 * number + 2] <= other.getMaxY()
                && sides[4 * number + 3] >= other.getMinY();
    }
}
