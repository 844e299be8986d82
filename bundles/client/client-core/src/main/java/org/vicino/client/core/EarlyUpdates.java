package org.vicino.client.core;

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
import org.vicino.api.keys.Moment;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * Lets a generation that the user caused, by starting or by sharing, send an update soon after its envelopes. Nothing
 * that the server or a buddy does leads here.
 */
final class EarlyUpdates {
    static final Duration AFTER_ENVELOPES = Duration.ofSeconds(2);

    /** After this, the time of the update would be the choice of a server that held up the envelopes. */
    private static final Duration LAPSE = Duration.ofMinutes(1);

    private final ServiceClient service;
    private final Slots slots;
    private final boolean on;
    private final Runnable dueSooner;
    private Predicate<String> caused = group -> false;
    private final Map<Integer, Long> started = new ConcurrentHashMap<>();
    private final Set<Integer> unretracted = ConcurrentHashMap.newKeySet();
    private boolean begun;
    private Instant causedAt = Instant.EPOCH;
    private Optional<Instant> due = Optional.empty();

    EarlyUpdates(ServiceClient service, Options options, Runnable dueSooner) {
        this.dueSooner = dueSooner;
        this.service = service;
        this.slots = Slots.forUpdates(
                service.keyring().phase(),
                () -> service.clock().interval().length(),
                service.clock().now());
        // The velocity defence is for one granularity, so an update in another, seconds after the last, would get round
        // it.
        this.on = options.hasPromptAnswers() && options.maxSpeed().isEmpty();
        cause(group -> true);
    }

    /** The slots of the usual updates. */
    Slots slots() {
        return slots;
    }

    /** The user has changed the groups with these names. */
    synchronized void cause(Predicate<String> groups) {
        caused = hasLapsed() ? groups : caused.or(groups);
        causedAt = service.clock().local();
    }

    /** Runs ahead of each delivery of envelopes. */
    void begin() {
        if (!on || !service.offering().features().contains(Wire.PROMPT_FEATURE)) {
            return;
        }
        Moment now = service.clock().moment();
        Map<Integer, Long> fresh = takeCause()
                .map(names -> service.keyring()
                        .sharing()
                        .startEarly(
                                names,
                                Interval.containing(
                                        slots.lastDone(), now.interval().length()),
                                now))
                .orElse(Map.of());
        started.putAll(fresh);
        unretracted.addAll(fresh.keySet());
        synchronized (this) {
            begun |= !fresh.isEmpty();
        }
        // Or else buddies would take the old generation's updates for forgeries, until the new ones are there.
        for (int group : List.copyOf(unretracted)) {
            service.call(new Request.Retract(group));
            unretracted.remove(group);
        }
    }

    /** Runs after each. */
    synchronized void delivered() {
        if (begun) {
            due = Optional.of(service.clock().local().plus(AFTER_ENVELOPES));
            begun = false;
            dueSooner.run();
        }
    }

    /** Whether this update, which was being prepared, would now take the place of an early one. */
    boolean replaces(Claim claim) {
        return claim.generation() < started.getOrDefault(claim.group(), 0L);
    }

    /** By this machine's own clock. */
    synchronized Optional<Instant> due() {
        return due;
    }

    /** Whether they are to be sent now. */
    synchronized boolean take() {
        if (due.filter(time -> !time.isAfter(service.clock().local())).isEmpty()) {
            return false;
        }
        due = Optional.empty();
        return !hasLapsed();
    }

    private synchronized Optional<Predicate<String>> takeCause() {
        Optional<Predicate<String>> taken = Optional.of(caused).filter(any -> !hasLapsed());
        caused = group -> false;
        return taken;
    }

    private boolean hasLapsed() {
        return Duration.between(causedAt, service.clock().local()).abs().compareTo(LAPSE) > 0;
    }
}
