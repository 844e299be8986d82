package org.vicino.cli;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;

/** A command on the user's session: the one of {@code vicino run} if that is running, or else a brief one. */
abstract class SessionCommand extends Subcommand {
    private int exitCode;

    abstract void run(Session session);

    /** Work that must happen in the user's own process. Returns arguments to add if the command is handed over. */
    List<String> prepare() {
        return List.of();
    }

    /** Runs while no client is running. */
    void runAlone() {
        try (Session session = connect(Options.defaults().withManualSchedule())) {
            run(session);
        }
    }

    @Override
    protected final void run() {
        if (root().running().isPresent()) {
            run(root().running().get());
            return;
        }
        List<String> arguments =
                new ArrayList<>(spec().root().commandLine().getParseResult().originalArgs());
        int end = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
        arguments.addAll(end, prepare());
        ControlSocket.call(home(), arguments, out(), err()).ifPresentOrElse(code -> exitCode = code, this::runAlone);
    }

    @Override
    public final Integer call() {
        run();
        return exitCode;
    }
}
