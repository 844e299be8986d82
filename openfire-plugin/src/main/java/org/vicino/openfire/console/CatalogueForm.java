package org.vicino.openfire.console;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Catalogue;

/** Edits the catalogue of suggested granularities. */
final class CatalogueForm {
    record Entry(String label, String spec, String smallest, String question) {}

    private final Visit visit;
    private final Catalogue catalogue;

    CatalogueForm(Visit visit) {
        this.visit = visit;
        this.catalogue = visit.host().require(Catalogue.class);
    }

    List<Entry> entries() {
        return catalogue.entries().stream()
                .map(entry -> new Entry(
                        entry.label(),
                        entry.spec().replaceAll("(#\\p{XDigit}{8})\\p{XDigit}{56}$", "$1"),
                        smallest(entry),
                        visit.text("catalogue.ask", entry.label())))
                .toList();
    }

    List<String> add(Form form) {
        if (form.text("spec").isBlank() == form.file().isEmpty()) {
            throw VicinoException.invalid(visit.text("catalogue.either"));
        }
        List<String> news = new ArrayList<>();
        Suggestion entry = form.file().isEmpty()
                ? catalogue.add(form.text("label"), form.text("spec"))
                : addMap(form.text("label"), form.upload(visit.texts()), news::add);
        visit.audit("added catalogue entry " + entry.label(), "spec = " + entry.spec());
        news.add(0, visit.text("catalogue.added", entry.label(), smallest(entry)));
        return news;
    }

    List<String> remove(String label) {
        catalogue.remove(label);
        visit.audit("removed catalogue entry " + label, "");
        return List.of(visit.text("catalogue.removed", label));
    }

    private Suggestion addMap(String label, Form.Upload upload, Consumer<String> notes) {
        return catalogue.addMap(label, upload.name(), upload.content(), notes);
    }

    private String smallest(Suggestion entry) {
        String area = visit.texts().area(entry.smallestAreaM2());
        return entry.mapHash().isPresent() ? area : visit.text("catalogue.about", area);
    }
}
