package org.vicino.granularity.polygon.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.grid.Grid;

/** The bytes of private zones, as docs/granularities.md defines them. They hold cells, not the outlines that were drawn. */
final class ZoneFormat {
    private static final char KIND = 'Z';
    private static final int MOST_RUNS = 100_000;

    private ZoneFormat() {}

    static Grid grid(String metres) {
        return Grid.parse("grid:" + metres);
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
        var out = new MapEncoder(KIND);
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

    static Zones read(Bytes map, String hash) {
        var in = new MapDecoder(map, KIND);
        Grid grid = grid(in.name());
        IntStream.Builder names = IntStream.builder();
        IntStream.Builder firstRuns = IntStream.builder().add(0);
        LongStream.Builder firsts = LongStream.builder();
        LongStream.Builder lasts = LongStream.builder();
        int total = 0;
        for (int left = in.count(1); left > 0; left--) {
            names.add(in.skipName());
            int count = in.count(1);
            total += count;
            MapDecoder.check(total <= MOST_RUNS, "it has too many runs of cells");
            firstRuns.add(total);
            long next = 0;
            for (int run = 0; run < count; run++) {
                var first = new GranuleIndex(next + in.number());
                var last = new GranuleIndex(first.value() + in.number());
                MapDecoder.check(grid.has(last), "it names a cell that its grid does not have");
                grid.checkRun(first, last);
                firsts.add(first.value());
                lasts.add(last.value());
                next = last.value() + 1;
            }
        }
        in.end();
        var runs = new Runs(
                firsts.build().toArray(),
                lasts.build().toArray(),
                firstRuns.build().toArray());
        return new Zones(map, hash, grid, runs, names.build().toArray());
    }
}
