package org.vicino.cli;

import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "login",
        description = {
            "Sign in to your XMPP account, and make your keys.",
            "The password comes from VICINO_PASSWORD, the terminal or standard input."
        },
        footer = "%nExample:%n  vicino login alice@example.org")
final class LoginCommand extends Subcommand {
    @Parameters(paramLabel = "NAME@DOMAIN", description = "Your account.")
    private String address = "";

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

    @Override
    protected void run() {
        Address user = Address.of(address);
        Secret password = Secrets.password(user);
        Options options = Options.defaults().withManualSchedule();
        try (Session session =
                connect(profile(user, password), password, replaceKeys ? options.withKeysReplaced() : options)) {
            profile(session.user(), password).save(home());
            out().println("Logged in as " + session.user() + ". Your keys are in " + home().folder() + ".");
            out().println("Next: 'vicino share BUDDY', 'vicino at LAT,LON' and 'vicino run'.");
        }
    }

    private Profile profile(Address user, Secret password) {
        return new Profile(
                user, askPassword ? Optional.empty() : Optional.of(password), server, pin, service, allowWeak);
    }
}
