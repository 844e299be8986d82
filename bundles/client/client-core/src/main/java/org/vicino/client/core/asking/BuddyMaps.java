package org.vicino.client.core.asking;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Terms;
import org.vicino.api.client.Doubt;
import org.vicino.api.geo.Granularity;
import org.vicino.api.keys.Receiving;
import org.vicino.api.server.MapPiece;
import org.vicino.client.core.limits.Retries;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Budget;
import org.vicino.client.core.wall.Granularities;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Request;

/**
 * Fetches and holds the maps of buddies' granularities. Each buddy is sure of an equal share of the budget's memory. A
 * larger map is held while there is room that nobody else needs.
 */
final class BuddyMaps {
    private final ServiceClient client;
    private final ServerClock clock;
    private final Receiving receiving;
    private final Budget budget;
    private final Map<Bytes, Bytes> byHash = new ConcurrentHashMap<>();

    /** In order of arrival, so that a buddy who keeps sending new maps goes to the back each time. */
    private final Map<Wanted, Progress> wanted = new LinkedHashMap<>();

    private Instant minute = Instant.MIN;
    private int piecesLeft;

    /** Each buddy's map is fetched even if another's is the same: or else the server could test which maps we hold. */
    private record Wanted(Address buddy, Bytes hash) {}

    private static final class Progress {
        private final Retries retries = new Retries();
        private boolean held;

        /** The least that its length can be, once it has been found not to fit. */
        private long tooLarge;
    }

    BuddyMaps(Service service, Receiving receiving, Budget budget) {
        this.client = service.client();
        this.clock = service.clock();
        this.receiving = receiving;
        this.budget = budget;
    }

    Optional<Bytes> find(Bytes hash) {
        return Optional.ofNullable(byHash.get(hash));
    }

    /** Each map that is held, for just those who sent it. */
    Map<Granularities.OwnedMap, Bytes> held() {
        Map<Granularities.OwnedMap, Bytes> held = new HashMap<>();
        wanted.forEach((map, progress) -> find(map.hash())
                .filter(any -> progress.held)
                .ifPresent(
                        bytes -> held.put(new Granularities.OwnedMap(map.buddy().text(), map.hash()), bytes)));
        return held;
    }

    /** The terms, unless there is no room for their map. */
    Outcome<Terms> ifRoom(Address buddy, Terms terms) {
        if (terms.mapHash()
                .map(hash -> wanted.get(new Wanted(buddy, hash)))
                .filter(map -> map.tooLarge > 0)
                .isEmpty()) {
            return Outcome.of(terms);
        }
        return budget.shared()
                ? Budget.usedUp()
                : Outcome.unknown(
                        Doubt.Reason.LIMIT,
                        "Their map does not fit in the " + (budget.mapBytes() >> 10)
                                + " KiB that this client has for buddies' maps.");
    }

    /** Lets go of all other maps. */
    void fetchFor(Map<Address, Terms> buddies) {
        Set<Wanted> present = new LinkedHashSet<>();
        buddies.forEach((buddy, terms) -> terms.mapHash().ifPresent(hash -> present.add(new Wanted(buddy, hash))));
        wanted.keySet().retainAll(present);
        present.forEach(map -> wanted.putIfAbsent(map, new Progress()));
        byHash.keySet()
                .retainAll(wanted.entrySet().stream()
                        .filter(each -> each.getValue().held)
                        .map(each -> each.getKey().hash())
                        .collect(Collectors.toSet()));
        Instant now = clock.local().truncatedTo(ChronoUnit.MINUTES);
        if (!now.equals(minute)) {
            minute = now;
            piecesLeft = budget.pieces();
        }
        wanted.forEach((map, progress) -> {
            if (!progress.held && piecesLeft > 0 && hasRoom(progress) && progress.retries.isTimeToTry()) {
                fetch(map, progress).ifPresent(bytes -> hold(map, progress, bytes));
            }
        });
    }

    private boolean hasRoom(Progress progress) {
        return progress.tooLarge <= budget.mapBytes() - heldBytes();
    }

    private Optional<Bytes> fetch(Wanted map, Progress progress) {
        List<Bytes> pieces = new ArrayList<>();
        for (int count = 1; pieces.size() < count; ) {
            piecesLeft--;
            Optional<MapPiece> piece =
                    client.call(new Request.Fetch(map.buddy(), pieces.size())).piece();
            if (piece.isEmpty()) {
                return Optional.empty();
            }
            count = piece.get().pieces();
            if (count > budget.pieces()) {
                progress.tooLarge = Long.MAX_VALUE;
                return Optional.empty();
            }
            pieces.add(piece.get().content());
        }
        return receiving.openMap(map.buddy(), Bytes.join(pieces));
    }

    private void hold(Wanted map, Progress progress, Bytes bytes) {
        if (bytes.length() > Granularity.MAX_MAP_BYTES) {
            progress.tooLarge = Long.MAX_VALUE;
            return;
        }
        progress.held = true;
        progress.tooLarge = 0;
        byHash.putIfAbsent(map.hash(), bytes);
        if (heldBytes() > budget.mapBytes() && bytes.length() > budget.mapBytes() / wanted.size()) {
            drop(map.hash());
        }
        while (heldBytes() > budget.mapBytes()) {
            drop(Collections.max(
                            byHash.entrySet(),
                            Comparator.comparingInt(each -> each.getValue().length()))
                    .getKey());
        }
    }

    private void drop(Bytes hash) {
        int length = Objects.requireNonNull(byHash.remove(hash)).length();
        wanted.forEach((map, progress) -> {
            if (map.hash().equals(hash)) {
                progress.held = false;
                progress.tooLarge = length;
            }
        });
    }

    private long heldBytes() {
        return byHash.values().stream().mapToLong(Bytes::length).sum();
    }
}
