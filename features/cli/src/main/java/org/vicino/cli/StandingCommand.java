package org.vicino.cli;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Accepts, blocks or unblocks. The decision stands even if the server cannot be reached. */
abstract class StandingCommand extends SessionCommand {
    @Parameters(
            paramLabel = "BUDDY",
            arity = "1..*",
            description = "An address. The domain may be left out if it is yours.")
    private List<String> typed = new ArrayList<>();

    private final Standing standing;
    private final String result;

    StandingCommand(Standing standing, String result) {
        this.standing = standing;
        this.result = result;
    }

    @Override
    void run(Session session) {
        List<VicinoException> failures = new ArrayList<>();
        for (Address buddy : checkedBuddies(session.standings(), known(session))) {
            try {
                session.setStanding(buddy, standing);
            } catch (VicinoException e) {
                failures.add(e);
            }
            if (session.standings().getOrDefault(buddy, Standing.STRANGER) == standing) {
                report(buddy);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }

    /** The key file comes first, so that the decision needs neither the server nor the password. */
    @Override
    void runAlone() {
        List<Address> buddies;
        try (Keyring keys = openKeys()) {
            buddies = checkedBuddies(
                    keys.trust().standings(), keys.trust().standings().keySet());
            for (Address buddy : buddies) {
                keys.trust().setStanding(buddy, standing, offline());
                report(buddy);
            }
        }
        try (Session session = connect(Options.defaults().withManualSchedule())) {
            // Any one change delivers all that is saved.
            session.setStanding(buddies.get(0), standing);
        } catch (VicinoException e) {
            note("That is saved here. The server has not been told yet; 'vicino run' will do that.");
            throw e;
        }
    }

    /** One wrong address changes nothing for the others. */
    private List<Address> checkedBuddies(Map<Address, Standing> present, Collection<Address> known) {
        Address user = Profile.load(home()).address();
        List<Address> buddies =
                typed.stream().map(text -> buddy(text, known)).distinct().toList();
        for (Address buddy : buddies) {
            if (buddy.equals(user)) {
                throw VicinoException.invalid(buddy + " is your own address.");
            }
            if (standing == Standing.STRANGER && present.get(buddy) != Standing.BLOCKED) {
                throw VicinoException.invalid(buddy + " is not blocked. 'vicino status' lists those who are.");
            }
        }
        return buddies;
    }

    private void report(Address buddy) {
        out().println(buddy + " " + result);
    }

    @Command(
            name = "accept",
            description = "Get answers and alerts about someone who shares with you. This shares nothing with them.",
            footer = "%nExample:%n  vicino accept bob@example.org carol")
    static final class Accept extends StandingCommand {
        Accept() {
            super(Standing.ACCEPTED, "is accepted.");
        }
    }

    @Command(
            name = "block",
            description = "End sharing with someone in both directions, and ignore their requests and messages.",
            footer = "%nExample:%n  vicino block mallory@example.org")
    static final class Block extends StandingCommand {
        Block() {
            super(Standing.BLOCKED, "is blocked. Nothing is shared between you.");
        }
    }

    @Command(
            name = "unblock",
            description = "Lift a block. They are a stranger again, and no sharing of yours comes back.",
            footer = "%nExample:%n  vicino unblock bob@example.org")
    static final class Unblock extends StandingCommand {
        Unblock() {
            super(Standing.STRANGER, "is no longer blocked.");
        }
    }
}
