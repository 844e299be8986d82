package org.vicino.granularity.polygon.internal;

import java.util.Arrays;
import java.util.List;
import org.vicino.geodesy.Interruption;
import org.vicino.geodesy.Sorting;

/** The runs of cells of all zones, in a few arrays: a buddy can pack a run into two. Zones count from 0. */
final class Runs {
    static final int NO_ZONE = -1;
    static final int BYTES_EACH = Long.BYTES + 3 * Integer.BYTES;

    /** These three are in the order of the cells. */
    private final long[] firsts;

    private final int[] lengths;
    private final int[] owners;

    /** For each run in the order of the map, its place in the order of the cells. */
    private final int[] places;

    private final int[] firstRuns;

    /**
     * Takes the runs in the order of the map. None may be longer than a row.
     *
     * @param firstRuns where each zone's runs start, and then where the last one's end
     */
    Runs(long[] firstCells, long[] lastCells, int[] firstRuns) {
        this.firstRuns = firstRuns;
        firsts = Sorting.sorted(firstCells.clone());
        lengths = new int[firsts.length];
        owners = new int[firsts.length];
        places = new int[firsts.length];
        for (int zone = 0; zone < zones(); zone++) {
            for (int run = firstRuns[zone]; run < firstRuns[zone + 1]; run++) {
                Interruption.checkAt(run);
                int place = Arrays.binarySearch(firsts, firstCells[run]);
                MapDecoder.check(
                        lengths[place] == 0 && (place + 1 == firsts.length || lastCells[run] < firsts[place + 1]),
                        "two zones have the same cell");
                lengths[place] = (int) (lastCells[run] - firstCells[run] + 1);
                owners[place] = zone;
                places[run] = place;
            }
        }
    }

    int size() {
        return firsts.length;
    }

    int zones() {
        return firstRuns.length - 1;
    }

    /** In rising order. */
    List<Zone.Run> of(int zone) {
        return Lists.computed(firstRuns[zone], firstRuns[zone + 1], run -> {
            long first = firsts[places[run]];
            return new Zone.Run(first, first + lengths[places[run]] - 1);
        });
    }

    long firstCell(int zone) {
        return firsts[places[firstRuns[zone]]];
    }

    int zoneOf(long cell) {
        int found = Arrays.binarySearch(firsts, cell);
        int place = found >= 0 ? found : -found - 2;
        return place >= 0 && cell - firsts[place] < lengths[place] ? owners[place] : NO_ZONE;
    }
}
