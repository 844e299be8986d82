package org.vicino.load;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Starts exchanges when they are due, whether or not earlier ones have ended, and runs the node's clock at real speed. */
final class Pacer {
    private final Consumer<Instant> clock;
    private final Instant origin;
    private final List<Flow> flows = new ArrayList<>();
    private final long nanoOrigin;
    private long position;

    /**
     * @param origin the node's time at the start of the arrivals' first period
     * @param start how long after that the pacing starts, which is now
     */
    Pacer(Consumer<Instant> clock, Instant origin, Duration start) {
        this.clock = clock;
        this.origin = origin;
        this.position = start.toNanos();
        this.nanoOrigin = System.nanoTime() - position;
    }

    /** One kind of exchange. */
    static final class Flow {
        private final Arrivals arrivals;
        private final IntFunction<CompletableFuture<?>> exchange;
        private long next;
        private Tally tally = new Tally();

        private Flow(Arrivals arrivals, IntFunction<CompletableFuture<?>> exchange, long next) {
            this.arrivals = arrivals;
            this.exchange = exchange;
            this.next = next;
        }

        /** Counts the exchanges that start from now on there. */
        void countIn(Tally other) {
            tally = other;
        }

        private long due() {
            return arrivals.time(next);
        }
    }

    Flow add(Arrivals arrivals, IntFunction<CompletableFuture<?>> exchange, Tally tally) {
        Flow flow = new Flow(arrivals, exchange, arrivals.countBefore(position));
        flow.countIn(tally);
        flows.add(flow);
        return flow;
    }

    /** Goes on for that long. The node's clock stays at the last exchange. */
    void run(Duration length) throws InterruptedException {
        position += length.toNanos();
        while (true) {
            Flow first = Collections.min(flows, Comparator.comparingLong(Flow::due));
            long due = first.due();
            if (due >= position) {
                waitFor(position);
                return;
            }
            waitFor(due);
            clock.accept(origin.plusNanos(due));
            first.tally.follow(nanoOrigin + due, first.exchange.apply(first.arrivals.user(first.next++)));
        }
    }

    private void waitFor(long time) throws InterruptedException {
        for (long left; (left = nanoOrigin + time - System.nanoTime()) > 0; ) {
            LockSupport.parkNanos(left);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }
}
