package org.vicino.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;
import org.vicino.app.App;
import org.vicino.app.User;
import org.vicino.app.account.Destination;
import org.vicino.app.account.SavedAccount;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "login",
        description = {
            "Sign in to your XMPP account, and make your keys.",
            "What you do not give is kept from last time; the value none drops it.",
            "The password comes from VICINO_PASSWORD, the terminal or standard input."
        },
        footer =
                "%nExamples:%n  vicino login alice@example.org%n  vicino login alice 'xmpp:example.org?vicino;host=...'"
                        + "%n  vicino login    (after a change of password)")
final class LoginCommand extends Subcommand {
    @Parameters(
            paramLabel = "NAME@DOMAIN [LINK]",
            arity = "0..2",
            hideParamSyntax = true,
            description =
                    "Your account, and the operator's link or an invitation, which tells how to reach the server.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--server", paramLabel = "HOST[:PORT]", description = "The server, if DNS does not name it.")
    private Optional<String> server = Optional.empty();

    @Option(names = "--pin", paramLabel = "SHA256", description = "Accept only the certificate with this fingerprint.")
    private Optional<String> pin = Optional.empty();

    @Option(names = "--service", paramLabel = "DOMAIN", description = "The Vicino service, if it is on another domain.")
    private Optional<String> service = Optional.empty();

    @Option(names = "--ask-password", description = "Do not save the password: ask for it each time.")
    private boolean askPassword;

    @Option(names = "--allow-weak", description = "Turn on RC4 and MD5, which are weak, to reproduce the paper.")
    private boolean allowWeak;

    @Option(
            names = "--replace-keys",
            description = "Replace keys that were lost. Every buddy has to accept the new ones.")
    private boolean replaceKeys;

    @Mixin
    private final Asking asking = new Asking();

    @Override
    protected void run() {
        Destination destination = new Destination(
                word(false), word(true).map(Invitation::parse), server, pin, service, Optional.of(allowWeak));
        try (App app = briefApp()) {
            SavedAccount account = app.resolve(destination, asking.consent(false, this::note));
            Secret password = Secrets.password(account.address());
            User user = app.signIn(account, new App.Credentials(password, !askPassword, passphrase(app), replaceKeys));
            out().println("Logged in as " + user.session().user() + ". Your keys are in " + home().folder() + ".");
            out().println("Next: 'vicino at LAT,LON', then 'vicino invite' or 'vicino share BUDDY', and 'vicino run'.");
        }
    }

    private Optional<String> word(boolean link) {
        List<String> found =
                words.stream().filter(word -> Invitation.isLink(word) == link).toList();
        if (found.size() > 1) {
            throw VicinoException.invalid("Give one account, and at most one link.");
        }
        return found.stream().findFirst();
    }
}
