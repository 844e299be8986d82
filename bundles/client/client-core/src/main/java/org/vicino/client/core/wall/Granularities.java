package org.vicino.client.core.wall;

import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Terms;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.limits.Retries;

/**
 * Keeps granularities ready for use. Making one, and its sMax, is work behind the wall although it never sees the user's
 * place: a sharer can make it slow. Used by one thread at a time.
 */
public final class Granularities {
    private static final int SMALL_MAP = 256 << 10;
    private static final Duration FOR_SMALL_MAP = Duration.ofSeconds(2);
    private static final Duration FOR_LARGE_MAP = Duration.ofSeconds(5);

    /** One for the previous interval, one for the current, and as many again for a question with another threshold. */
    private static final int KEPT_FOR_EACH = 4;

    private final Providers providers;
    private final Workers workers;

    private final Budget budget;
    private final String stage;

    /** Nothing is shared between sharers here, or a window's absence would tell the server that two have one map. */
    private final Map<Need, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private Map<OwnedMap, Bytes> maps = Map.of();

    /** Names a map that somebody has, by its hash. */
    public record OwnedMap(String owner, Bytes hash) {}

    /**
     * What somebody's terms need.
     *
     * @param threshold the one to work out sMax for, or 0 for none
     */
    public record Need(String owner, Terms terms, double threshold) {}

    /**
     * A granularity that is ready.
     *
     * @param again makes it anew, from whichever provider there is then
     */
    public record Loaded(Granularity granularity, long sMax, Supplier<Granularity> again) {
        /** Behind the wall. The granularity's bundle may be unloaded under the work, which then runs again. */
        public <T> T use(Function<Granularity, T> work) {
            try {
                return work.apply(granularity);
            } catch (LinkageError unloaded) {
                return Providers.despiteUnloading(() -> work.apply(again.get()));
            }
        }
    }

    private record Entry(GranularityProvider provider, Outcome<Loaded> outcome, Retries retries) {}

    public Granularities(Providers providers, Workers workers, Budget budget, String stage) {
        this.providers = providers;
        this.workers = workers;

        this.budget = budget;
        this.stage = stage;
    }

    /**
     * Takes no time if all are ready. Otherwise it takes a window, whose length follows the size of the largest map.
     *
     * @param retry whether this is a chance for those that failed before
     */
    public Map<Need, Outcome<Loaded>> load(Collection<Need> needs, Interval interval, boolean retry) {
        Map<Need, Outcome<Loaded>> found = new HashMap<>();
        Map<Need, Source> missing = new LinkedHashMap<>();
        for (Need need : needs) {
            Outcome<Source> source = source(need);
            Entry known = entries.get(need);
            if (source.value().isEmpty()) {
                found.put(need, new Outcome.Unknown<>(source.doubt().orElseThrow()));
            } else if (known != null && stands(known, source.value().get(), retry)) {
                found.put(need, known.outcome());
            } else {
                missing.put(need, source.value().get());
            }
        }
        if (missing.isEmpty()) {
            return found;
        }
        make(missing, interval).forEach((need, outcome) -> {
            Entry before = entries.get(need);
            GranularityProvider provider =
                    Objects.requireNonNull(missing.get(need)).provider();
            entries.put(need, new Entry(provider, outcome, before == null ? new Retries() : before.retries()));
            found.put(need, outcome);
        });
        return found;
    }

    /** Takes the maps that there are now. It lets go of all but these owners' latest, and of any whose map has gone. */
    public void keepOnly(Set<String> owners, Map<OwnedMap, Bytes> present) {
        maps = present;
        Map<String, Integer> counts = new HashMap<>();
        entries.keySet().forEach(need -> counts.merge(need.owner(), 1, Integer::sum));
        entries.keySet()
                .removeIf(need -> counts.merge(need.owner(), -1, Integer::sum) >= KEPT_FOR_EACH
                        || !owners.contains(need.owner())
                        || mapOf(need).isEmpty());
    }

    private record Source(GranularityProvider provider, Bytes map) {}

    private Outcome<Source> source(Need need) {
        return Outcome.attempt(() -> {
            GranularityProvider provider =
                    providers.granularityProvider(need.terms().granularity());
            return mapOf(need)
                    .map(map -> Outcome.of(new Source(provider, map)))
                    .orElseGet(() -> Outcome.unknown(Doubt.Reason.UNSUPPORTED, Providers.NO_MAP));
        });
    }

    private Optional<Bytes> mapOf(Need need) {
        return need.terms()
                .mapHash()
                .map(hash -> Optional.ofNullable(maps.get(new OwnedMap(need.owner(), hash))))
                .orElse(Optional.of(Bytes.EMPTY));
    }

    private static boolean stands(Entry known, Source source, boolean retry) {
        return known.provider().equals(source.provider())
                && (known.outcome().value().isPresent()
                        || !retry
                        || !known.retries().isTimeToTry());
    }

    private Map<Need, Outcome<Loaded>> make(Map<Need, Source> missing, Interval interval) {
        Duration wanted = Collections.max(missing.entrySet().stream()
                .map(each -> timeFor(each.getKey(), each.getValue().map()))
                .toList());
        Workers.Window window = workers.open(Collections.min(
                List.of(wanted, budget.longestLoad(), interval.length().dividedBy(3))));
        Map<List<?>, CompletableFuture<Outcome<Loaded>>> jobs = new HashMap<>();
        Map<Need, CompletableFuture<Outcome<Loaded>>> results = new HashMap<>();
        missing.forEach((need, source) -> {
            String spec = need.terms().granularity();
            results.put(
                    need,
                    jobs.computeIfAbsent(
                            List.of(spec, need.threshold()),
                            unused ->
                                    window.add(budget.lane(stage, spec), () -> Outcome.of(make(need, source.map())))));
        });
        return window.close(() -> Workers.outcomes(results));
    }

    /** What was late gets more time, or a slow machine would never have it. */
    private Duration timeFor(Need need, Bytes map) {
        Duration usual = map.length() == 0 ? Workers.USUAL : map.length() <= SMALL_MAP ? FOR_SMALL_MAP : FOR_LARGE_MAP;
        Entry before = entries.get(need);
        boolean wasLate =
                before != null && before.outcome().doubt().map(Doubt::reason).equals(Optional.of(Doubt.Reason.LIMIT));
        return wasLate ? usual.multipliedBy(4) : usual;
    }

    private Loaded make(Need need, Bytes map) {
        Supplier<Granularity> maker = () -> providers.granularity(need.terms().granularity(), map);
        return Providers.despiteUnloading(() -> {
            Granularity granularity = maker.get();
            return new Loaded(granularity, need.threshold() > 0 ? granularity.sMax(need.threshold()) : 0, maker);
        });
    }
}
