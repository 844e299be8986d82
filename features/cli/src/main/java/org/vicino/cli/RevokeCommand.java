package org.vicino.cli;

import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "revoke",
        description = "Stop sharing with a buddy, who can open nothing that you send from now on.",
        footer = "%nExample:%n  vicino revoke bob@example.org")
final class RevokeCommand extends SessionCommand {
    @Parameters(paramLabel = "BUDDY", description = "An address. The domain may be left out if it is yours.")
    private String typed = "";

    @Override
    void run(Session session) {
        Address buddy = buddy(typed, known(session));
        boolean shared = includes(session.shares(), buddy);
        session.revoke(buddy);
        report(buddy, shared);
    }

    /** The key file comes first, so that the revocation stands even if the server cannot be reached. */
    @Override
    void runAlone() {
        Address buddy;
        boolean shared;
        try (Keyring keys = openKeys()) {
            List<Share> shares = keys.sharing().shares(offline());
            buddy = buddy(typed, shares.stream().map(Share::buddy).toList());
            shared = includes(shares, buddy);
            keys.sharing().revoke(List.of(buddy), offline());
        }
        try (Session session = connect(Options.defaults().withManualSchedule())) {
            session.revoke(buddy);
        } catch (VicinoException e) {
            if (shared) {
                note(buddy + " is revoked here, and will get no new key. The server has not been told yet.");
            }
            throw e;
        }
        report(buddy, shared);
    }

    private void report(Address buddy, boolean shared) {
        if (!shared) {
            throw VicinoException.invalid("You do not share with " + buddy + ". 'vicino status' lists those you do.");
        }
        out().println("You no longer share with " + buddy + ".");
    }

    private static boolean includes(List<Share> shares, Address buddy) {
        return shares.stream().anyMatch(share -> share.buddy().equals(buddy));
    }
}
