package org.vicino.evaluation.product;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.vicino.api.client.Stanza;
import org.vicino.evaluation.result.Cost;

/** Measures what one client does while all others are idle: its stanzas, its time and the SP's. */
final class Meter {
    private final Queue<Stanza> stanzas = new ConcurrentLinkedQueue<>();
    private final LongAdder serverNanos = new LongAdder();
    private volatile boolean measuring;

    record Reading(Cost cost, List<Stanza> stanzas) {
        /** The size of the stanzas that hold an element of that name. */
        long bytesOf(String element) {
            return size(stanzas.stream().filter(stanza -> holds(stanza, element)));
        }
    }

    static boolean holds(Stanza stanza, String element) {
        return stanza.xml().matches("(?s).*<(reach-)?" + element + " .*");
    }

    void see(Stanza stanza) {
        if (measuring) {
            stanzas.add(stanza);
        }
    }

    CompletionStage<String> serve(Supplier<CompletionStage<String>> request) {
        long start = System.nanoTime();
        return request.get().whenComplete((reply, failure) -> serverNanos.add(System.nanoTime() - start));
    }

    /** The client's time is all but the SP's, so it includes TLS and the trip over loopback. */
    Reading measure(Runnable action) {
        stanzas.clear();
        serverNanos.reset();
        measuring = true;
        long start = System.nanoTime();
        action.run();
        long elapsed = System.nanoTime() - start;
        measuring = false;
        long server = serverNanos.sum();
        return new Reading(
                new Cost(stanzas.size(), size(stanzas.stream()), elapsed - server, server, 0), List.copyOf(stanzas));
    }

    private static long size(Stream<Stanza> stanzas) {
        return stanzas.mapToLong(stanza -> stanza.xml().getBytes(UTF_8).length).sum();
    }
}
