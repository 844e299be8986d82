package org.vicino.keys.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Reach;
import org.vicino.api.Share;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Outgoing;
import org.vicino.api.keys.Sharing;
import org.vicino.api.server.Envelope;

/** The user's side as a sharer: groups, envelopes and single-use interval keys. */
final class Groups implements Sharing {
    private final Vault vault;
    private final Generations generations;

    /** For each generation that was started early, the intervals whose keys have yet to be handed out. */
    private final Map<Long, List<Instant>> early = new ConcurrentHashMap<>();

    Groups(Vault vault) {
        this.vault = vault;
        this.generations = new Generations(vault);
    }

    @Override
    public List<Share> shares(Moment now) {
        // Whatever hands out a key removes the others first, and starts a new generation.
        return vault.snapshot().shares().stream()
                .filter(share -> !Membership.hasEnded(share.until(), now.time()))
                .toList();
    }

    @Override
    public void share(Offer offer, Moment now, Consumer<List<Share>> check) {
        generations.tidied(now, state -> {
            Membership.add(state, offer, now);
            check.accept(state.shares());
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
        generations.tidied(now, state -> {
            for (Group group : state.groups) {
                List<Address> present = active(state, group).stream()
                        .filter(buddy -> !absent.contains(buddy))
                        .toList();
                Predicate<Address> lacksEnvelope = buddy -> grants.getOrDefault(buddy, 0L) != group.generation;
                Predicate<Bytes> lacksMap = map -> group.terms.mode() != Mode.REACH
                        && !present.isEmpty()
                        && mapPieces.getOrDefault(group.generation, 0) != SealedMaps.pieces(map);
                if (present.stream().anyMatch(lacksEnvelope)
                        || state.mapOf(group).filter(lacksMap).isPresent()) {
                    GroupKey key = generations.key(state, group, now);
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
        return Optional.ofNullable(vault.snapshot().maps().get(hash));
    }

    @Override
    public List<Claim> claim(Moment now) {
        Interval interval = now.interval();
        return generations.tidied(now, state -> {
            if (state.claimed
                    .filter(last -> interval.start().isBefore(last.end()))
                    .isPresent()) {
                return List.of();
            }
            List<Claim> claims = new ArrayList<>();
            for (Group group : state.groups) {
                GroupKey key = generations.key(state, group, now);
                if (!key.first().isAfter(interval.start())) {
                    claims.add(claim(state, group, key, interval.start()));
                }
            }
            if (!claims.isEmpty()) {
                state.claimed = Optional.of(interval);
            }
            return claims;
        });
    }

    @Override
    public Map<Integer, Long> startEarly(Predicate<String> groups, Interval passed, Moment now) {
        Map<Long, List<Instant>> started = new HashMap<>();
        Map<Integer, Long> numbers = generations.tidied(now, state -> {
            Interval last = state.claimed
                    .filter(claimed -> claimed.end().isAfter(passed.end()))
                    .orElse(passed);
            List<Instant> over = Stream.of(now.interval().previous(), now.interval())
                    .filter(live -> !live.end().isAfter(last.end()))
                    .map(Interval::start)
                    .toList();
            List<Group> chosen = state.groups.stream()
                    .filter(group -> !over.isEmpty()
                            && groups.test(group.name)
                            && !active(state, group).isEmpty())
                    .toList();
            for (Group group : chosen) {
                // Hash tests are of the previous interval, and those of the other modes are of the latest.
                List<Instant> intervals =
                        group.terms.mode() == Mode.HASH ? over : over.subList(over.size() - 1, over.size());
                state.claimed = Optional.of(last);
                state.rotate(group, now);
                group.first = intervals.get(0);
                started.put(group.generation, intervals);
            }
            return chosen.stream().collect(Collectors.toMap(group -> group.number, group -> group.generation));
        });
        // Only now is it on disk that no later claim can be for these intervals.
        early.putAll(started);
        return numbers;
    }

    @Override
    public Map<Claim, Instant> claimEarly(Moment now) {
        return generations.tidied(now, state -> {
            Map<Claim, Instant> claims = new LinkedHashMap<>();
            for (Group group : state.groups) {
                if (early.containsKey(group.generation)) {
                    GroupKey key = generations.key(state, group, now);
                    early.getOrDefault(key.generation(), List.of()).stream()
                            .filter(start ->
                                    !start.isBefore(now.interval().previous().start()))
                            .forEach(start -> claims.put(claim(state, group, key, start), start));
                }
            }
            early.clear();
            return claims;
        });
    }

    private static Claim claim(KeyState state, Group group, GroupKey key, Instant interval) {
        return new Claim(
                group.number, key.generation(), active(state, group).size(), key.forInterval(state.owner, interval));
    }

    private static Supplier<Envelope> envelope(KeyState state, Group group, GroupKey key, Address buddy) {
        Envelopes.Party recipient =
                new Envelopes.Party(buddy, state.contact(buddy).orElseThrow().pinned);
        int maxSet = group.terms.mode() == Mode.HASH ? group.terms.maxSet() : 0;
        int tests = group.terms.reach().map(Reach::tests).orElse(0);
        Grant grant = new Grant(state.owner, buddy, group.number, key.generation(), maxSet, tests);
        return () -> new Envelope(grant, Envelopes.seal(state.owner, state.identity, recipient, key));
    }

    private static List<Address> active(KeyState state, Group group) {
        return group.members.keySet().stream()
                .filter(buddy -> state.stateOf(buddy) == Share.State.ACTIVE)
                .toList();
    }
}
