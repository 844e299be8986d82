package org.vicino.evaluation;

import java.util.List;
import org.vicino.evaluation.result.Setting;

/**
 * How much work a run does.
 *
 * @param users the most users to measure
 * @param positions for each point of the analytic curves
 * @param clients the most buddies that real clients play
 * @param repeats of each slow exchange
 * @param sampleCells the cells for which a scene goes through the full protocol
 */
record Effort(int users, int positions, int clients, int repeats, List<Integer> sampleCells) {
    static final Effort FULL = new Effort(1000, 10_000, Setting.MOST_BUDDIES, 3, Setting.CELLS);
    static final Effort QUICK = new Effort(50, 200, 2, 1, List.of(200));
}
