package org.vicino.cli;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import picocli.CommandLine.Command;

@Command(
        name = "status",
        description = {
            "Show whom you share with and on what terms, and whom you have accepted or blocked.",
            "While 'vicino run' is running, it also shows requests: the strangers who share with you."
        },
        footer = "%nExample:%n  vicino status")
final class StatusCommand extends SessionCommand {
    private static final DateTimeFormatter END = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm");

    @Override
    void run(Session session) {
        print("running", session.isPaused(), session.shares(), session.standings());
        list("Requests. " + RequestNotices.REMEDY, session.requests());
    }

    @Override
    void runAlone() {
        try (Keyring keys = openKeys()) {
            print(
                    "not running, so nothing is sent",
                    keys.isPaused(),
                    keys.sharing().shares(offline()),
                    keys.trust().standings());
        }
    }

    static TextTable table(List<Share> shares) {
        TextTable table = new TextTable("BUDDY", "GROUP", "MODE", "GRANULARITY", "STATE");
        for (Share share : shares) {
            Terms terms = share.terms();
            String state =
                    switch (share.state()) {
                        case ACTIVE -> "sharing";
                        case WAITING_FOR_KEY -> "waiting: no such user has logged in to Vicino yet";
                        case KEY_CHANGED -> "STOPPED: their key has changed; see 'vicino verify'";
                    };
            String until = share.until()
                    .map(end -> ", until " + END.format(end.atZone(ZoneId.systemDefault())))
                    .orElse("");
            String algorithms = terms.cipher().equals(TermsOptions.DEFAULT.cipher())
                            && terms.hash().equals(TermsOptions.DEFAULT.hash())
                    ? ""
                    : " (" + terms.cipher() + ", " + terms.hash() + ")";
            table.add(
                    share.buddy(),
                    share.group(),
                    Converters.word(terms.mode())
                            + terms.reach()
                                    .map(reach -> " " + reach.metres() + " m, " + reach.tests()
                                            + (reach.tests() == 1 ? " test" : " tests"))
                                    .orElse("")
                            + algorithms,
                    terms.granularity().replaceAll("(#\\p{XDigit}{8})\\p{XDigit}{56}$", "$1"),
                    state + until);
        }
        return table;
    }

    private void print(String client, boolean paused, List<Share> shares, Map<Address, Standing> standings) {
        Profile profile = Profile.load(home());
        out().println(profile.address() + ": " + client + (paused ? "; paused" : "")
                + (profile.weakAllowed() ? "; weak algorithms are on." : "."));
        if (shares.isEmpty()) {
            out().println("You share with nobody.");
        } else {
            table(shares).print(out());
        }
        List<Address> accepted = new ArrayList<>(having(Standing.ACCEPTED, standings));
        shares.forEach(share -> accepted.remove(share.buddy()));
        list("Accepted, but you do not share with them:", accepted);
        list("Blocked:", having(Standing.BLOCKED, standings));
    }

    private static List<Address> having(Standing wanted, Map<Address, Standing> standings) {
        return standings.keySet().stream()
                .filter(address -> standings.get(address) == wanted)
                .sorted()
                .toList();
    }

    private void list(String heading, List<Address> addresses) {
        if (!addresses.isEmpty()) {
            out().printf("%n%s%n", heading);
            addresses.forEach(address -> out().println("  " + address));
        }
    }
}
