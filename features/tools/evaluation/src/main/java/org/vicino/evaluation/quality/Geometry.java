package org.vicino.evaluation.quality;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.movement.City;
import org.vicino.evaluation.movement.Seed;
import org.vicino.evaluation.movement.Spot;
import org.vicino.evaluation.result.Experiment;
import org.vicino.evaluation.result.Measure;
import org.vicino.evaluation.result.Protocol;
import org.vicino.evaluation.result.Results;
import org.vicino.evaluation.result.Setting;

/** The analytic curves of sections 5.2 and 5.3, counted on the product's grid for users who are spread evenly. */
public final class Geometry {
    public static final List<Double> RATIOS = List.of(0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0);

    /** Positions lie within this many cells of the centre of Milan, where all cells have one size. */
    private static final int SPREAD = 5;

    private Geometry() {}

    /** A cell is a little larger than its name says, so the ratio is to the edge of a square of its true area. */
    public static void measure(Granularity grid, int positions, Seed seed, Results results, Runnable step) {
        double edge = Math.sqrt(grid.regionOf(grid.granuleOf(City.CENTRE)).areaM2());
        SplittableRandom random = seed.stream("geometry", 0);
        List<Position> centres = Stream.generate(() -> Spot.of(City.CENTRE)
                        .moved(0, random.nextDouble(-SPREAD, SPREAD) * edge)
                        .moved(90, random.nextDouble(-SPREAD, SPREAD) * edge)
                        .position())
                .limit(positions)
                .toList();
        for (double ratio : RATIOS) {
            for (Semantics semantics : List.of(Semantics.MINIMUM_DISTANCE, Semantics.MAXIMUM_DISTANCE)) {
                Setting setting = new Setting(ratio * edge, edge, 0, 0, semantics);
                IntSummaryStatistics cells = centres.parallelStream()
                        .mapToInt(centre -> grid.candidates(new Circle(centre, setting.threshold()), semantics)
                                .size())
                        .summaryStatistics();
                write(cells, setting, results.of(Experiment.GEOMETRY, Protocol.BOTH, setting));
            }
            step.run();
        }
    }

    /** The touched cells hold the circle, and the circle holds the contained ones: the smaller area is what they share. */
    private static void write(IntSummaryStatistics cells, Setting setting, Results.Entry entry) {
        double circle = Math.PI * setting.ratio() * setting.ratio();
        long cases = cells.getCount();
        entry.add(Measure.LEAST_CELLS, cells.getMin(), cases)
                .add(Measure.MEAN_CELLS, cells.getAverage(), cases)
                .add(Measure.MOST_CELLS, cells.getMax(), cases)
                .add(Measure.PRECISION, Math.min(1, circle / cells.getAverage()), cases)
                .add(Measure.LOWEST_PRECISION, Math.min(1, circle / cells.getMax()), cases)
                .add(Measure.RECALL, Math.min(1, cells.getAverage() / circle), cases)
                .add(Measure.LOWEST_RECALL, Math.min(1, cells.getMin() / circle), cases);
    }
}
