package org.vicino.web.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;

/** Finds the granularity that the user chose: that of a group, an entry of the catalogue, a spec or a file. */
final class Granularities {
    private static final String CATALOGUE = "catalogue:";

    private final Session session;
    private final Vicino vicino;

    /** What was previewed last. It is what gets shared, even if its file or the catalogue has changed since. */
    private volatile Optional<Granularity> previewed = Optional.empty();

    Granularities(Session session, Vicino vicino) {
        this.session = session;
        this.vicino = vicino;
    }

    Granularity preview(String typed, Consumer<String> notes) {
        Granularity granularity = known(typed).orElseGet(() -> load(typed, notes));
        previewed = Optional.of(granularity);
        return granularity;
    }

    Granularity find(String typed) {
        return known(typed).orElseGet(() -> load(typed, note -> {}));
    }

    private Optional<Granularity> known(String spec) {
        return previewed
                .filter(last -> last.spec().equals(spec))
                .or(() -> session.shares().stream()
                        .map(Share::terms)
                        .filter(terms -> terms.granularity().equals(spec))
                        .findFirst()
                        .map(terms -> session.granularity(Offer.to(List.of(), terms))));
    }

    private Granularity load(String typed, Consumer<String> notes) {
        if (!typed.startsWith(CATALOGUE)) {
            return vicino.granularity(typed, notes);
        }
        String label = typed.substring(CATALOGUE.length());
        return session.catalogue().stream()
                .filter(entry -> entry.label().equals(label))
                .findFirst()
                .map(entry -> session.granularity(session.accept(entry, Offer.to(List.of(), Terms.seek(entry.spec())))))
                .orElseThrow(() -> VicinoException.invalid("The server's catalogue has no entry '" + label + "'."));
    }
}
