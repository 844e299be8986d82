package org.vicino.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.app.App;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on the key file itself. None needs the server, and none works while a client is running. */
final class KeyFileCommands {
    private KeyFileCommands() {}

    @Command(
            name = "passphrase",
            description = {
                "Protect your key file with a passphrase, or change or remove it.",
                "The new one comes from VICINO_NEW_PASSPHRASE, the terminal or standard input."
            },
            footer = "%nExample:%n  vicino passphrase")
    static final class Passphrase extends Subcommand {
        @Option(names = "--remove", description = "Store the keys without a passphrase.")
        private boolean remove;

        @Override
        protected void run() {
            App app = briefApp();
            try (Keyring keys = app.openKeys(account(app), passphrase(app))) {
                keys.protect(remove ? Optional.empty() : Optional.of(Secrets.newPassphrase()));
            }
            out().println(remove ? "The key file has no passphrase." : "The key file now needs this passphrase.");
            if (!remove && account(app).password().isPresent()) {
                note("Your XMPP password is still saved beside it. 'vicino login --ask-password' removes it.");
            }
        }
    }

    @Command(
            name = "export",
            description = "Move your keys to a file for another machine, under a passphrase. They stop working here.",
            footer = "%nExample:%n  vicino export keys.vicino")
    static final class Export extends Subcommand {
        @Parameters(paramLabel = "FILE", description = "A new file.")
        private Path file = Path.of("");

        @Override
        protected void run() {
            App app = briefApp();
            try (Keyring keys = app.openKeys(account(app), passphrase(app))) {
                keys.moveTo(file, Secrets.newPassphrase());
            }
            out().println("Your keys, buddies and private zones are in " + file
                    + ". On the new machine, run 'vicino import', then 'vicino login'.");
            out().println("They no longer work here. To undo that, import the file here instead.");
        }
    }

    @Command(
            name = "import",
            description = "Take over exported keys, which keep their passphrase. Log in afterwards.",
            footer = "%nExample:%n  vicino import keys.vicino")
    static final class Import extends Subcommand {
        @Parameters(paramLabel = "FILE", description = "What 'vicino export' wrote.")
        private Path file = Path.of("");

        @Override
        protected void run() {
            Address owner = service(Keyrings.class).importFile(file, Secrets::passphrase, home().folder());
            out().println("Imported the keys of " + owner + ". Next: 'vicino login " + owner + "'.");
        }
    }
}
