package org.vicino.app.choices;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.client.Query;
import org.vicino.app.files.Checked;

/**
 * What the user has chosen beside her shares and standings. See {@code docs/storage.md} for its format.
 *
 * @param verified the digits of the safety number that she compared with each buddy
 * @param declined strangers whose share is not to be shown as a request
 * @param drawn the specs that were made from these zones or earlier ones, unlike those from a user's own file
 * @param hashLimits by group, the metres that she chose, of which its terms hold only the size of a set
 */
public record Choices(
        Query query,
        Map<Address, String> verified,
        Set<Address> declined,
        List<Zone> zones,
        Set<String> drawn,
        Map<String, Double> hashLimits)
        implements Checked {
    public static final Choices NONE = new Choices(Query.DEFAULT, Map.of(), Set.of(), List.of(), Set.of(), Map.of());

    public Choices {
        query = new Query(query.threshold(), Objects.requireNonNull(query.semantics()), query.buddyThresholds());
        verified = Map.copyOf(verified);
        declined = Set.copyOf(declined);
        zones = zones.stream().map(Zone::checked).toList();
        drawn = Set.copyOf(drawn);
        hashLimits = Map.copyOf(hashLimits);
    }

    @Override
    public Choices checked() {
        return withQuery(query);
    }

    public Choices withQuery(Query next) {
        return new Choices(next, verified, declined, zones, drawn, hashLimits);
    }

    public Choices withVerified(Address buddy, Optional<String> safetyNumber) {
        return new Choices(
                query, with(verified, buddy, safetyNumber.map(Choices::digits)), declined, zones, drawn, hashLimits);
    }

    public Choices withDeclined(Address sharer, boolean yes) {
        Set<Address> next = new HashSet<>(declined);
        next.remove(sharer);
        if (yes) {
            next.add(sharer);
        }
        return new Choices(query, verified, next, zones, drawn, hashLimits);
    }

    public Choices withZones(List<Zone> next, Set<String> specs) {
        return new Choices(query, verified, declined, next, specs, hashLimits);
    }

    public Choices withHashLimit(String group, Optional<Double> metres) {
        return new Choices(query, verified, declined, zones, drawn, with(hashLimits, group, metres));
    }

    /** Whether the user compared this very number. */
    public boolean isVerified(Address buddy, String safetyNumber) {
        return digits(safetyNumber).equals(verified.get(buddy));
    }

    /** A copy with that value for the key, or with none. */
    public static <K, V> Map<K, V> with(Map<K, V> map, K key, Optional<V> value) {
        Map<K, V> next = new HashMap<>(map);
        value.ifPresentOrElse(given -> next.put(key, given), () -> next.remove(key));
        return next;
    }

    private static String digits(String number) {
        return number.replaceAll("\\D", "");
    }
}
