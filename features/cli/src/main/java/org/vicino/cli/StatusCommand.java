package org.vicino.cli;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import picocli.CommandLine.Command;

@Command(
        name = "status",
        description = "Show whom you share with, and on what terms.",
        footer = "%nExample:%n  vicino status")
final class StatusCommand extends SessionCommand {
    private static final DateTimeFormatter END = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm");

    @Override
    void run(Session session) {
        print("running", session.isPaused(), session.shares());
    }

    @Override
    void runAlone() {
        try (Keyring keys = openKeys()) {
            print(
                    "not running, so nothing is sent",
                    keys.isPaused(),
                    keys.sharing().shares(offline()));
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
                    Converters.word(terms.mode()) + algorithms,
                    terms.granularity().replaceAll("(#\\p{XDigit}{8})\\p{XDigit}{56}$", "$1"),
                    state + until);
        }
        return table;
    }

    private void print(String client, boolean paused, List<Share> shares) {
        Profile profile = Profile.load(home());
        out().println(profile.address() + ": " + client + (paused ? "; paused" : "")
                + (profile.weakAllowed() ? "; weak algorithms are on." : "."));
        if (shares.isEmpty()) {
            out().println("You share with nobody.");
        } else {
            table(shares).print(out());
        }
    }
}
