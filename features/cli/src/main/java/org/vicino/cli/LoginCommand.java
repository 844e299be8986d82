package org.vicino.cli;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;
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

    @Override
    protected void run() {
        Optional<Invitation> link = word(true).map(Invitation::parse);
        Account typed = typed(link).account(home(), Secret.utf8(""));
        Account account = link.map(known -> known.fillIn(typed)).orElse(typed);
        if (!account.server().equals(typed.server()) || !account.pin().equals(typed.pin())) {
            note("The link names the server "
                    + account.server()
                            .map(InetSocketAddress::getHostString)
                            .orElse(account.address().domain())
                    + ", which will get your password. Go on only if you trust whoever gave you the link.");
        }
        Profile way = Profile.of(account, false, allowWeak);
        Secret password = Secrets.password(account.address());
        Options options = Options.defaults().withManualSchedule();
        try (Session session = connect(way, password, replaceKeys ? options.withKeysReplaced() : options)) {
            Profile.of(way.account(home(), password), !askPassword, allowWeak)
                    .signedInAs(session.user())
                    .save(home());
            out().println("Logged in as " + session.user() + ". Your keys are in " + home().folder() + ".");
            out().println("Next: 'vicino invite' or 'vicino share BUDDY', then 'vicino at LAT,LON' and 'vicino run'.");
        }
    }

    /** What the arguments say, over what was saved for the same account. */
    private Profile typed(Optional<Invitation> link) {
        Optional<Profile> last = last();
        Address user = word(false)
                .map(name -> link.isPresent() && !name.contains("@")
                        ? name + "@" + link.get().domain()
                        : name)
                .map(Address::of)
                .or(() -> last.map(Profile::address))
                .orElseThrow(
                        () -> VicinoException.invalid("Name your account, as in 'vicino login alice@example.org'."));
        Optional<Profile> saved = last.filter(profile ->
                profile.address().equals(Address.typed(user.text(), user.domain(), List.of(profile.address()))));
        return new Profile(
                user,
                Optional.empty(),
                over(server, saved.flatMap(Profile::server)),
                over(pin, saved.flatMap(Profile::pin)),
                over(service, saved.flatMap(Profile::service)),
                allowWeak);
    }

    /** Logging in is how a damaged file is replaced. */
    private Optional<Profile> last() {
        try {
            return Profile.find(home());
        } catch (VicinoException e) {
            note(e.getMessage());
            return Optional.empty();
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

    private static Optional<String> over(Optional<String> given, Optional<String> saved) {
        return given.or(() -> saved).filter(value -> !value.equals("none"));
    }
}
