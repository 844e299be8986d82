package org.vicino.cli;

import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import picocli.CommandLine.Command;

/** Pauses or resumes. Neither needs the server, which sees no difference. */
abstract class PauseCommand extends SessionCommand {
    private final boolean paused;

    PauseCommand(boolean paused) {
        this.paused = paused;
    }

    @Override
    void run(Session session) {
        session.setPaused(paused);
        report();
    }

    @Override
    void runAlone() {
        try (Keyring keys = openKeys()) {
            keys.setPaused(paused);
        }
        report();
    }

    private void report() {
        out().println(paused ? "Paused: from your next update on, buddies see you as unknown." : "Resumed.");
    }

    @Command(name = "pause", description = "Appear as unknown to all buddies.", footer = "%nExample:%n  vicino pause")
    static final class Pause extends PauseCommand {
        Pause() {
            super(true);
        }
    }

    @Command(name = "resume", description = "End a pause.", footer = "%nExample:%n  vicino resume")
    static final class Resume extends PauseCommand {
        Resume() {
            super(false);
        }
    }
}
