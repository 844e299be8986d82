package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.geodesy.Box;
import org.vicino.grid.Grid;

/**
 * The boxes that each zone is made of. A run of two bytes can be 64 boxes, so they are kept only for as many zones as there
 * is room for, which for most maps is all. Those of the rest are worked out on each use, which takes a few times as long.
 */
final class ZoneBoxes {
    private static final int BOX_BYTES = 4 * Double.BYTES;

    private final Grid grid;
    private final Runs runs;

    /** South, north, west and east in turn. */
    private final double[] kept;

    /** Where each zone's kept boxes start, and then where the last one's end. */
    private final int[] firstBoxes;

    ZoneBoxes(Grid grid, Runs runs, long roomInBytes) {
        this.grid = grid;
        this.runs = runs;
        firstBoxes = new int[runs.zones() + 1];
        DoubleStream.Builder sides = DoubleStream.builder();
        int count = 0;
        for (int zone = 0; zone < runs.zones(); zone++) {
            List<Box> boxes = workOut(zone);
            if (count + boxes.size() <= roomInBytes / BOX_BYTES) {
                boxes.forEach(box ->
                        sides.add(box.south()).add(box.north()).add(box.west()).add(box.east()));
                count += boxes.size();
            }
            firstBoxes[zone + 1] = count;
        }
        kept = sides.build().toArray();
    }

    List<Box> of(int zone) {
        if (firstBoxes[zone] == firstBoxes[zone + 1]) {
            return workOut(zone);
        }
        return Lists.computed(
                firstBoxes[zone],
                firstBoxes[zone + 1],
                box -> new Box(kept[4 * box], kept[4 * box + 1], kept[4 * box + 2], kept[4 * box + 3]));
    }

    private List<Box> workOut(int zone) {
        var boxes = new ArrayList<Box>();
        for (Zone.Run run : runs.of(zone)) {
            boxes.addAll(grid.bounds(new GranuleIndex(run.first()), new GranuleIndex(run.last())));
        }
        return boxes;
    }
}
