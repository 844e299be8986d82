package org.vicino.evaluation.quality;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.vicino.api.Mode;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.movement.Population;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;
import org.vicino.evaluation.result.Sweep;

/** The experiment of section 7.4: the area in which a buddy who is called near may be, for all that the asker knows. */
public final class Uncertainty {
    private Uncertainty() {}

    /** The region depends on the asker's place alone, so each user gives one case: at her middle request. */
    public static void measure(Population population, Sweep sweep, DoubleFunction<Granularity> grids, Results results) {
        List<Position> places = IntStream.range(0, population.users())
                .parallel()
                .mapToObj(population::star)
                .map(star -> star.user()
                        .heldAt(star.requests().get(star.requests().size() / 2))
                        .position())
                .toList();
        for (Setting setting : sweep.forQuality()) {
            if (!setting.withThreshold(sweep.defaults().threshold())
                    .withCell(sweep.defaults().cell())
                    .equals(sweep.defaults())) {
                continue;
            }
            Granularity grid = grids.apply(setting.cell());
            for (Mode mode : List.of(Mode.SEEK, Mode.HASH)) {
                double[] areas = places.parallelStream()
                        .mapToDouble(place -> area(grid, mode, new Circle(place, setting.threshold())))
                        .toArray();
                results.of(Experiment.UNCERTAINTY, Protocol.of(mode), setting)
                        .add(Measure.REGION, Arrays.stream(areas).average().orElse(0) / 1e6, areas.length);
            }
        }
    }

    private static double area(Granularity grid, Mode mode, Circle circle) {
        Set<GranuleIndex> granules = mode == Mode.SEEK
                ? Set.of(grid.granuleOf(circle.centre()))
                : grid.candidates(circle, Semantics.MINIMUM_DISTANCE);
        return granules.stream()
                .mapToDouble(granule -> grid.regionOf(granule).areaM2())
                .sum();
    }
}
