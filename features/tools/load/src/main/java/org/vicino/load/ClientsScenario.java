package org.vicino.load;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.vicino.api.Mode;

/** The highest rate of Hash requests that a node sustains over real client connections, and what happens beyond it. */
record ClientsScenario(int connections, int buddies) implements Scenario {
    /** Short, so that a trial takes one interval. A thousand users then send as many updates as 24,000 usually do. */
    private static final Duration INTERVAL = Duration.ofSeconds(10);

    /** A node that falls behind by a tenth passes this within one trial. */
    private static final double SUSTAINED_P99_MILLIS = 1000;

    private static final double PROMPT_P99_MILLIS = 250;
    private static final int LONG_INTERVALS = 6;
    private static final int OVERLOAD_INTERVALS = 3;
    private static final int OVERLOAD = 3;

    @Override
    public Duration limit() {
        int intervals = 2 + RateSearch.MOST_SHORT + RateSearch.MOST_LONG * LONG_INTERVALS + OVERLOAD_INTERVALS;
        return INTERVAL.multipliedBy(2L * intervals).plusMinutes(2).plusMillis(connections * (500L + 5L * buddies));
    }

    @Override
    public long diskBytes() {
        return 4000L * connections * buddies;
    }

    @Override
    public void run(Node node, Figures figures, PrintWriter err) throws InterruptedException {
        try (Clients clients =
                new Clients(node, new Population(Node.DOMAIN, connections, buddies, Mode.HASH), INTERVAL)) {
            long idleHeap = node.server().liveBytes();
            clients.connect(err);
            figures.add("clientConnections", connections);
            figures.add("clientHeapKbPerConnection", (node.server().liveBytes() - idleHeap) / 1e3 / connections);
            List<Clients.Outcome> outcomes = new ArrayList<>();
            double first = 200.0 / buddies;
            // For the compiler's sake, and not judged by its latency.
            outcomes.add(clients.run(first, 2));
            double highest = RateSearch.highest(
                    first,
                    rate -> trial(clients, rate, 1, outcomes, err),
                    rate -> trial(clients, rate, LONG_INTERVALS, outcomes, err));
            figures.above("hashRequestsPerSecond", highest, 0);
            if (highest > 0) {
                Clients.Outcome held = outcomes.get(outcomes.size() - 1);
                figures.add("hashMedianMs", held.requests().millis(50));
                figures.add("hashP99Ms", held.requests().millis(99));
                figures.add("hashNodeCores", held.cores());
                outcomes.add(overload(clients, OVERLOAD * highest, figures));
            }
            Tally[] updates = outcomes.stream().map(Clients.Outcome::updates).toArray(Tally[]::new);
            Tally[] requests = outcomes.stream().map(Clients.Outcome::requests).toArray(Tally[]::new);
            figures.errors(
                    "clientUpdateErrors",
                    Stream.of(updates).mapToLong(Tally::unanswered).sum(),
                    updates);
            figures.errors(
                    "clientRequestErrors",
                    Stream.of(requests).mapToLong(Tally::errors).sum(),
                    requests);
            figures.atMost("clientLiveHeapMb", node.server().liveBytes() / 1e6, Node.HEAP_MEGABYTES);
        }
    }

    private static boolean trial(
            Clients clients, double rate, int intervals, List<Clients.Outcome> outcomes, PrintWriter err)
            throws InterruptedException {
        Clients.Outcome outcome = clients.run(rate, intervals);
        outcomes.add(outcome);
        Tally requests = outcome.requests();
        boolean holds = requests.unanswered() == 0 && requests.millis(99) < SUSTAINED_P99_MILLIS;
        err.printf(
                Locale.ROOT,
                "%.1f Hash requests a second for %d s: 99%% within %.0f ms, %d unanswered: %s%n",
                rate,
                INTERVAL.toSeconds() * intervals,
                requests.millis(99),
                requests.unanswered(),
                holds ? "sustained" : "too many");
        return holds;
    }

    private static Clients.Outcome overload(Clients clients, double rate, Figures figures) throws InterruptedException {
        Clients.Outcome outcome = clients.run(rate, OVERLOAD_INTERVALS);
        figures.add("overloadRequestsPerSecond", rate);
        figures.add("overloadAnswered", (double) outcome.requests().answered());
        figures.add("overloadAnsweredP99Ms", outcome.requests().millis(99));
        figures.above("overloadTryLater", (double) outcome.requests().deferred(), 0);
        figures.under("overloadTryLaterP99Ms", outcome.requests().deferredMillis(99), PROMPT_P99_MILLIS);
        figures.add("overloadUpdates", (double) outcome.updates().answered());
        figures.under("overloadUpdateP99Ms", outcome.updates().millis(99), PROMPT_P99_MILLIS);
        return outcome;
    }
}
