package org.vicino.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.vicino.api.VicinoException;
import org.vicino.app.App;
import org.vicino.app.User;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Question;
import org.vicino.app.dialogue.Report;

/** A command on the user's account: inside {@code vicino run} if that is running, or else in a brief session. */
abstract class SessionCommand extends Subcommand {
    private final Needs needs;
    private int exitCode;

    /** What a brief session needs. */
    enum Needs {
        KEYS,
        /** The change is saved first, and stands without the server or the password. */
        SERVER_LATER,
        SERVER
    }

    SessionCommand() {
        this(Needs.SERVER);
    }

    SessionCommand(Needs needs) {
        this.needs = needs;
    }

    abstract void run(User user);

    Needs needs() {
        return needs;
    }

    /** Work that must happen in the user's own process. Returns arguments to add if the command is handed over. */
    List<String> prepare() {
        return List.of();
    }

    /** Runs while no client is running. */
    void runAlone() {
        try (App app = briefApp()) {
            run(open(app));
        }
    }

    final User open(App app) {
        SavedAccount account = account(app);
        try {
            account = needs() == Needs.KEYS ? account : withPassword(account);
        } catch (VicinoException noPassword) {
            if (needs() == Needs.SERVER) {
                throw noPassword;
            }
        }
        return app.resume(account, passphrase(app), needs() == Needs.SERVER);
    }

    final Consent consent(Asking asking) {
        return asking.consent(root().running().isPresent(), this::note);
    }

    /** Prints what has happened, and fails if the server has yet to hear of it. */
    final void print(Report report) {
        report.lines().forEach(out()::println);
        report.undelivered().ifPresent(failure -> {
            note("The server has not been told yet.");
            throw failure;
        });
    }

    final void offerUpdate(User user) {
        if (user.summary().updateHelps()) {
            out().println("'vicino update' makes that hold now. The server can see that you asked for an update.");
        }
    }

    @Override
    protected final void run() {
        if (root().running().isEmpty()) {
            List<String> more = prepare();
            boolean canAsk = spec().findOption("--agreed") != null
                    && Terminal.console().isPresent()
                    && ControlSocket.canAsk(home());
            handOver(more, canAsk ? List.of("--agreed=" + Asking.NOT_YET) : List.of())
                    .ifPresentOrElse(code -> exitCode = code, this::runAlone);
            return;
        }
        try {
            run(root().running().get().user());
        } catch (VicinoException e) {
            out().print(e.detail(Question.class).orElseThrow(() -> e).token());
            exitCode = Asking.QUESTION;
        }
    }

    @Override
    public final Integer call() {
        run();
        return exitCode;
    }

    private OptionalInt handOver(List<String> more, List<String> answer) {
        List<String> arguments =
                new ArrayList<>(spec().root().commandLine().getParseResult().originalArgs());
        int end = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
        arguments.addAll(end, more);
        arguments.addAll(end, answer);
        StringWriter output = new StringWriter();
        OptionalInt code = ControlSocket.call(home(), arguments, new PrintWriter(output), err());
        if (!code.equals(OptionalInt.of(Asking.QUESTION))) {
            out().print(output);
            return code;
        }
        err().flush();
        if (!Asking.goesOn()) {
            throw VicinoException.invalid("Nothing was changed, since you have not agreed.");
        }
        return handOver(more, List.of("--agreed=" + output));
    }
}
