package org.vicino.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.wire.Reply;
import org.vicino.wire.Wire;

/**
 * The time that the service provider takes for Hash requests from one thread, over that for as many from two. Two real
 * clients make the requests and wait meanwhile; each then reads the last reply, which shows that it is right.
 */
@State(Scope.Benchmark)
@Warmup(iterations = 1, time = 30)
@Measurement(iterations = 21, time = 2)
@SuppressWarnings("NullAway.Init")
public class HashSpeedup {
    private static final int REPEATS = 10;

    private final BlockingQueue<Held> held = new LinkedBlockingQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @Param("")
    public String scratch;

    private OnInProcessServer world;

    /** A request whose client waits for the reply. */
    private record Held(Address sender, String payload, CompletableFuture<String> reply, List<String> replies) {}

    @Setup
    public void start() {
        world = new OnInProcessServer(Path.of(scratch), Cast.ASKERS, Terms.hash(Party.GRANULARITY), true);
        world.sandbox.divert((sender, payload) -> {
            Held request = new Held(sender, payload, new CompletableFuture<>(), new ArrayList<>());
            held.add(request);
            return request.reply();
        });
    }

    @Benchmark
    public void oneThreadThenTwo(Pairs pairs) throws InterruptedException {
        var asking = world.party.askers.stream()
                .map(asker -> CompletableFuture.supplyAsync(asker::ask, threads))
                .toList();
        Held first = nextRequest();
        Held second = nextRequest();

        long start = System.nanoTime();
        repeat(first);
        repeat(second);
        long middle = System.nanoTime();
        CompletableFuture<Void> beside = CompletableFuture.runAsync(() -> repeat(first), threads);
        repeat(second);
        beside.join();
        pairs.add((middle - start) / (2 * REPEATS), (System.nanoTime() - middle) / (2 * REPEATS));

        for (Held request : List.of(first, second)) {
            request.replies().forEach(HashSpeedup::checkAllTested);
            request.reply().complete(request.replies().get(request.replies().size() - 1));
        }
        asking.forEach(answers -> Cast.check(answers.join()));
    }

    @TearDown
    public void stop() {
        threads.shutdown();
        world.close();
    }

    private Held nextRequest() throws InterruptedException {
        return Objects.requireNonNull(held.poll(1, TimeUnit.MINUTES), "A client sent no request");
    }

    private void repeat(Held request) {
        for (int i = 0; i < REPEATS; i++) {
            request.replies()
                    .add(world.sandbox
                            .provider()
                            .handle(request.sender(), request.payload())
                            .toCompletableFuture()
                            .join());
        }
    }

    private static void checkAllTested(String xml) {
        if (!(Wire.readResponse(xml).reply() instanceof Reply.Answers answers)
                || answers.entries().stream()
                                .filter(Reply.Tested.class::isInstance)
                                .count()
                        != Cast.BUDDIES.size()) {
            throw Cast.wrong("The service provider did not test every buddy.");
        }
    }
}
