package org.vicino.evaluation.quality;

import java.util.function.DoubleFunction;
import org.vicino.api.Reach;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.client.core.modes.NearCells;
import org.vicino.evaluation.result.Setting;

/**
 * The product's grids for one setting.
 *
 * @param probes the probe grid that a client picks if the threshold is its reach
 */
public record Grids(Granularity cells, Granularity probes) {
    public static Grids of(Setting setting, DoubleFunction<Granularity> grids) {
        Granularity cells = grids.apply(setting.cell());
        Reach reach = NearCells.withProbeGrid(
                Reach.DEFAULT.withMetres(setting.threshold()),
                cells,
                spec -> grids.apply(Double.parseDouble(spec.substring("grid:".length()))));
        return new Grids(cells, grids.apply(reach.probeCell()));
    }

    /** The centre of the probe cell that holds the position. */
    Position probed(Position position) {
        return NearCells.centre(probes, probes.granuleOf(position));
    }
}
