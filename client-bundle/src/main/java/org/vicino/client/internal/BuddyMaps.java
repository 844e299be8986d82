package org.vicino.client.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Terms;
import org.vicino.api.keys.Receiving;
import org.vicino.api.server.MapPiece;
import org.vicino.wire.Request;

/** Fetches the maps of buddies' granularities, and keeps them in memory while some buddy uses them. */
final class BuddyMaps {
    private static final long MAX_BYTES = 64 << 20;

    /** Keeps strangers' maps from using up the requests that the server allows. */
    private static final int PIECES_PER_REQUEST = 2 * MapPiece.MAX_PIECES;

    private final Service service;
    private final Receiving receiving;
    private final Map<Bytes, Bytes> byHash = new ConcurrentHashMap<>();
    /** Each buddy's map is fetched even if another's is the same: or else the server could test which maps we hold. */
    private final Set<Wanted> fetched = new HashSet<>();

    private final Map<Wanted, Integer> attempts = new HashMap<>();
    private int budget;

    BuddyMaps(Service service) {
        this.service = service;
        this.receiving = service.keyring().receiving();
    }

    /** The map with that hash, the user's own or a buddy's. */
    Optional<Bytes> find(Bytes hash) {
        return Optional.ofNullable(byHash.get(hash))
                .or(() -> service.keyring().sharing().map(hash));
    }

    /** @param buddies in order of importance */
    void fetchFor(Collection<Address> buddies) {
        List<Wanted> wanted = buddies.stream()
                .flatMap(buddy ->
                        receiving.terms(buddy).flatMap(Terms::mapHash).map(hash -> new Wanted(buddy, hash)).stream())
                .toList();
        fetched.retainAll(Set.copyOf(wanted));
        attempts.keySet().retainAll(Set.copyOf(wanted));
        byHash.keySet().retainAll(fetched.stream().map(Wanted::hash).collect(Collectors.toSet()));
        budget = PIECES_PER_REQUEST;
        for (Wanted map : wanted) {
            if (!fetched.contains(map) && budget > 0 && held() < MAX_BYTES && isTimeToTry(map)) {
                fetch(map.buddy()).ifPresent(bytes -> {
                    byHash.put(bytes.sha256(), bytes);
                    fetched.add(map);
                });
            }
        }
    }

    /** A map that keeps failing is tried ever more rarely, down to every 32nd request. */
    private boolean isTimeToTry(Wanted map) {
        int attempt = attempts.merge(map, 1, Integer::sum);
        return attempt <= 4 || Integer.bitCount(attempt) == 1 || attempt % 32 == 0;
    }

    private Optional<Bytes> fetch(Address buddy) {
        List<Bytes> pieces = new ArrayList<>();
        for (int count = 1; pieces.size() < count; budget--) {
            Optional<MapPiece> piece =
                    service.call(new Request.Fetch(buddy, pieces.size())).piece();
            if (piece.isEmpty()) {
                budget--;
                return Optional.empty();
            }
            count = piece.get().pieces();
            pieces.add(piece.get().content());
        }
        return receiving.openMap(buddy, Bytes.join(pieces));
    }

    private long held() {
        return byHash.values().stream().mapToLong(Bytes::length).sum();
    }

    private record Wanted(Address buddy, Bytes hash) {}
}
