package org.vicino.client.core;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.keys.HeldKeys;
import org.vicino.client.core.Granularities.Loaded;
import org.vicino.client.core.Granularities.Need;
import org.vicino.client.core.HideAndHash.PaddedSet;
import org.vicino.client.core.HideAndHash.Target;
import org.vicino.client.core.HideAndHash.Test;

/** The first stage of a request: makes the granularities and finds the candidates behind the wall, and blinds them. */
record Preparer(ServiceClient service, Providers providers, Optional<String> wantedCipher, Workers workers) {
    /** @param before has the tests that have gone out for this question already. They stand where the keys are the same. */
    Prepared prepare(Sharers sharers, Map<Address, Outcome<Terms>> buddies, Question question, Replies before) {
        Map<Address, Terms> known = Outcome.known(buddies);
        Map<Address, Outcome<ReachMode.Probe>> probes =
                new Prober(providers, workers).prepare(sharers, known, question, before.probes());
        Map<Address, Outcome<HeldKeys>> keys = new TreeMap<>();
        Map<Address, Need> needs = new TreeMap<>();
        known.forEach((buddy, terms) -> {
            if (terms.mode() == Mode.SEEK) {
                needs.put(buddy, new Need(buddy.text(), terms, 0));
            } else if (terms.mode() == Mode.HASH) {
                keys.put(
                        buddy,
                        sharers.keys(buddy, question.interval().previous().start(), Mode.HASH));
            }
        });
        Outcome.known(keys)
                .forEach((buddy, held) -> needs.put(
                        buddy,
                        new Need(
                                buddy.text(),
                                held.keys().terms(),
                                question.query().thresholdOf(buddy))));
        Map<Need, Outcome<Loaded>> loaded = sharers.load(needs.values(), question.interval(), true);
        if (keys.isEmpty()) {
            return new Prepared(question, buddies, Map.of(), probes, Optional.empty(), false);
        }

        Outcome<CommutativeCipher> commutative = Outcome.attempt(
                () -> Outcome.of(providers.commutative(service.offering().features(), wantedCipher)));
        boolean hindered = commutative.doubt().isPresent();
        Map<Address, Outcome<Target>> targets = new TreeMap<>();
        long room = sharers.budget.setBytes();
        for (Address buddy : keys.keySet()) {
            Outcome<Loaded> granularity =
                    commutative.then(cipher -> at(keys, buddy)).then(held -> at(loaded, at(needs, buddy)));
            Outcome<Target> target = granularity.then(ready -> HideAndHash.target(
                    buddy,
                    at(keys, buddy).value().orElseThrow(),
                    ready,
                    service.offering().limits(),
                    elementLength(commutative)));
            hindered |= granularity.value().isPresent() && target.value().isEmpty();
            long bytes = target.value()
                    .map(each -> (long) each.size() * elementLength(commutative))
                    .orElse(0L);
            targets.put(buddy, bytes <= room ? target : Budget.usedUp());
            room -= bytes <= room ? bytes : 0;
        }
        return new Prepared(
                question,
                buddies,
                tests(sharers, question, targets, commutative, before.sent()),
                probes,
                commutative.value().map(CommutativeCipher::name),
                hindered);
    }

    private Map<Address, Outcome<Test>> tests(
            Sharers sharers,
            Question question,
            Map<Address, Outcome<Target>> targets,
            Outcome<CommutativeCipher> commutative,
            Map<Address, Test> sent) {
        Map<Address, Test> kept = new HashMap<>(sent);
        Map<Address, Target> fresh = Outcome.known(targets);
        kept.values()
                .removeIf(test -> !Optional.ofNullable(fresh.get(test.target().buddy()))
                        .map(Target::keys)
                        .equals(Optional.of(test.target().keys())));
        fresh.keySet().removeAll(kept.keySet());
        Map<Address, PaddedSet> sets = fresh.isEmpty() ? Map.of() : candidates(sharers, question, fresh.values());
        Map<Address, Outcome<Test>> tests = new TreeMap<>();
        targets.forEach((buddy, outcome) -> tests.put(
                buddy,
                outcome.then(target -> kept.containsKey(buddy)
                        ? Outcome.of(at(kept, buddy))
                        : commutative.then(cipher -> blind(target, at(sets, buddy), cipher)))));
        return tests;
    }

    /** Buddies with one granularity and threshold have the same candidates, which are found once. */
    private Map<Address, PaddedSet> candidates(Sharers sharers, Question question, Collection<Target> targets) {
        Workers.Window window = workers.open(Workers.USUAL);
        Map<String, CompletableFuture<Outcome<PaddedSet>>> found = new HashMap<>();
        Map<String, List<Bytes>> padding = new HashMap<>();
        Map<Address, String> kinds = new HashMap<>();
        for (Target target : targets) {
            String kind = question.query().thresholdOf(target.buddy()) + " " + target.size() + " "
                    + target.keys().keys().terms().granularity();
            kinds.put(target.buddy(), kind);
            if (!found.containsKey(kind)) {
                found.put(
                        kind,
                        window.add(
                                sharers.budget.lane("candidates", kind),
                                () -> HideAndHash.candidates(question, target)));
                padding.put(kind, HideAndHash.messages(Set.of(), target.size()));
            }
        }
        return window.close(() -> {
            Map<Address, PaddedSet> sets = new HashMap<>();
            kinds.forEach((buddy, kind) ->
                    sets.put(buddy, HideAndHash.orPadding(at(found, kind).join(), at(padding, kind))));
            return sets;
        });
    }

    private Outcome<Test> blind(Target target, PaddedSet set, CommutativeCipher commutative) {
        return Outcome.attempt(() -> Outcome.of(Providers.despiteUnloading(() -> HideAndHash.blind(
                target, set, providers.hash(target.keys().keys().terms().hash()), providers.latest(commutative)))));
    }

    private static int elementLength(Outcome<CommutativeCipher> commutative) {
        return commutative.value().orElseThrow().elementLength();
    }

    private static <K, V> V at(Map<K, V> map, K key) {
        return Objects.requireNonNull(map.get(key));
    }
}
