package org.vicino.web.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Offer;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Granularity;
import org.vicino.web.internal.data.Form;

/** Finds the granularity that the user chose: that of a group, an entry of the catalogue, a spec or a file. */
final class Granularities {
    private static final String CATALOGUE = "catalogue:";

    private final Session session;
    private final MapFiles files;
    private final PrivateZones zones;

    /** What was previewed last. It is what gets shared, even if its file or the catalogue has changed since. */
    private volatile Optional<Granularity> previewed = Optional.empty();

    Granularities(Session session, MapFiles files, PrivateZones zones) {
        this.session = session;
        this.files = files;
        this.zones = zones;
    }

    /** Takes a {@code granularity}, or a {@code file} in Base64 with its {@code name}, and the scheme to read it {@code as}. */
    Granularity preview(Form form, Consumer<String> notes) {
        Granularity granularity = form.optional("as").isPresent()
                ? picked(form, notes)
                : zones.into(known(form.text("granularity")).orElseGet(() -> load(form.text("granularity"), notes)));
        previewed = Optional.of(granularity);
        List<String> hiding = zones.groupsWithOthers(session.shares());
        if (!hiding.isEmpty() && !granularity.spec().startsWith("zones:")) {
            notes.accept("This has none of the private zones that “" + String.join("”, “", hiding)
                    + "” has. Under Sharing you can draw them again.");
        }
        return granularity;
    }

    /** What a group is to have, which includes the user's private zones. */
    Granularity chosen(String typed) {
        return zones.into(find(typed));
    }

    private Granularity picked(Form form, Consumer<String> notes) {
        if (!form.text("as").matches("geojson|zones:[0-9.]+")) {
            throw VicinoException.invalid("A file holds either regions or private zones.");
        }
        return files.load(form.text("as"), form.text("name"), form.file("file"), notes);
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
            return files.vicino().granularity(typed, notes);
        }
        String label = typed.substring(CATALOGUE.length());
        return session.catalogue().stream()
                .filter(entry -> entry.label().equals(label))
                .findFirst()
                .map(entry -> session.granularity(session.accept(entry, Offer.to(List.of(), Terms.seek(entry.spec())))))
                .orElseThrow(() -> VicinoException.invalid("The server's catalogue has no entry '" + label + "'."));
    }
}
