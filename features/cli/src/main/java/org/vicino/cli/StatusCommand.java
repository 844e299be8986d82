package org.vicino.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.app.User;
import org.vicino.app.account.AccountFile;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.dialogue.Words;
import org.vicino.app.files.RecordJson;
import org.vicino.app.sharing.Sharing;
import org.vicino.app.status.Contact;
import org.vicino.app.status.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = {
            "Show what your buddies can learn now, on what terms, and whom you have accepted or blocked.",
            "While 'vicino run' is running, it also shows requests: the strangers who share with you."
        },
        footer = "%nExample:%n  vicino status")
final class StatusCommand extends SessionCommand {
    /** It names nobody: a stranger chooses their address, and this may be pasted into a shell. */
    static final String ANSWER_REQUESTS = "Answer with 'vicino accept', 'share', 'decline' or 'block'.";

    @Option(names = "--json", description = "Print one JSON object, with the link of a running client's page.")
    private boolean json;

    StatusCommand() {
        super(Needs.KEYS);
    }

    @Override
    void run(User user) {
        Status status = user.status();
        if (json) {
            JsonObject all =
                    JsonParser.parseString(RecordJson.writeForScripts(status)).getAsJsonObject();
            all.addProperty("running", root().running().isPresent());
            root().running().flatMap(VicinoCommand.Running::page).ifPresent(link -> all.addProperty("page", "" + link));
            out().println(all);
            return;
        }
        boolean weak = new AccountFile(home().folder())
                .read()
                .filter(SavedAccount::weakAllowed)
                .isPresent();
        out().println(status.user() + ": " + (root().running().isPresent() ? "running" : "not running")
                + (status.paused() ? "; paused" : "") + (weak ? "; weak algorithms are on." : "."));
        out().println(status.summary().title() + ". " + status.summary().detail() + ".");
        offerUpdate(user);
        if (status.groups().isEmpty()) {
            out().println("You share with nobody.");
        } else {
            printShares(user, share -> true, out());
        }
        if (!status.zones().isEmpty()) {
            out().printf("%nPrivate zones:%n");
            printZones(status, out());
        }
        list(
                "Accepted, but you do not share with them:",
                status,
                each -> each.accepted() && each.share().isEmpty());
        list("Verified:", status, Contact::verified);
        list("Declined:", status.declined().stream());
        list("Blocked:", status.blocked().stream());
        list("Requests. " + ANSWER_REQUESTS, status, Contact::request);
    }

    /** A table of these shares, and what their groups can learn. */
    static void printShares(User user, Predicate<Share> wanted, PrintWriter out) {
        Status status = user.status();
        List<Share> shares = user.session().shares().stream().filter(wanted).toList();
        TextTable table = new TextTable("BUDDY", "GROUP", "MODE", "GRANULARITY", "STATE");
        shares.forEach(share -> status.buddies().stream()
                .filter(contact -> contact.address().equals(share.buddy()))
                .forEach(contact -> table.add(
                        share.buddy(),
                        share.group(),
                        mode(share.terms()),
                        CatalogueCommand.shortly(share.terms().granularity()),
                        state(contact, share))));
        table.print(out);
        status.groups().stream()
                .filter(group -> shares.stream().anyMatch(share -> share.group().equals(group.name())))
                .forEach(group -> out.println("'" + group.name() + "': " + group.text()
                        + group.reach()
                                .map(reach -> " They are told near within " + reach.certainWithin()
                                        + " m of it, and far beyond " + reach.possibleWithin() + " m.")
                                .orElse("")));
    }

    static void printZones(Status status, PrintWriter out) {
        if (status.zones().isEmpty()) {
            out.println("You have no private zones.");
        }
        status.zones().forEach(zone -> {
            List<String> unhidden = status.groups().stream()
                    .filter(group -> group.exposedZones().contains(zone.name()))
                    .map(Status.Group::name)
                    .toList();
            out.println("  " + zone.name() + ": "
                    + (zone.radius() > 0 ? Words.distance(zone.radius()) + " round " : "an area with a corner at ")
                    + TrackCommand.degrees(zone.first())
                    + (unhidden.isEmpty() ? "" : ". It does NOT hide you from: " + Words.names(unhidden)));
        });
    }

    private static String mode(Terms terms) {
        boolean usual =
                terms.cipher().equals(Sharing.USUAL.cipher()) && terms.hash().equals(Sharing.USUAL.hash());
        return RecordJson.word(terms.mode())
                + terms.reach()
                        .map(reach -> " " + reach.metres() + " m, " + reach.tests()
                                + (reach.tests() == 1 ? " test" : " tests"))
                        .orElse("")
                + (usual ? "" : " (" + terms.cipher() + ", " + terms.hash() + ")");
    }

    private static String state(Contact contact, Share share) {
        String word =
                switch (contact.access().state()) {
                    case WAITING_FOR_KEY, UNDELIVERED -> "waiting";
                    case KEY_CHANGED -> "STOPPED";
                    default -> "sharing";
                };
        return word
                + share.until()
                        .map(end -> ", until " + Words.time(end, Instant.now()))
                        .orElse("") + ". "
                + contact.access().text();
    }

    private void list(String heading, Status status, Predicate<Contact> wanted) {
        list(heading, status.buddies().stream().filter(wanted).map(Contact::address));
    }

    private void list(String heading, Stream<?> addresses) {
        List<?> all = addresses.toList();
        if (!all.isEmpty()) {
            out().printf("%n%s%n", heading);
            all.forEach(address -> out().println("  " + address));
        }
    }
}
