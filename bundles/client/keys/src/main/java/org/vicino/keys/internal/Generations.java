package org.vicino.keys.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vicino.api.Secret;
import org.vicino.api.keys.Moment;

/** Ends the shares and generations whose time is up, and holds the present group keys, which never go to disk. */
final class Generations {
    private static final Duration LIFETIME = Duration.ofDays(7);

    /** More than a server can move the client's clock, so only a wrong clock of our own can be this far ahead. */
    private static final Duration CLOCK_FAULT = Duration.ofMinutes(15);

    private final Vault vault;
    /** The keys of the generations that this keyring started. Used only under the vault's lock. */
    private final Map<Long, GroupKey> secrets = new HashMap<>();
    /** Generations up to this one were started by another process, which alone knew their keys. */
    private final long inherited;

    Generations(Vault vault) {
        this.vault = vault;
        this.inherited = vault.read(state -> state.generation);
    }

    /** Makes a change after ending the shares and generations whose time is up. */
    <T> T tidied(Moment now, Function<KeyState, T> change) {
        return vault.changeAndGet(state -> {
            secrets.keySet().removeIf(generation -> isReplaced(state, generation));
            boolean clockWasAhead = clockWasAhead(state, now);
            if (clockWasAhead) {
                // Safe only because every group gets a new key below.
                state.claimed = Optional.empty();
            }
            Membership.removeEnded(state, now);
            for (Group group : state.groups) {
                if (clockWasAhead || isOutOfDate(state, group, now)) {
                    state.rotate(group, now);
                }
            }
            return change.apply(state);
        });
    }

    private static boolean isReplaced(KeyState state, long generation) {
        return state.groups.stream().noneMatch(group -> group.generation == generation);
    }

    private static boolean clockWasAhead(KeyState state, Moment now) {
        return state.claimed.filter(last -> isImplausible(last.start(), now)).isPresent();
    }

    private static boolean isOutOfDate(KeyState state, Group group, Moment now) {
        boolean old = !group.first.plus(LIFETIME).isAfter(now.interval().start());
        boolean early = isImplausible(group.first, now)
                && state.claimed.filter(last -> last.end().equals(group.first)).isEmpty();
        return old || early;
    }

    private static boolean isImplausible(Instant time, Moment now) {
        return time.isAfter(now.interval().end().plus(CLOCK_FAULT));
    }

    GroupKey key(KeyState state, Group group, Moment now) {
        // The envelope vouches for the length of intervals, so a generation has only one.
        Optional<Duration> length = Optional.of(now.interval().length());
        GroupKey known = secrets.get(group.generation);
        if (group.generation <= inherited || (known != null && !known.length().equals(length))) {
            state.rotate(group, now);
        }
        Secret secret = Optional.ofNullable(secrets.get(group.generation))
                .map(GroupKey::secret)
                .orElseGet(() -> Secret.random(Primitives.KEY_LENGTH));
        GroupKey key = new GroupKey(group.generation, secret, group.first, group.terms, length);
        secrets.put(group.generation, key);
        return key;
    }
}
