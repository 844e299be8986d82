package org.vicino.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Fix;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.keys.Moment;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command can reach: the terminal, the home, and the services in Felix. */
public abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable VicinoCommand root;

    @Spec
    private @Nullable CommandSpec spec;

    private Optional<Secret> passphrase = Optional.empty();

    /** Does the command's work, or throws a {@link VicinoException} that names the cause. */
    protected abstract void run() throws InterruptedException;

    @Override
    public Integer call() throws InterruptedException {
        run();
        return 0;
    }

    protected final PrintWriter out() {
        return spec().commandLine().getOut();
    }

    protected final PrintWriter err() {
        return spec().commandLine().getErr();
    }

    /** Tells the user something that is not the command's result. */
    protected final void note(String text) {
        err().println("vicino: " + text);
    }

    protected final <T> T service(Class<T> type) {
        return root().host().felix(home()).require(type);
    }

    final Home home() {
        return root().home();
    }

    final VicinoCommand root() {
        return Objects.requireNonNull(root);
    }

    final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }

    /**
     * Reads a buddy's address, in which the domain may be left out if it is the user's own.
     *
     * @param known as for {@link Address#typed}
     */
    final Address buddy(String typed, Collection<Address> known) {
        return Address.typed(
                typed, typed.contains("@") ? "" : Profile.load(home()).address().domain(), known);
    }

    /** Everyone whose address the session has stored or listed. */
    static List<Address> known(Session session) {
        return Stream.of(
                        session.shares().stream().map(Share::buddy),
                        session.standings().keySet().stream(),
                        session.requests().stream())
                .flatMap(some -> some)
                .toList();
    }

    /** Asks at most once in a command. */
    private Optional<Secret> passphrase() {
        if (passphrase.isEmpty() && service(Keyrings.class).isProtected(home().folder())) {
            passphrase = Optional.of(Secrets.passphrase());
        }
        return passphrase;
    }

    /** Opens the key file without the server. */
    final Keyring openKeys() {
        Address owner = Profile.load(home()).address();
        return service(Keyrings.class).open(home().folder(), owner, passphrase());
    }

    final Session connect(Options options) {
        Profile profile = Profile.load(home());
        Secret password = profile.password().orElseGet(() -> Secrets.password(profile.address()));
        // Read before the login, from which the server could time the reading.
        Optional<Fix> typed = typedPosition(options);
        Session session = connect(profile, password, options);
        try {
            typed.ifPresent(session::moveTo);
        } catch (VicinoException e) {
            note(e.getMessage());
        }
        return session;
    }

    private Optional<Fix> typedPosition(Options options) {
        try {
            return TypedPosition.load(home(), options);
        } catch (VicinoException e) {
            note(e.getMessage());
            return Optional.empty();
        }
    }

    final Session connect(Profile profile, Secret password, Options options) {
        Account account = profile.account(home(), password);
        Session session = service(Vicino.class)
                .connect(
                        passphrase().map(account::withPassphrase).orElse(account),
                        profile.weakAllowed() ? options.withWeakAlgorithms() : options);
        report(session);
        return session;
    }

    /** Has what the session tells printed. */
    void report(Session session) {
        session.onProblem(problem -> note(problem.getMessage()));
    }

    /** The present for a change that is made without the server, whose generations are never used to seal. */
    static Moment offline() {
        Instant now = Instant.now();
        return new Moment(now, Interval.containing(now, Interval.SHORTEST));
    }
}
