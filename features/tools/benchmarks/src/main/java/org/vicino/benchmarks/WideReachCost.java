package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.vicino.api.Reach;
import org.vicino.api.Terms;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.InProcessSandbox;
import org.vicino.sandbox.Sandbox;

/** The CPU time of one user's update and request when everyone has a reach of 5 km, over that at 400 m. */
@State(Scope.Benchmark)
@Warmup(iterations = 1, time = 30)
@Measurement(iterations = 9, time = 4)
@SuppressWarnings("NullAway.Init")
public class WideReachCost {
    private static final int WIDE = 5000;

    @Param("")
    public String scratch;

    private InProcessSandbox wide;
    private InProcessSandbox usual;
    private Party inWide;
    private Party inUsual;

    @Setup
    public void start() {
        wide = InProcessSandbox.start(Crowd.START, Map.of());
        usual = InProcessSandbox.start(Crowd.START, Map.of());
        inWide = gather(wide, WIDE);
        inUsual = gather(usual, Reach.DEFAULT.metres());
    }

    @Benchmark
    public void wideThenUsual(Pairs pairs) {
        pairs.add(inWide.cpuOfAskersInterval(), inUsual.cpuOfAskersInterval());
    }

    @TearDown
    public void stop() {
        wide.close();
        usual.close();
    }

    private Party gather(Sandbox sandbox, int reach) {
        Party party = new Party(
                sandbox,
                Path.of(scratch),
                Cast.ASKERS.subList(0, 1),
                options -> options.withRequestPeriod(Crowd.INTERVAL));
        party.share(Terms.reach(Party.GRANULARITY, reach));
        return party;
    }
}
