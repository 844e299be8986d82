package org.vicino.load;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Measures what one kind of exchange costs an otherwise idle node. */
final class Probe {
    private final Node node;

    private final int perRound;
    private final IntFunction<CompletableFuture<?>> exchange;
    private final Tally tally = new Tally();
    private final List<Double> millis = new ArrayList<>();
    private final List<Double> kilobytes = new ArrayList<>();
    private final Arrivals order;
    private int next;

    /** @param size the number of users, who take turns in a random order */
    Probe(Node node, int size, int perRound, IntFunction<CompletableFuture<?>> exchange) {
        this.node = node;

        this.perRound = perRound;
        this.exchange = exchange;
        this.order = new Arrivals(size, Duration.ofSeconds(1), perRound);
    }

    /** Runs exchanges one after another. */
    void round() throws InterruptedException {
        long allocated = node.server().allocatedBytes();
        long started = System.nanoTime();
        for (int i = 0; i < perRound; i++) {
            tally.follow(System.nanoTime(), exchange.apply(order.user(next++)));
            tally.awaitAll();
        }
        millis.add((System.nanoTime() - started) / 1e6 / perRound);
        kilobytes.add((node.server().allocatedBytes() - allocated) / 1e3 / perRound);
    }

    /** Drops the rounds so far, which were to warm up. Their errors still count. */
    void forget() {
        millis.clear();
        kilobytes.clear();
    }

    /** The time of an exchange, in the median round. */
    double millis() {
        return median(millis);
    }

    /** The median, over the rounds, of this one's time over the other's. */
    double timeOver(Probe other) {
        return median(IntStream.range(0, millis.size())
                .mapToObj(round -> millis.get(round) / other.millis.get(round))
                .toList());
    }

    /** What Openfire allocates for an exchange, in the median round. */
    double kilobytes() {
        return median(kilobytes);
    }

    Tally tally() {
        return tally;
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
