package org.vicino.app.sharing;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Suggestion;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.app.dialogue.Words;

/** Finds the granularity that the user names: that of a group, an entry of the catalogue, a spec or a file. */
public record Regions(Session session, Vicino vicino) {
    private static final String CATALOGUE = "catalogue:";

    /** Whether it takes the server to find it. */
    public static boolean isSuggested(String typed) {
        return typed.startsWith(CATALOGUE);
    }

    /** Passes a granularity on, and tells the user what it is worth if it has a map. */
    public static Granularity noted(Granularity granularity, Consumer<String> notes) {
        granularity
                .smallestAreaM2()
                .ifPresent(area -> notes.accept("The smallest granule of this map has " + Words.area(area)
                        + ". Your privacy is only as good as that."));
        return granularity;
    }

    /**
     * Reads any file or catalogue entry that the text names.
     *
     * @param notes is told of repairs to a map, and of its smallest granule
     */
    public Granularity find(String typed, Consumer<String> notes) {
        if (isSuggested(typed)) {
            return suggested(typed.substring(CATALOGUE.length()), notes);
        }
        Optional<Terms> inUse = session.shares().stream()
                .map(Share::terms)
                .filter(terms -> terms.granularity().equals(typed))
                .findFirst();
        return inUse.map(terms -> session.granularity(Offer.to(List.of(), terms)))
                .orElseGet(() -> noted(vicino.granularity(typed, notes), notes));
    }

    private Granularity suggested(String typed, Consumer<String> notes) {
        String label = Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
        Suggestion entry = session.catalogue().stream()
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow(() -> VicinoException.invalid("The catalogue has no entry '" + label + "'."));
        Granularity granularity =
                session.granularity(session.accept(entry, Offer.to(List.of(), Terms.seek(entry.spec()))));
        notes.accept("The smallest granule of '" + label + "' has "
                + (entry.mapHash().isPresent() ? "" : "about ") + Words.area((double) entry.smallestAreaM2())
                + ". Your privacy is only as good as that.");
        return granularity;
    }
}
