package org.vicino.granularity.s2.internal;

import com.google.common.geometry.R2Rect;
import com.google.common.geometry.S2CellId;
import com.google.common.geometry.S2Point;
import com.google.common.geometry.S2Projections;
import org.vicino.geodesy.Earth;

/**
 * One cell: a rectangle on a face of the cube. Its points are named by two shares from 0 to 1, along u and along v.
 *
 * @param radius in metres; no point of the cell is farther from the centre
 */
record Cell(S2CellId id, R2Rect bounds, S2Point centre, double radius) {
    private static final int AREA_STEPS = 32;

    static Cell of(S2CellId id) {
        var flat = new Cell(id, id.getBoundUV(), id.toPoint(), 0);
        double angle = 0;
        for (int corner = 0; corner < 4; corner++) {
            angle = Math.max(angle, flat.centre.angle(flat.corner(corner)));
        }
        return new Cell(id, flat.bounds, flat.centre, angle * Earth.GREATEST_CURVATURE_RADIUS + Earth.ROUNDING);
    }

    /** Corners go counterclockwise, and 4 is 0 again. */
    S2Point corner(int number) {
        return point(number == 1 || number == 2 ? 1 : 0, number == 2 || number == 3 ? 1 : 0);
    }

    S2Point point(double alongU, double alongV) {
        return S2Point.normalize(S2Projections.faceUvToXyz(id.face(), u(alongU), v(alongV)));
    }

    boolean contains(S2Point point) {
        return id.contains(S2CellId.fromPoint(point));
    }

    /** The area that the cell would have if all of it were stretched as it is at this point. */
    double density(double alongU, double alongV) {
        double square = 1 + u(alongU) * u(alongU) + v(alongV) * v(alongV);
        return Sphere.density(point(alongU, alongV))
                * bounds.x().getLength()
                * bounds.y().getLength()
                / (square * Math.sqrt(square));
    }

    /** In square metres, by Simpson's rule. */
    double area() {
        double sum = 0;
        for (int i = 0; i <= AREA_STEPS; i++) {
            for (int j = 0; j <= AREA_STEPS; j++) {
                sum += simpson(i) * simpson(j) * density((double) i / AREA_STEPS, (double) j / AREA_STEPS);
            }
        }
        return sum;
    }

    private static double simpson(int step) {
        return (step % AREA_STEPS == 0 ? 1 : 2 + 2 * (step % 2)) / (3.0 * AREA_STEPS);
    }

    private double u(double along) {
        return bounds.x().lo() + along * bounds.x().getLength();
    }

    private double v(double along) {
        return bounds.y().lo() + along * bounds.y().getLength();
    }
}
