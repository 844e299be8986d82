package org.vicino.cli;

import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;

@Command(
        name = "forget",
        description = "End all sharing, delete all of your data from the Vicino service, and log out.",
        footer = "%nExample:%n  vicino forget")
final class ForgetCommand extends Subcommand {
    @Override
    protected void run() {
        try (Session session = connect(Options.defaults().withManualSchedule())) {
            session.deleteFromServer();
        }
        Profile.delete(home());
        TypedPosition.delete(home());
        out().println("The service holds nothing of yours any more. Your keys stay in " + home().folder()
                + ", so that buddies know you if you log in again.");
    }
}
