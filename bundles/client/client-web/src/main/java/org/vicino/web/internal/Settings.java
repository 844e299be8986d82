package org.vicino.web.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.vicino.api.Address;
import org.vicino.api.client.Query;
import org.vicino.web.internal.data.Checked;
import org.vicino.web.internal.data.Stored;
import org.vicino.web.internal.tiles.Streets;

/** What the user chose on the page, kept in {@code page.json}. */
final class Settings {
    private static final Values DEFAULTS = new Values(Query.DEFAULT, Map.of(), Set.of(), Streets.NONE.choice());

    private final Stored<Values> file;

    /**
     * @param verified the safety number that the user compared with each buddy
     * @param declined those who are no longer shown as a request to share
     */
    record Values(Query query, Map<Address, String> verified, Set<Address> declined, Streets.Choice streets)
            implements Checked {
        Values {
            Objects.requireNonNull(query.semantics());
            verified = Map.copyOf(verified);
            declined = Set.copyOf(declined);
            Objects.requireNonNull(streets);
        }

        @Override
        public Values checked() {
            return new Values(
                    new Query(query.threshold(), query.semantics(), query.buddyThresholds()),
                    verified,
                    declined,
                    new Streets.Choice(streets.kind(), streets.place()));
        }
    }

    Settings(Path home) {
        this.file = new Stored<>(home.resolve("page.json"), Values.class);
    }

    Values get() {
        return file.get().orElse(DEFAULTS);
    }

    void setQuery(Query query) {
        change(old -> new Values(query, old.verified(), old.declined(), old.streets()));
    }

    void setStreets(Streets.Choice streets) {
        change(old -> new Values(old.query(), old.verified(), old.declined(), streets));
    }

    void setVerified(Address buddy, Optional<String> safetyNumber) {
        change(old -> {
            Map<Address, String> verified = new HashMap<>(old.verified());
            safetyNumber.ifPresentOrElse(number -> verified.put(buddy, number), () -> verified.remove(buddy));
            return new Values(old.query(), verified, old.declined(), old.streets());
        });
    }

    void setDeclined(Address buddy, boolean yes) {
        change(old -> {
            Set<Address> declined = new HashSet<>(old.declined());
            declined.remove(buddy);
            if (yes) {
                declined.add(buddy);
            }
            return new Values(old.query(), old.verified(), declined, old.streets());
        });
    }

    private void change(UnaryOperator<Values> change) {
        file.change(DEFAULTS, change);
    }
}
