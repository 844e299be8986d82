package org.vicino.cli;

import org.vicino.app.App;
import picocli.CommandLine.Command;

@Command(
        name = "forget",
        description = "End all sharing, delete all of your data from the Vicino service, and log out.",
        footer = "%nExample:%n  vicino forget")
final class ForgetCommand extends Subcommand {
    @Override
    protected void run() {
        try (App app = briefApp()) {
            app.resume(withPassword(account(app)), passphrase(app), true);
            app.forget();
        }
        out().println("The service holds nothing of yours any more. Your keys stay in " + home().folder()
                + ", so that buddies know you if you log in again.");
    }
}
