package org.vicino.provider.internal;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vicino.api.server.LeftOut;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Statistics;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Counts requests. Every key comes from a fixed set of words, so it stays small and holds nothing that a user sent. */
final class Meter {
    static final int MINUTES = 60;

    private final Clock clock;
    private final Instant since;
    private final TreeMap<Instant, Tally> minutes = new TreeMap<>();
    private final Map<String, Latencies> kinds = new HashMap<>();
    private final Map<String, Long> refusals = new HashMap<>();

    Meter(Clock clock) {
        this.clock = clock;
        this.since = clock.instant();
    }

    /** Counts an answered request, and as refusals the tests in it that passed a limit. */
    synchronized void answered(Request<?> request, Reply reply, Duration time) {
        present().answered.add(time);
        kinds.computeIfAbsent(kind(request), kind -> new Latencies()).add(time);
        if (reply instanceof Reply.Answers answers) {
            for (Reply.Entry entry : answers.entries()) {
                if (entry instanceof Reply.Refused test) {
                    refusals.merge(test.limit(), 1L, Long::sum);
                }
            }
        }
    }

    /** Counts a refused request, and returns the refusal. */
    synchronized Refusal refused(Refusal refusal) {
        present().refused++;
        refusals.merge(cause(refusal), 1L, Long::sum);
        return refusal;
    }

    /** Counts as refusals the envelopes that were dropped from a request that is answered. */
    synchronized void dropped(Collection<LeftOut> envelopes) {
        for (LeftOut why : envelopes) {
            if (why != LeftOut.OUTDATED) {
                refusals.merge(why == LeftOut.BLOCKED ? "blocked" : Settings.MAX_STRANGERS.name(), 1L, Long::sum);
            }
        }
    }

    synchronized Statistics statistics() {
        Instant now = minute();
        List<Statistics.Minute> hour = IntStream.range(0, MINUTES)
                .mapToObj(index -> now.minus(MINUTES - 1L - index, ChronoUnit.MINUTES))
                .map(start -> minutes.getOrDefault(start, new Tally()).startingAt(start))
                .toList();
        return new Statistics(
                since,
                hour,
                kinds.entrySet().stream()
                        .collect(Collectors.toUnmodifiableMap(
                                Map.Entry::getKey, kind -> kind.getValue().load())),
                Map.copyOf(refusals));
    }

    private Tally present() {
        Instant now = minute();
        // Later minutes are there only if the clock was set back.
        minutes.tailMap(now, false).clear();
        minutes.headMap(now.minus(MINUTES, ChronoUnit.MINUTES), true).clear();
        return minutes.computeIfAbsent(now, start -> new Tally());
    }

    private Instant minute() {
        return clock.instant().truncatedTo(ChronoUnit.MINUTES);
    }

    private static String kind(Request<?> request) {
        if (request instanceof Request.Ask ask) {
            return ask.hash().isPresent() ? "hash" : ask.probes().isEmpty() ? "seek" : "reach";
        } else if (request instanceof Request.Update) {
            return "update";
        } else if (request instanceof Request.ReachUpdate) {
            return "reach-update";
        } else if (request instanceof Request.Catalogue || request instanceof Request.CatalogueMap) {
            return "catalogue";
        }
        return "keys";
    }

    private static String cause(Refusal refusal) {
        return refusal.detail(OverLimit.class)
                .map(OverLimit::setting)
                .orElse(refusal.condition().element());
    }

    private static final class Tally {
        private final Latencies answered = new Latencies();
        private long refused;

        Statistics.Minute startingAt(Instant start) {
            return new Statistics.Minute(start, answered.load(), refused);
        }
    }
}
