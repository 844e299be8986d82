package org.vicino.provider.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Statistics;
import org.vicino.api.server.Store;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Response;
import org.vicino.wire.Wire;

/** Admits requests, runs them on its own threads, and turns every failure into a refusal. */
final class Dispatcher implements AutoCloseable {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** What a request weighs in a queue besides its bytes. */
    private static final int BASE_WEIGHT = 1024;

    private final Clock clock;
    private final Consumer<Throwable> faults;
    private final KeyHandler keys;
    private final StandingHandler standings;
    private final UpdateHandler updates;
    private final CatalogueHandler catalogue;
    private final Meter meter;
    private final RateLimiter rate = new RateLimiter();
    private final FairQueue quick = new FairQueue("vicino-request", 4 + CORES, 16 << 20);
    /** Hash tests have a queue of their own, of about two seconds' work, so that they never hold up updates. */
    private final FairQueue heavy = new FairQueue("vicino-hash", CORES, (long) CORES << 20);

    private final AtomicBoolean sweepFailing = new AtomicBoolean();
    private volatile Settings settings;

    /** @param faults hears of failures that are the server's own, for the operator's log */
    Dispatcher(
            Store store,
            Clock clock,
            Supplier<List<CommutativeCipher>> ciphers,
            Supplier<List<ObliviousFunction>> functions,
            Settings settings,
            Consumer<Throwable> faults) {
        this.clock = clock;
        this.faults = faults;
        this.settings = settings;
        this.meter = new Meter(clock);
        this.keys = new KeyHandler(store, meter);
        this.standings = new StandingHandler(store);
        this.updates = new UpdateHandler(store, ciphers, functions);
        this.catalogue = new CatalogueHandler(store);
    }

    Statistics statistics() {
        return meter.statistics();
    }

    void configure(Settings changed) {
        settings = changed;
    }

    CompletionStage<String> handle(Address sender, String payload, BiConsumer<String, String> notices) {
        long arrival = System.nanoTime();
        try {
            admit(sender, payload);
        } catch (Refusal refusal) {
            return CompletableFuture.failedFuture(meter.refused(refusal));
        }
        int weight = BASE_WEIGHT + payload.length();
        return quick.submit(sender, weight, () -> start(sender, Wire.readRequest(payload), weight, arrival, notices))
                .thenCompose(reply -> reply)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(meter.refused(refusal(failure))));
    }

    /** Deletes old updates even while nobody asks for anything. An outage is reported once. */
    void sweep() {
        try {
            updates.sweep(Interval.containing(clock.instant(), settings.interval()));
            sweepFailing.set(false);
        } catch (RuntimeException e) {
            if (!sweepFailing.getAndSet(true)) {
                faults.accept(e);
            }
        }
    }

    @Override
    public void close() {
        quick.close();
        heavy.close();
    }

    /** Answers a quick request on the thread that read it, and passes Hash tests on to their own queue. */
    private CompletionStage<String> start(
            Address sender, Request<?> request, int weight, long arrival, BiConsumer<String, String> notices) {
        return request instanceof Request.Ask ask && ask.hash().isPresent()
                ? heavy.submit(sender, weight, () -> respond(sender, request, arrival, notices))
                : CompletableFuture.completedFuture(respond(sender, request, arrival, notices));
    }

    private void admit(Address sender, String payload) {
        Settings present = settings;
        if (!present.serves(sender)) {
            throw new Refusal(
                    Refusal.Condition.FORBIDDEN, "This service is not open to users of " + sender.domain() + ".");
        }
        rate.admit(sender, clock.instant(), present.maxRequests());
        int maxBytes = present.limits().maxBytes();
        if (payload.length() > maxBytes || payload.getBytes(UTF_8).length > maxBytes) {
            throw Call.overLimit("This request", "max-bytes", maxBytes);
        }
    }

    private String respond(Address sender, Request<?> request, long arrival, BiConsumer<String, String> notices) {
        Settings present = settings;
        Call call = new Call(sender, Interval.containing(clock.instant(), present.interval()), present);
        updates.sweep(call.current());
        Reply reply = reply(call, request, notices);
        meter.answered(request, reply, Duration.ofNanos(System.nanoTime() - arrival));
        return Wire.write(new Response(clock.instant(), present.interval(), reply));
    }

    private Reply reply(Call call, Request<?> request, BiConsumer<String, String> notices) {
        if (request instanceof Request.Update update) {
            return updates.update(call, update);
        } else if (request instanceof Request.ReachUpdate update) {
            return updates.update(call, update);
        } else if (request instanceof Request.Ask ask) {
            return updates.ask(call, ask);
        } else if (request instanceof Request.Hello) {
            return keys.hello(call);
        } else if (request instanceof Request.Publish publish) {
            return keys.publish(call, publish);
        } else if (request instanceof Request.Lookup lookup) {
            return keys.lookup(call, lookup);
        } else if (request instanceof Request.Leave leave) {
            return keys.leave(call, leave, notices);
        } else if (request instanceof Request.Withdraw withdraw) {
            return keys.withdraw(call, withdraw, notices);
        } else if (request instanceof Request.Retract retract) {
            return updates.retract(call, retract);
        } else if (request instanceof Request.Outbox outbox) {
            return keys.outbox(call, outbox);
        } else if (request instanceof Request.Inbox inbox) {
            return keys.inbox(call, inbox);
        } else if (request instanceof Request.Collect collect) {
            return keys.collect(call, collect);
        } else if (request instanceof Request.Deposit deposit) {
            return keys.deposit(call, deposit);
        } else if (request instanceof Request.Fetch fetch) {
            return keys.fetch(call, fetch);
        } else if (request instanceof Request.Standings list) {
            return standings.list(call, list);
        } else if (request instanceof Request.SetStandings set) {
            return standings.set(call, set);
        } else if (request instanceof Request.Catalogue) {
            return new Reply.Suggestions(catalogue.entries());
        } else if (request instanceof Request.CatalogueMap map) {
            return catalogue.piece(map);
        } else if (request instanceof Request.Forget) {
            return keys.forget(call);
        }
        throw new Refusal(Refusal.Condition.FEATURE_NOT_IMPLEMENTED, "This service does not handle that request.");
    }

    private Refusal refusal(Throwable failure) {
        if (failure instanceof CompletionException && failure.getCause() != null) {
            return refusal(failure.getCause());
        } else if (failure instanceof Refusal refusal) {
            return refusal;
        } else if (failure instanceof VicinoException wrong && wrong.kind() == VicinoException.Kind.INVALID) {
            return new Refusal(Refusal.Condition.BAD_REQUEST, wrong.getMessage());
        }
        faults.accept(failure);
        boolean storage = failure instanceof VicinoException known && known.kind() == VicinoException.Kind.STORAGE;
        return new Refusal(
                Refusal.Condition.INTERNAL_SERVER_ERROR,
                (storage ? "The server's database failed." : "The service failed.") + " Try again later.");
    }
}
