package org.vicino.client.core.sharing;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.vicino.api.Interval;
import org.vicino.api.client.Options;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.client.core.ledger.Ledger;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.time.Slots;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * Lets a generation that the user caused, by starting, sharing or "Update now", send an update soon after its
 * envelopes. Nothing that the server or a buddy does leads here.
 */
public final class EarlyUpdates {
    static final Duration AFTER_ENVELOPES = Duration.ofSeconds(2);

    /** After this, the time of the update would be the choice of a server that held up the envelopes. */
    private static final Duration LAPSE = Duration.ofMinutes(1);

    private final ServiceClient client;
    private final ServerClock clock;
    private final Keyring keyring;
    private final Slots slots;
    private final Ledger ledger;
    private final boolean prompt;
    private final boolean defending;
    private final Runnable dueSooner;
    private Predicate<String> caused = group -> false;
    private final Map<Integer, Long> started = new ConcurrentHashMap<>();
    private final Set<Integer> unretracted = ConcurrentHashMap.newKeySet();
    private final Set<Long> waiting = ConcurrentHashMap.newKeySet();
    private boolean begun;
    private Instant causedAt = Instant.EPOCH;
    private volatile Optional<Instant> due = Optional.empty();

    public EarlyUpdates(Service service, Keyring keyring, Ledger ledger, Options options, Runnable dueSooner) {
        this.keyring = keyring;
        this.ledger = ledger;
        this.dueSooner = dueSooner;
        this.client = service.client();
        this.clock = service.clock();
        this.slots = Slots.forUpdates(keyring.phase(), () -> clock.interval().length(), clock.now());
        this.prompt = options.hasPromptAnswers();
        this.defending = options.maxSpeed().isPresent();
        cause(group -> true);
    }

    /** The slots of the usual updates. */
    public Slots slots() {
        return slots;
    }

    /**
     * The user has changed the groups with these names. Under the velocity defence they wait for their slot, since an early
     * update in a new granularity could have no position.
     */
    public void cause(Predicate<String> groups) {
        if (!defending) {
            demand(groups);
        }
    }

    /** Why there can be none, as far as that is known without the network. */
    public Optional<String> obstacle() {
        if (!prompt) {
            return Optional.of("This session sends updates only on schedule: it was opened without prompt answers.");
        }
        return client.signIns() == 0 || client.offering().features().contains(Wire.PROMPT_FEATURE)
                ? Optional.empty()
                : Optional.of("The server's Vicino is too old to take an update out of turn. Wait for the next one.");
    }

    /** The user has asked for one in the groups with these names. */
    public synchronized void demand(Predicate<String> groups) {
        caused = hasLapsed() ? groups : caused.or(groups);
        causedAt = clock.local();
    }

    /** Runs ahead of each delivery of envelopes. */
    void begin() {
        if (obstacle().isPresent()) {
            return;
        }
        Moment now = clock.moment();
        Map<Integer, Long> fresh = takeCause()
                .map(names -> keyring.sharing()
                        .startEarly(
                                names,
                                Interval.containing(
                                        slots.lastDone(), now.interval().length()),
                                now))
                .orElse(Map.of());
        started.putAll(fresh);
        waiting.addAll(fresh.values());
        unretracted.addAll(fresh.keySet());
        synchronized (this) {
            begun |= !fresh.isEmpty();
        }
        // Or else buddies would take the old generation's updates for forgeries, until the new ones are there.
        for (int group : List.copyOf(unretracted)) {
            retract(group);
            unretracted.remove(group);
        }
    }

    /** Has the server delete the group's updates. */
    void retract(int group) {
        client.call(new Request.Retract(group));
        ledger.note(atServer -> atServer.retracted(group));
    }

    /** Runs after each delivery of envelopes. */
    synchronized void delivered() {
        if (begun) {
            due = Optional.of(clock.local().plus(AFTER_ENVELOPES));
            begun = false;
            dueSooner.run();
        }
    }

    /** Whether this update, which was being prepared, would now take the place of an early one. */
    boolean replaces(Claim claim) {
        return claim.generation() < started.getOrDefault(claim.group(), 0L);
    }

    /** Whether the early update of this generation has yet to be sent. */
    public boolean isWaiting(long generation) {
        return waiting.contains(generation);
    }

    /** By this machine's own clock. It takes no lock. */
    public Optional<Instant> due() {
        return due;
    }

    /** Whether they are to be sent now. */
    public synchronized boolean take() {
        if (due.filter(time -> !time.isAfter(clock.local())).isEmpty()) {
            return false;
        }
        due = Optional.empty();
        waiting.clear();
        return !hasLapsed();
    }

    private synchronized Optional<Predicate<String>> takeCause() {
        Optional<Predicate<String>> taken = Optional.of(caused).filter(any -> !hasLapsed());
        caused = group -> false;
        return taken;
    }

    private boolean hasLapsed() {
        return Duration.between(causedAt, clock.local()).abs().compareTo(LAPSE) > 0;
    }
}
