package org.vicino.granularity.polygon.internal;

import java.lang.ref.Reference;
import java.util.List;
import org.vicino.api.Bytes;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Semantics;
import org.vicino.contract.WorstMaps;
import org.vicino.contract.WorstMaps.Sample;

/** Uses the worst maps in a heap that ballast fills but for what they may take. It runs in a JVM of its own. */
final class MemoryProbe {
    private static final int PEAK = 32 << 20;

    private MemoryProbe() {}

    public static void main(String[] arguments) {
        // What classes keep once they are loaded is no part of a map.
        WorstMaps.all(1, 1000).forEach(MemoryProbe::parse);
        for (Sample sample : WorstMaps.all(1)) {
            System.out.println(sample);
            probe(sample);
        }
        System.out.println("a million candidates");
        Bytes map = ZoneFormat.write(ZoneFormat.grid("1"), List.of(new Zone("a", List.of(new Zone.Run(0, 0)))));
        Granularity zones = parse(new Sample("", "zones:1:#" + map.sha256().hex(), map));
        withinPeak(() -> zones.candidates(new Circle(WorstMaps.SLOW_PLACE, 560), Semantics.MAXIMUM_DISTANCE));
    }

    private static void probe(Sample sample) {
        int length = sample.map().length();
        long before = used();
        Granularity map = parse(sample);
        long retained = used() - before + length;
        if (retained > 16L * length + (64 << 10)) {
            throw new AssertionError("A map of " + length + " bytes retains " + retained + ".");
        }
        withinPeak(() -> {
            parse(sample);
            map.sMax(400);
            GranuleIndex granule = map.granuleOf(WorstMaps.SLOW_PLACE);
            map.farthest(granule, granule);
            map.isNear(granule, new Circle(WorstMaps.SLOW_PLACE, 300), Semantics.MOSTLY_IN_PROXIMITY);
            map.candidates(new Circle(WorstMaps.SLOW_PLACE, 500), Semantics.MINIMUM_DISTANCE);
        });
    }

    private static Granularity parse(Sample sample) {
        return new PolygonProvider().parse(sample.spec(), sample.map());
    }

    private static void withinPeak(Runnable work) {
        byte[] ballast = new byte[(int) (Runtime.getRuntime().maxMemory() - used() - PEAK)];
        work.run();
        Reference.reachabilityFence(ballast);
    }

    private static long used() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
