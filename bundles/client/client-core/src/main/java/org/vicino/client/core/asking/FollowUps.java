package org.vicino.client.core.asking;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.client.Options;
import org.vicino.client.core.time.ServerClock;

/**
 * Follows changes of the grants to the user without waiting for the next request: it lists them, and asks about each
 * accepted sharer who has a new envelope, once in an interval. Times are of this machine's own clock.
 */
public final class FollowUps {
    /** Time for the sharer's {@linkplain EarlyUpdates early update} to be prepared and stored. */
    static final Duration AFTER_ENVELOPE = Duration.ofSeconds(8);

    private static final Duration BETWEEN_LISTS = Duration.ofSeconds(1);

    /** Any stranger can cause notices, and the lists must not use up the user's share of the server's requests. */
    static final int LISTS_A_MINUTE = 12;

    private final ServerClock clock;
    private final boolean on;
    private final Runnable dueSooner;
    private final Deque<Instant> lists = new ArrayDeque<>();
    private final Map<Address, Long> generations = new HashMap<>();
    private final Map<Address, Instant> due = new ConcurrentHashMap<>();
    private final Map<Address, Instant> lastAsked = new HashMap<>();
    private boolean listWanted;

    public FollowUps(ServerClock clock, Options options, Runnable dueSooner) {
        this.dueSooner = dueSooner;
        this.clock = clock;
        this.on = options.hasPromptAnswers();
    }

    /** The grants may have changed. */
    public synchronized void wantList() {
        listWanted = on;
        dueSooner.run();
    }

    /** An accepted sharer's envelope has passed its checks. */
    synchronized void verified(Address sharer, long generation) {
        Instant time = clock.local().plus(AFTER_ENVELOPE);
        lastAsked
                .values()
                .removeIf(asked -> !asked.plus(clock.interval().length()).isAfter(time));
        if (on && generation > generations.getOrDefault(sharer, 0L)) {
            generations.put(sharer, generation);
            if (!lastAsked.containsKey(sharer)) {
                due.putIfAbsent(sharer, time);
                dueSooner.run();
            }
        }
    }

    public synchronized boolean takeList() {
        if (nextList().filter(time -> !time.isAfter(clock.local())).isEmpty()) {
            return false;
        }
        listWanted = false;
        lists.addLast(clock.local());
        if (lists.size() > LISTS_A_MINUTE) {
            lists.removeFirst();
        }
        return true;
    }

    /** Those who are to be asked about now. */
    public synchronized Set<Address> takeSharers() {
        Instant now = clock.local();
        Set<Address> sharers = due.keySet().stream()
                .filter(sharer -> !due.getOrDefault(sharer, now).isAfter(now))
                .collect(Collectors.toSet());
        due.keySet().removeAll(sharers);
        sharers.forEach(sharer -> lastAsked.put(sharer, now));
        return sharers;
    }

    public synchronized Optional<Instant> nextList() {
        if (!listWanted || lists.isEmpty()) {
            return Optional.of(clock.local()).filter(now -> listWanted);
        }
        Instant rested = lists.getLast().plus(BETWEEN_LISTS);
        return Optional.of(
                lists.size() < LISTS_A_MINUTE
                        ? rested
                        : Collections.max(List.of(rested, lists.getFirst().plusSeconds(60))));
    }

    /** It takes no lock. */
    public Optional<Instant> nextRequest() {
        return due.values().stream().min(Comparator.naturalOrder());
    }
}
