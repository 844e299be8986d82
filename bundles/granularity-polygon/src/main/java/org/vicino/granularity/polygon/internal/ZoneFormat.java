package org.vicino.granularity.polygon.internal;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.granularity.grid.internal.Grid;
import org.vicino.granularity.grid.internal.GridProvider;

/** The bytes of private zones, as docs/granularities.md defines them. They hold cells, not the outlines that were drawn. */
final class ZoneFormat {
    private static final char KIND = 'Z';
    private static final int MOST_RUNS = 100_000;

    private ZoneFormat() {}

    static Grid grid(String metres) {
        return (Grid) new GridProvider().parse("grid:" + metres);
    }

    static String metres(Grid grid) {
        return grid.spec().substring("grid:".length());
    }

    static VicinoException tooLarge(Grid grid) {
        return VicinoException.invalid(
                "The zones span too many rows of " + grid.spec()
                        + " to send to buddies: the limit is 100,000 runs of cells. Choose larger cells, or fewer or smaller zones.");
    }

    static Bytes write(Grid grid, List<Zone> zones) {
        if (zones.stream().mapToLong(zone -> zone.runs().size()).sum() > MOST_RUNS) {
            throw tooLarge(grid);
        }
        var out = new Packer(KIND);
        out.text(metres(grid));
        out.number(zones.size());
        for (Zone zone : zones) {
            out.text(zone.name());
            out.number(zone.runs().size());
            long next = 0;
            for (Zone.Run run : zone.runs()) {
                out.number(run.first() - next);
                out.number(run.last() - run.first());
                next = run.last() + 1;
            }
        }
        return out.bytes();
    }

    static Zones read(Bytes map) {
        var in = new Unpacker(map, KIND);
        Grid grid = grid(in.name());
        var zones = new ArrayList<Zone>();
        int total = 0;
        for (int left = in.count(1); left > 0; left--) {
            String name = in.name();
            int count = in.count(1);
            total += count;
            Unpacker.check(total <= MOST_RUNS, "it has too many runs of cells");
            var runs = new ArrayList<Zone.Run>();
            long next = 0;
            while (runs.size() < count) {
                long first = next + in.number();
                next = first + in.number() + 1;
                Unpacker.check(grid.has(new GranuleIndex(next - 1)), "it names a cell that its grid does not have");
                runs.add(new Zone.Run(first, next - 1));
            }
            zones.add(new Zone(name, runs));
        }
        in.end();
        return new Zones(map, grid, zones);
    }
}
