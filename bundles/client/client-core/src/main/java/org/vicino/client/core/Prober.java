package org.vicino.client.core;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Terms;
import org.vicino.api.keys.HeldKeys;
import org.vicino.client.core.Granularities.Loaded;
import org.vicino.client.core.Granularities.Need;
import org.vicino.client.core.ReachMode.OwnCell;
import org.vicino.client.core.ReachMode.Probe;

/** The first stage of a request for Reach buddies: finds the user's probe cells behind the wall, and blinds them. */
record Prober(Providers providers, Workers workers) {
    /** @param sent the probes that have gone out for this question already. They stand where the generation is the same. */
    Map<Address, Outcome<Probe>> prepare(
            Sharers sharers, Map<Address, Terms> buddies, Question question, Map<Address, Probe> sent) {
        Map<Address, Outcome<Probe>> probes = new TreeMap<>();
        Map<Address, HeldKeys> fresh = new TreeMap<>();
        buddies.forEach((buddy, terms) -> {
            if (terms.mode() == Mode.REACH) {
                Outcome<HeldKeys> keys = sharers.keys(buddy, question.interval().start(), Mode.REACH);
                Optional<Probe> kept = Optional.ofNullable(sent.get(buddy))
                        .filter(probe -> keys.value()
                                .filter(held ->
                                        held.generation() == probe.keys().generation())
                                .isPresent());
                probes.put(buddy, keys.then(held -> kept.map(Outcome::of).orElseGet(Budget::usedUp)));
                keys.value()
                        .filter(held -> kept.isEmpty() && fresh.size() < sharers.budget.probes())
                        .ifPresent(held -> fresh.put(buddy, held));
            }
        });
        if (!fresh.isEmpty()) {
            ownCells(sharers, fresh, question).forEach((buddy, own) -> {
                HeldKeys keys = requireNonNull(fresh.get(buddy));
                probes.put(
                        buddy,
                        Outcome.attempt(() -> Outcome.of(Providers.despiteUnloading(() -> ReachMode.blind(
                                buddy, keys, own, providers.function(keys.keys().terms()))))));
            });
        }
        return probes;
    }

    /** Buddies with one probe grid have the same cell, which is found once. */
    private Map<Address, OwnCell> ownCells(Sharers sharers, Map<Address, HeldKeys> buddies, Question question) {
        Map<Address, Need> needs = new HashMap<>();
        buddies.forEach((buddy, keys) ->
                needs.put(buddy, new Need(buddy.text(), Terms.seek(reach(keys).probeGrid()), 0)));
        Map<Need, Outcome<Loaded>> grids = sharers.load(needs.values(), question.interval(), true);

        Workers.Window window = workers.open(Workers.USUAL);
        Map<String, CompletableFuture<Outcome<OwnCell>>> found = new HashMap<>();
        Map<Address, Supplier<OwnCell>> results = new HashMap<>();
        buddies.forEach((buddy, keys) -> {
            Reach reach = reach(keys);
            Outcome<Loaded> grid = requireNonNull(grids.get(needs.get(buddy)));
            CompletableFuture<Outcome<OwnCell>> cell = found.computeIfAbsent(
                    reach.probeGrid(),
                    spec -> window.add(
                            sharers.budget.lane("probe cell", spec),
                            () -> grid.then(ready -> ReachMode.ownCell(question, reach, ready))));
            Bytes random = ReachMode.randomInput(reach);
            results.put(buddy, () -> ReachMode.orRandom(cell.join(), random));
        });
        return window.close(() -> {
            Map<Address, OwnCell> cells = new HashMap<>();
            results.forEach((buddy, result) -> cells.put(buddy, result.get()));
            return cells;
        });
    }

    private static Reach reach(HeldKeys keys) {
        return keys.keys().terms().reach().orElseThrow();
    }
}
