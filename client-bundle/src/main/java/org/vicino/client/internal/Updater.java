package org.vicino.client.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.geo.Fix;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Sends one update for each group: fix, granule, sealed update. Whatever is missing, something of one length goes out. */
final class Updater {
    private final Service service;
    private final Keyring keyring;
    private final Providers providers;
    private final Whereabouts whereabouts;
    private final Problems problems;
    private final Optional<VelocityGuard> guard;

    Updater(Service service, Providers providers, Options options, Whereabouts whereabouts, Problems problems) {
        this.service = service;
        this.keyring = service.keyring();
        this.providers = providers;
        this.whereabouts = whereabouts;
        this.problems = problems;
        this.guard = options.maxSpeed().stream()
                .mapToObj(speed -> new VelocityGuard(speed, options.fixExpiry()))
                .findFirst();
    }

    /** Returns whether the server holds just the grants that it should. */
    synchronized boolean send(Interval interval) {
        List<VicinoException> failures = new ArrayList<>();
        List<Claim> claims =
                keyring.sharing().claim(new Moment(service.clock().moment().time(), interval));
        Optional<Fix> fix = keyring.isPaused() ? Optional.empty() : whereabouts.fix();
        Instant now = service.clock().now();
        boolean inOrder = true;
        for (Claim claim : claims) {
            Sealed sealed = seal(claim.keys(), fix, now, failures);
            try {
                Reply.Stored stored = service.call(new Request.Update(
                        claim.group(), claim.generation(), interval.start(), sealed.hash(), sealed.report()));
                inOrder &= stored.grants() == claim.grants();
            } catch (VicinoException e) {
                inOrder = false;
                failures.add(e);
            }
        }
        failures.forEach(problems);
        return inOrder;
    }

    private Sealed seal(IntervalKeys keys, Optional<Fix> fix, Instant now, List<VicinoException> failures) {
        Optional<GranuleIndex> granule =
                attempt(() -> granule(keys.terms(), fix), failures).flatMap(found -> found);
        return attempt(
                        () -> keys.terms().mode() == Mode.SEEK
                                ? HideAndSeek.update(providers, keys, granule, now)
                                : HideAndHash.update(providers, keys, granule, now),
                        failures)
                .orElseGet(Sealed::filler);
    }

    private Optional<GranuleIndex> granule(Terms terms, Optional<Fix> fix) {
        Granularity granularity = providers.granularity(terms);
        return fix.flatMap(present -> guard.isPresent()
                ? guard.get().granule(granularity, present)
                : Optional.of(granularity.granuleOf(present.position())));
    }

    private static <T> Optional<T> attempt(Supplier<T> step, List<VicinoException> failures) {
        try {
            return Optional.of(Patience.despiteUnloading(step));
        } catch (RuntimeException | LinkageError e) {
            failures.add(new VicinoException(
                    VicinoException.Kind.UNSUPPORTED,
                    "Your buddies see you as unknown. " + Unknown.doubtOf(e).text(),
                    e));
            return Optional.empty();
        }
    }
}
