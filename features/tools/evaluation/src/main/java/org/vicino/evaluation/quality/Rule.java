package org.vicino.evaluation.quality;

import org.vicino.api.Mode;
import org.vicino.api.Proximity;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Semantics;
import org.vicino.evaluation.baseline.Cell;
import org.vicino.evaluation.movement.Spot;
import org.vicino.evaluation.result.Setting;

/** What a protocol answers, worked out with no encryption. */
public enum Rule {
    SEEK,
    HASH,
    REACH,
    WITHOUT_DELAY,
    SEEK_ON_EXACT_PLACES,
    HASH_ON_EXACT_PLACES,
    ADJOINING_CELLS,
    CELL_TO_CELL,
    POINT_TO_CELL;

    /** No rule calls a buddy near who is this many edges of a cell beyond the threshold, not even at a pole. */
    private static final int EDGES = 4;

    public static Rule of(Mode mode) {
        return valueOf(mode.name());
    }

    /** Answers one request. */
    public Proximity answer(Encounter encounter, Setting setting, Grids grids) {
        Spot buddy =
                switch (this) {
                    case SEEK, REACH, SEEK_ON_EXACT_PLACES -> encounter.reported(Mode.SEEK);
                    case HASH, HASH_ON_EXACT_PLACES -> encounter.reported(Mode.HASH);
                    default -> encounter.now();
                };
        if (buddy == null) {
            return Proximity.UNKNOWN;
        }
        double edge = this == ADJOINING_CELLS ? setting.threshold() : setting.cell();
        boolean inReach = encounter.asker().distanceTo(buddy)
                <= setting.threshold() + EDGES * edge + (this == REACH ? setting.threshold() : 0);
        return inReach && isNear(encounter, buddy, setting, grids, edge) ? Proximity.NEAR : Proximity.FAR;
    }

    private boolean isNear(Encounter encounter, Spot buddy, Setting setting, Grids grids, double edge) {
        double threshold = setting.threshold();
        Granularity grid = grids.cells();
        return switch (this) {
            case REACH ->
                grid.isNear(
                        grid.granuleOf(buddy.position()),
                        new Circle(grids.probed(encounter.asker().position()), threshold),
                        Semantics.MINIMUM_DISTANCE);
            case SEEK, HASH, WITHOUT_DELAY ->
                grid.isNear(
                        grid.granuleOf(buddy.position()),
                        new Circle(encounter.asker().position(), threshold),
                        setting.semantics());
            case SEEK_ON_EXACT_PLACES, HASH_ON_EXACT_PLACES -> encounter.asker().distanceTo(buddy) <= threshold;
            case ADJOINING_CELLS ->
                Cell.of(encounter.flat().buddy(), edge)
                        .adjoins(Cell.of(encounter.flat().asker(), edge));
            case CELL_TO_CELL ->
                Cell.of(encounter.flat().buddy(), edge)
                                .leastDistanceTo(Cell.of(encounter.flat().asker(), edge))
                        <= threshold;
            case POINT_TO_CELL ->
                Cell.of(encounter.flat().buddy(), edge)
                                .leastDistanceTo(encounter.flat().asker())
                        <= threshold;
        };
    }
}
