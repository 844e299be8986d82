package org.vicino.granularity.grid.internal;

import java.util.List;
import java.util.Set;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.geodesy.Box;
import org.vicino.geodesy.Disc;
import org.vicino.geodesy.Earth;
import org.vicino.geodesy.Refusals;
import org.vicino.grid.Stack;

/** {@code top}: the whole Earth is one granule, which says nothing of where a user is. */
record Top() implements Granularity {
    private static final GranuleIndex EARTH = new GranuleIndex(0);
    private static final List<Box> HEMISPHERES = List.of(new Box(-90, 0, -180, 180), new Box(0, 90, -180, 180));

    @Override
    public String spec() {
        return "top";
    }

    @Override
    public GranuleIndex granuleOf(Position position) {
        return EARTH;
    }

    @Override
    public boolean has(GranuleIndex granule) {
        return granule.equals(EARTH);
    }

    @Override
    public Region regionOf(GranuleIndex granule) {
        Refusals.checkHas(this, granule);
        return Stack.region("Earth", HEMISPHERES);
    }

    @Override
    public boolean isNear(GranuleIndex granule, Circle circle, Semantics semantics) {
        Refusals.checkHas(this, granule);
        return new Disc(circle).isNear(HEMISPHERES, semantics);
    }

    @Override
    public Set<GranuleIndex> candidates(Circle circle, Semantics semantics) {
        return isNear(EARTH, circle, semantics) ? Set.of(EARTH) : Set.of();
    }

    @Override
    public long sMax(double thresholdMetres) {
        Circle.checkRadius(thresholdMetres);
        return 1;
    }

    @Override
    public double farthest(GranuleIndex one, GranuleIndex other) {
        Refusals.checkHas(this, one);
        Refusals.checkHas(this, other);
        return Earth.GREATEST_DISTANCE;
    }

    @Override
    public boolean nestsIn(Granularity coarser) {
        return coarser.absorbs(this);
    }

    @Override
    public boolean isTop() {
        return true;
    }
}
