package org.vicino.granularity.s2.internal;

import com.google.common.geometry.S2CellId;
import com.google.common.geometry.S2Projections;
import java.util.Set;
import java.util.stream.LongStream;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.GranuleSet;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Refusals;

/** The S2 cells of one level. An index is the cell's place on the Hilbert curve, since S2's own ids need 64 bits. */
record S2Level(int level) implements Granularity {
    @Override
    public String spec() {
        return "s2:" + level;
    }

    @Override
    public GranuleIndex granuleOf(Position position) {
        return index(S2CellId.fromPoint(Sphere.point(position)).parent(level));
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return granule.value() < cells();
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        Cell cell = cell(granule);
        return new Region(cell.id().toToken(), cell.area(), CellOutline.of(cell));
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        return new Nearness(circle).isNear(cell(granule), semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        Refusals.checkListable(this, circle, sMax(circle.radius()));
        LongStream.Builder near = LongStream.builder();
        var nearness = new Nearness(circle);
        for (int face = 0; face < S2CellId.NUM_FACES; face++) {
            collect(Cell.of(S2CellId.fromFace(face)), nearness, semantics, near);
        }
        return GranuleSet.of(near.build());
    }

    private void collect(Cell cell, Nearness nearness, Semantics semantics, LongStream.Builder near) {
        Interruption.check();
        if (cell.id().level() == level) {
            if (nearness.isNear(cell, semantics)) {
                near.add(index(cell.id()).value());
            }
        } else if (nearness.mayTouch(cell)) {
            for (int child = 0; child < 4; child++) {
                collect(Cell.of(cell.id().child(child)), nearness, semantics, near);
            }
        }
    }

    /**
     * The cells that a circle touches lie within one diagonal of it, and none has less than the least area. A circle that
     * is narrower than any cell touches only cells that meet at one corner.
     */
    @Override
    public long sMax(double thresholdMetres) {
        double angle = (Circle.checkRadius(thresholdMetres) + Nearness.MARGIN) / Earth.LEAST_CURVATURE_RADIUS;
        if (2 * angle < S2Projections.PROJ.minWidth.getValue(level)) {
            return 4;
        }
        double sine = StrictMath.sin(Math.min(Math.PI, angle + S2Projections.PROJ.maxDiag.getValue(level)) / 2);
        return Math.min(cells(), (long) (4 * Math.PI * sine * sine / S2Projections.PROJ.minArea.getValue(level)));
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        Cell from = cell(one);
        Cell to = cell(other);
        return Math.min(
                Earth.GREATEST_DISTANCE, Sphere.distance(from.centre(), to.centre()) + from.radius() + to.radius());
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        return coarser instanceof S2Level other ? other.level <= level : coarser.absorbs(this);
    }

    private long cells() {
        return (long) S2CellId.NUM_FACES << (2 * level);
    }

    private int unusedBits() {
        return S2CellId.POS_BITS - 2 * level;
    }

    private GranuleIndex index(S2CellId id) {
        return new GranuleIndex(id.id() >>> unusedBits());
    }

    private Cell cell(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return Cell.of(new S2CellId((2 * granule.value() + 1) << (unusedBits() - 1)));
    }
}
