package org.vicino.keys.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Outgoing;
import org.vicino.api.keys.Sharing;
import org.vicino.api.server.Envelope;

/** The user's side as a sharer: generations, envelopes and single-use interval keys. */
final class Groups implements Sharing {
    private static final Duration LIFETIME = Duration.ofDays(7);

    /** More than a server can move the client's clock, so only a wrong clock of our own can be this far ahead. */
    private static final Duration CLOCK_FAULT = Duration.ofMinutes(15);

    private final Vault vault;
    /** The keys of the generations that this keyring started. Used only under the vault's lock. */
    private final Map<Long, Secret> secrets = new HashMap<>();
    /** Generations up to this one were started by another process, which alone knew their keys. */
    private final long inherited;

    Groups(Vault vault) {
        this.vault = vault;
        this.inherited = vault.read(state -> state.generation);
    }

    @Override
    public List<Share> shares(Moment now) {
        // Each request asks this, and a change encodes the whole state to see whether it must be saved.
        return vault.read(state -> isTidy(state, now) ? Optional.of(list(state)) : Optional.<List<Share>>empty())
                .orElseGet(() -> tidied(now, Groups::list));
    }

    @Override
    public void share(Offer offer, Moment now, Consumer<List<Share>> check) {
        tidied(now, state -> {
            Membership.add(state, offer, now);
            check.accept(list(state));
            return true;
        });
    }

    @Override
    public void revoke(Collection<Address> buddies, Moment now) {
        vault.change(state -> Membership.remove(state, buddies, now));
    }

    @Override
    public void rotate(Moment now) {
        vault.change(state -> state.groups.forEach(group -> state.rotate(group, now)));
    }

    @Override
    public Outgoing outgoing(Map<Address, Long> grants, Map<Long, Integer> mapPieces, Set<Address> absent, Moment now) {
        List<Supplier<Envelope>> envelopes = new ArrayList<>();
        Map<Long, Bytes> maps = new TreeMap<>();
        tidied(now, state -> {
            for (Group group : state.groups) {
                List<Address> present = active(state, group).stream()
                        .filter(buddy -> !absent.contains(buddy))
                        .toList();
                Predicate<Address> lacksEnvelope = buddy -> grants.getOrDefault(buddy, 0L) != group.generation;
                Predicate<Bytes> lacksMap = map ->
                        !present.isEmpty() && mapPieces.getOrDefault(group.generation, 0) != SealedMaps.pieces(map);
                if (present.stream().anyMatch(lacksEnvelope)
                        || state.mapOf(group).filter(lacksMap).isPresent()) {
                    GroupKey key = key(state, group, now);
                    present.stream()
                            .filter(lacksEnvelope)
                            .forEach(buddy -> envelopes.add(envelope(state, group, key, buddy)));
                    state.mapOf(group)
                            .filter(lacksMap)
                            .ifPresent(map -> maps.put(key.generation(), SealedMaps.seal(state.owner, key, map)));
                }
            }
            return true;
        });
        // Signing takes milliseconds for each buddy, and must not hold up an update.
        return new Outgoing(envelopes.stream().map(Supplier::get).toList(), maps);
    }

    @Override
    public Optional<Bytes> map(Bytes hash) {
        return vault.read(state -> Optional.ofNullable(state.maps.get(hash)));
    }

    @Override
    public List<Claim> claim(Moment now) {
        Interval interval = now.interval();
        return tidied(now, state -> {
            if (state.claimed
                    .filter(last -> interval.start().isBefore(last.end()))
                    .isPresent()) {
                return List.of();
            }
            List<Claim> claims = new ArrayList<>();
            for (Group group : state.groups) {
                GroupKey key = key(state, group, now);
                if (!key.first().isAfter(interval.start())) {
                    IntervalKeys keys = key.forInterval(state.owner, interval.start());
                    claims.add(new Claim(
                            group.number, key.generation(), active(state, group).size(), keys));
                }
            }
            if (!claims.isEmpty()) {
                state.claimed = Optional.of(interval);
            }
            return claims;
        });
    }

    /** Makes a change after ending the shares and generations whose time is up. */
    private <T> T tidied(Moment now, Function<KeyState, T> change) {
        return vault.changeAndGet(state -> {
            secrets.keySet().removeIf(generation -> isReplaced(state, generation));
            boolean clockWasAhead = clockWasAhead(state, now);
            if (clockWasAhead) {
                // Safe only because every group gets a new key below.
                state.claimed = Optional.empty();
            }
            Membership.remove(state, Membership.expired(state, now.time()), now);
            for (Group group : state.groups) {
                if (clockWasAhead || isOutOfDate(state, group, now)) {
                    state.rotate(group, now);
                }
            }
            return change.apply(state);
        });
    }

    /** Whether {@link #tidied} would find nothing to end. */
    private boolean isTidy(KeyState state, Moment now) {
        return secrets.keySet().stream().noneMatch(generation -> isReplaced(state, generation))
                && !clockWasAhead(state, now)
                && Membership.expired(state, now.time()).isEmpty()
                && state.groups.stream().noneMatch(group -> isOutOfDate(state, group, now));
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

    private GroupKey key(KeyState state, Group group, Moment now) {
        if (group.generation <= inherited) {
            state.rotate(group, now);
        }
        Secret secret = secrets.computeIfAbsent(group.generation, unused -> Secret.random(Primitives.KEY_LENGTH));
        return new GroupKey(group.generation, secret, group.first, group.terms);
    }

    private static Supplier<Envelope> envelope(KeyState state, Group group, GroupKey key, Address buddy) {
        Envelopes.Party recipient =
                new Envelopes.Party(buddy, state.contact(buddy).orElseThrow().pinned);
        int maxSet = group.terms.mode() == Mode.SEEK ? 0 : group.terms.maxSet();
        Grant grant = new Grant(state.owner, buddy, group.number, key.generation(), maxSet);
        return () -> new Envelope(grant, Envelopes.seal(state.owner, state.identity, recipient, key));
    }

    private static List<Address> active(KeyState state, Group group) {
        return group.members.keySet().stream()
                .filter(buddy -> state.stateOf(buddy) == Share.State.ACTIVE)
                .toList();
    }

    private static List<Share> list(KeyState state) {
        List<Share> shares = new ArrayList<>();
        for (Group group : state.groups) {
            group.members.forEach((buddy, until) ->
                    shares.add(new Share(buddy, group.name, group.terms, until, state.stateOf(buddy))));
        }
        return shares.stream().sorted(Comparator.comparing(Share::buddy)).toList();
    }
}
