package org.vicino.cli;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.app.App;
import org.vicino.app.Event;
import org.vicino.app.Setup;
import org.vicino.app.account.AccountFile;
import org.vicino.app.account.SavedAccount;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command can reach: the terminal, the home, and the services in Felix. */
public abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable VicinoCommand root;

    @Spec
    private @Nullable CommandSpec spec;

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

    final App app(Setup setup) {
        return new App(
                home().folder(),
                service(Vicino.class),
                service(Keyrings.class),
                new AccountFile(home().folder()),
                setup);
    }

    /** For one command, which prints any problem as a note. */
    final App briefApp() {
        App app = app(Setup.brief());
        app.listen(event -> {
            if (event instanceof Event.Failed failed) {
                note(failed.problem().getMessage());
            }
        });
        return app;
    }

    final SavedAccount account(App app) {
        return app.savedAccount()
                .orElseThrow(() -> VicinoException.invalid("You are not logged in (" + home().folder()
                        + " has no account). Run 'vicino login NAME@DOMAIN' first."));
    }

    /** The saved account, with a password that is asked for if it has none. */
    final SavedAccount withPassword(SavedAccount account) {
        return account.with(
                account.address(), account.password().or(() -> Optional.of(Secrets.password(account.address()))));
    }

    static Optional<Secret> passphrase(App app) {
        return app.needsPassphrase() ? Optional.of(Secrets.passphrase()) : Optional.empty();
    }
}
