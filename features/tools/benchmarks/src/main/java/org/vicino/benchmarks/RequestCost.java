package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;

/** The CPU time of a whole request, in the client and the service provider, over the floor. */
@State(Scope.Benchmark)
@Warmup(iterations = 1, time = 15)
@Measurement(iterations = 9, time = 2)
@SuppressWarnings("NullAway.Init")
public class RequestCost {
    @Param("")
    public String scratch;

    @Param({"false", "true"})
    public boolean sodium;

    @Param("HASH")
    public Mode mode;

    private OnInProcessServer world;
    private Floor floor;

    @Setup
    public void start() {
        floor = new Floor();
        world = new OnInProcessServer(
                Path.of(scratch), Cast.ASKERS.subList(0, 1), Terms.of(mode, Party.GRANULARITY), sodium);
    }

    @Benchmark
    public void requestThenFloor(Pairs pairs, IterationParams iteration) {
        world.sandbox.forgetProbes();
        CpuTime cpu = new CpuTime();
        List<Answer> answers = world.party.askers.get(0).ask();
        long nanos = cpu.nanosSinceStart();
        // The floor is native code, and needs no warming up.
        pairs.add(nanos, iteration.getType() == IterationType.WARMUP ? 0 : floor.cpuNanos());
        Cast.check(answers);
    }

    @TearDown
    public void stop() {
        world.close();
    }
}
