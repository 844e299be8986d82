package org.vicino.cli;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.Offer;
import org.vicino.api.Suggestion;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;

@Command(
        name = "catalogue",
        description = {
            "List the granularities that your server's operator suggests. This changes nothing.",
            "Accepting one that has a map fetches the map, which tells the server of your interest in it."
        },
        footer = "%nExamples:%n  vicino catalogue%n  vicino share bob --granularity 'catalogue:Districts of Milan'")
final class CatalogueCommand extends SessionCommand {
    private static final String SCHEME = "catalogue:";

    @Override
    void run(Session session) {
        List<Suggestion> entries = session.catalogue();
        if (entries.isEmpty()) {
            out().println("The server suggests no granularities.");
            return;
        }
        TextTable table = new TextTable("LABEL", "GRANULARITY", "SMALLEST GRANULE");
        for (Suggestion entry : entries) {
            table.add(entry.label(), entry.spec().replaceAll("(#\\p{XDigit}{8})\\p{XDigit}{56}$", "$1"), area(entry));
        }
        table.print(out());
        out().println("To accept one: vicino share BUDDY --granularity catalogue:LABEL");
    }

    /** The label in a typed granularity of the form {@code catalogue:LABEL}. */
    static Optional<String> label(String typed) {
        return typed.startsWith(SCHEME) ? Optional.of(typed.substring(SCHEME.length())) : Optional.empty();
    }

    /** Gives the offer the granularity with that label, telling the user what it is worth. */
    static Offer accept(Session session, String typed, Offer offer, Consumer<String> notes) {
        String label = Normalizer.normalize(typed.strip(), Normalizer.Form.NFC);
        Suggestion entry = session.catalogue().stream()
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow(() ->
                        VicinoException.invalid("The catalogue has no entry '" + label + "'. See 'vicino catalogue'."));
        Offer accepted = session.accept(entry, offer);
        notes.accept("The smallest granule of '" + label + "' has " + area(entry)
                + ". Your privacy is only as good as that.");
        return accepted;
    }

    private static String area(Suggestion entry) {
        long area = entry.smallestAreaM2();
        return (entry.mapHash().isPresent() ? "" : "about ")
                + (area < 1_000_000 ? area + " m²" : String.format(Locale.ROOT, "%.1f km²", area / 1e6));
    }
}
