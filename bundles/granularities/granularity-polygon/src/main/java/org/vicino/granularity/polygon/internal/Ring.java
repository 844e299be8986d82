package org.vicino.granularity.polygon.internal;

import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;
import org.vicino.geodesy.Interruption;

/**
 * Shows JTS a ring whose corners lie in a larger array of x and y in turn. It ends with its first corner, which is stored
 * once. Reading it checks for an interrupt, and that is what ends the loops inside JTS.
 */
final class Ring implements CoordinateSequence {
    private final int[] pixels;
    private final int first;
    private final int corners;

    Ring(int[] pixels, int first, int corners) {
        this.pixels = pixels;
        this.first = first;
        this.corners = corners;
    }

    @Override
    public int size() {
        return corners + 1;
    }

    @Override
    public int getDimension() {
        return 2;
    }

    @Override
    public double getOrdinate(int index, int ordinate) {
        return pixels[place(index) + ordinate];
    }

    private int place(int index) {
        Interruption.checkAt(index);
        return 2 * (index == corners ? first : first + index);
    }

    @Override
    public double getX(int index) {
        return getOrdinate(index, X);
    }

    @Override
    public double getY(int index) {
        return getOrdinate(index, Y);
    }

    @Override
    public Coordinate getCoordinate(int index) {
        return new Coordinate(getX(index), getY(index));
    }

    @Override
    public void getCoordinate(int index, Coordinate into) {
        int at = place(index);
        into.x = pixels[at];
        into.y = pixels[at + 1];
    }

    @Override
    public Coordinate getCoordinateCopy(int index) {
        return getCoordinate(index);
    }

    @Override
    public Coordinate[] toCoordinateArray() {
        return Lists.computed(0, size(), this::getCoordinate).toArray(Coordinate[]::new);
    }

    /** Whether the extent of the edge that ends at this corner meets the area. It makes no object. */
    boolean edgeMayMeet(int end, Envelope area) {
        int from = place(end - 1);
        int to = place(end);
        return Math.max(pixels[from], pixels[to]) >= area.getMinX()
                && Math.min(pixels[from], pixels[to]) <= area.getMaxX()
                && Math.max(pixels[from + 1], pixels[to + 1]) >= area.getMinY()
                && Math.min(pixels[from + 1], pixels[to + 1]) <= area.getMaxY();
    }

    @Override
    public Envelope expandEnvelope(Envelope envelope) {
        for (int i = 0; i < corners; i++) {
            envelope.expandToInclude(getX(i), getY(i));
        }
        return envelope;
    }

    @Override
    public void setOrdinate(int index, int ordinate, double value) {
        throw new UnsupportedOperationException("A map is immutable.");
    }

    @Override
    public CoordinateSequence copy() {
        return new CoordinateArraySequence(toCoordinateArray());
    }

    @Override
    @SuppressWarnings("deprecation")
    public Object clone() {
        return copy();
    }
}
