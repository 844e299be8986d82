package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Query;
import org.vicino.sandbox.Checkout;

/** The time from asking to having the answers, through Openfire: in Seek mode, over that with the Naive protocol. */
@State(Scope.Benchmark)
@Warmup(iterations = 1, time = 45)
@Measurement(iterations = 9, time = 1)
@SuppressWarnings("NullAway.Init")
public class SeekRoundTrip {
    @Param("")
    public String scratch;

    private OnOpenfire world;
    private NaiveClient naive;

    @Setup
    public void start() {
        Path service = Checkout.root().resolve("features/tools/benchmarks/target/benchmarks-naive.jar");
        world = new OnOpenfire(
                Path.of(scratch),
                // The clock stands still, so all requests fall in one minute.
                server -> server.file("vicino/bundles/naive-service.jar", service)
                        .property("vicino.max-requests", "" + Integer.MAX_VALUE),
                UnaryOperator.identity());
        world.party.share(Terms.seek(Party.GRANULARITY));
        world.party.dismissBuddies();
        Cast.BUDDIES.parallelStream().forEach(buddy -> {
            try (NaiveClient client = new NaiveClient(world.sandbox, buddy)) {
                client.allow(OnOpenfire.ASKER);
                client.update();
            }
        });
        naive = new NaiveClient(world.sandbox, OnOpenfire.ASKER);
    }

    @Benchmark
    public void seekThenNaive(Pairs pairs) {
        long start = System.nanoTime();
        List<Answer> sought = world.asker().ask();
        long middle = System.nanoTime();
        Map<String, Proximity> told = naive.ask(Query.DEFAULT.threshold());
        pairs.add(middle - start, System.nanoTime() - middle);
        Cast.check(sought);
        Cast.check(told);
    }

    @TearDown
    public void stop() {
        naive.close();
        world.close();
    }
}
