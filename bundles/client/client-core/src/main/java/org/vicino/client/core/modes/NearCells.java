package org.vicino.client.core.modes;

import java.util.ArrayDeque;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.vicino.api.Detail;
import org.vicino.api.Reach;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.wire.Wire;

/** The geometry of Reach mode: which cells of a probe grid are near a granule, and which probe grid suits a granularity. */
public final class NearCells {
    /** With so few cells in a quick sample, no granule of a regular pattern has too many. */
    private static final int SURELY_FEW = Wire.TAGS * 3 / 4;

    private static final int QUICK_SAMPLE = 24;
    private static final int FULL_SAMPLE = 1000;

    private NearCells() {}

    /** Returns nothing if there are more than an update has tags. The area outside a map has none. */
    static Optional<Set<GranuleIndex>> of(
            Granularity granularity, GranuleIndex granule, Granularity probeGrid, Reach reach) {
        Set<GranuleIndex> near = new HashSet<>();
        if (granularity.isElsewhere(granule)) {
            return Optional.of(near);
        }
        // The near cells of each part of the granule hang together, so a search spreads from one corner of each.
        Set<GranuleIndex> starts = granularity.regionOf(granule).outline().stream()
                .map(part -> part.rings().get(0).get(0))
                .map(corner -> probeGrid.granuleOf(new Position(corner.latitude(), corner.longitude())))
                .collect(Collectors.toSet());
        Set<GranuleIndex> seen = new HashSet<>(starts);
        for (Queue<GranuleIndex> waiting = new ArrayDeque<>(starts); !waiting.isEmpty() && near.size() <= Wire.TAGS; ) {
            GranuleIndex cell = waiting.remove();
            // Near a pole a cell can be larger than the blur. It counts if it overlaps the granule, whatever the reach.
            Circle around = new Circle(centre(probeGrid, cell), reach.blur());
            while (!probeGrid.isNear(cell, around, Semantics.MAXIMUM_DISTANCE)) {
                around = widened(around, around.radius() * 1.05);
            }
            if (granularity.isNear(
                    granule, widened(around, Math.max(reach.metres(), around.radius())), Semantics.MINIMUM_DISTANCE)) {
                near.add(cell);
            }
            if (near.contains(cell) || starts.contains(cell)) {
                probeGrid.candidates(widened(around, 1.5 * around.radius()), Semantics.MINIMUM_DISTANCE).stream()
                        .filter(seen::add)
                        .forEach(waiting::add);
            }
        }
        return Optional.of(near).filter(cells -> cells.size() <= Wire.TAGS);
    }

    public static Position centre(Granularity probeGrid, GranuleIndex cell) {
        List<Region.Point> corners =
                probeGrid.regionOf(cell).outline().get(0).rings().get(0);
        DoubleSummaryStatistics latitudes =
                corners.stream().mapToDouble(Region.Point::latitude).summaryStatistics();
        DoubleSummaryStatistics longitudes =
                corners.stream().mapToDouble(Region.Point::longitude).summaryStatistics();
        double latitude = (latitudes.getMin() + latitudes.getMax()) / 2;
        return longitudes.getMax() - longitudes.getMin() == 360
                ? new Position(Math.copySign(90, latitude), 0)
                : new Position(latitude, (longitudes.getMin() + longitudes.getMax()) / 2);
    }

    /**
     * The reach with the finest probe grid on which no granule has too many near cells. It does not depend on where the
     * user is.
     *
     * @param grids makes a grid from its spec
     * @throws VicinoException with advice, if that grid is too coarse for the reach
     */
    public static Reach withProbeGrid(Reach wanted, Granularity granularity, Function<String, Granularity> grids) {
        Reach found = finest(wanted, granularity, grids);
        Reach enough = found;
        while (enough.certainWithin() < 0) {
            enough = finest(enough.withMetres(enough.blur()), granularity, grids);
        }
        if (!enough.equals(found)) {
            throw VicinoException.invalid("A reach of " + wanted.metres()
                            + " m is too short for these regions: buddies would test cells of "
                            + found.probeCell() + " m or more. Choose a reach of at least " + enough.metres()
                            + " m, smaller regions, or Hash mode.")
                    .withDetail(new Detail.ReachTooShort(enough.metres()));
        }
        return found;
    }

    private static Reach finest(Reach from, Granularity granularity, Function<String, Granularity> grids) {
        Set<GranuleIndex> quick = sample(granularity, QUICK_SAMPLE);
        Set<GranuleIndex> mapped = granularity.mappedGranules();
        for (int cell = Reach.FINEST_CELL; cell <= Reach.COARSEST_CELL; cell *= 2) {
            Reach reach = from.withProbeCell(cell);
            Granularity probeGrid = grids.apply(reach.probeGrid());
            ToIntFunction<GranuleIndex> count = granule ->
                    of(granularity, granule, probeGrid, reach).map(Set::size).orElse(Wire.TAGS + 1);
            int most = most(quick, count);
            if (most <= Wire.TAGS
                    && most(mapped, count) <= Wire.TAGS
                    && (most <= SURELY_FEW || most(sample(granularity, FULL_SAMPLE), count) <= Wire.TAGS)) {
                return reach;
            }
        }
        throw VicinoException.invalid("These regions do not suit Reach mode. Choose others, or Hash mode.");
    }

    /** Stops at the first count that is too high. */
    private static int most(Set<GranuleIndex> granules, ToIntFunction<GranuleIndex> count) {
        int most = 0;
        for (Iterator<GranuleIndex> each = granules.iterator(); each.hasNext() && most <= Wire.TAGS; ) {
            most = Math.max(most, count.applyAsInt(each.next()));
        }
        return most;
    }

    /** The granules at evenly spread points, and at points ever closer to a pole, where patterns are irregular. */
    private static Set<GranuleIndex> sample(Granularity granularity, int points) {
        Set<GranuleIndex> granules = new LinkedHashSet<>();
        for (int i = 0; i < points; i++) {
            double longitude = i * 137.507764 % 360 - 180;
            double share = (i + 0.5) / points;
            granules.add(granularity.granuleOf(new Position(Math.toDegrees(Math.asin(2 * share - 1)), longitude)));
            granules.add(granularity.granuleOf(new Position(90 - 10 * Math.pow(1e-6, share), longitude)));
        }
        return granules;
    }

    private static Circle widened(Circle circle, double radius) {
        return new Circle(circle.centre(), Math.min(Circle.MAX_RADIUS, radius));
    }
}
