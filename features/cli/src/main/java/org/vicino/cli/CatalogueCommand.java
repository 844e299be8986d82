package org.vicino.cli;

import java.util.List;
import org.vicino.api.Suggestion;
import org.vicino.app.User;
import org.vicino.app.dialogue.Words;
import picocli.CommandLine.Command;

@Command(
        name = "catalogue",
        description = {
            "List the granularities that your server's operator suggests. This changes nothing.",
            "Accepting one that has a map fetches the map, which tells the server of your interest in it."
        },
        footer = "%nExamples:%n  vicino catalogue%n  vicino share bob --granularity 'catalogue:Districts of Milan'")
final class CatalogueCommand extends SessionCommand {
    @Override
    void run(User user) {
        List<Suggestion> entries = user.session().catalogue();
        if (entries.isEmpty()) {
            out().println("The server suggests no granularities.");
            return;
        }
        TextTable table = new TextTable("LABEL", "GRANULARITY", "SMALLEST GRANULE");
        for (Suggestion entry : entries) {
            table.add(
                    entry.label(),
                    shortly(entry.spec()),
                    (entry.mapHash().isPresent() ? "" : "about ") + Words.area((double) entry.smallestAreaM2()));
        }
        table.print(out());
        out().println("To accept one: vicino share BUDDY --granularity catalogue:LABEL");
    }

    /** With only the start of a map's hash. */
    static String shortly(String spec) {
        return spec.replaceAll("(#\\p{XDigit}{8})\\p{XDigit}{56}$", "$1");
    }
}
