package org.vicino.evaluation.result;

import java.util.List;
import java.util.function.ToLongFunction;

/**
 * What one exchange took. Times are elapsed nanoseconds.
 *
 * @param client the time of the user who started it
 * @param buddies the time of all her buddies together
 */
public record Cost(long messages, long bytes, long client, long server, long buddies) {
    private static final double NANOS_PER_MILLI = 1e6;

    /** Adds mean counts and median times: a pause of the machine must not count, and a rare long exchange must. */
    public static void summarise(List<Cost> costs, Results.Entry entry) {
        entry.add(Measure.MESSAGES, mean(costs, Cost::messages), costs.size())
                .add(Measure.TRAFFIC, mean(costs, Cost::bytes) / 1000, costs.size())
                .add(Measure.CLIENT_TIME, medianMillis(costs, Cost::client), costs.size());
        if (costs.stream().anyMatch(cost -> cost.server() > 0)) {
            entry.add(Measure.SERVER_TIME, medianMillis(costs, Cost::server), costs.size());
        }
        if (costs.stream().anyMatch(cost -> cost.buddies() > 0)) {
            entry.add(Measure.BUDDIES_TIME, medianMillis(costs, Cost::buddies), costs.size());
        }
    }

    public static double mean(List<Cost> costs, ToLongFunction<Cost> part) {
        return costs.stream().mapToLong(part).average().orElse(0);
    }

    public static double medianMillis(List<Cost> costs, ToLongFunction<Cost> part) {
        return costs.stream().mapToLong(part).sorted().toArray()[costs.size() / 2] / NANOS_PER_MILLI;
    }
}
