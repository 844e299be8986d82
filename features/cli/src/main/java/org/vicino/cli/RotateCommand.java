package org.vicino.cli;

import org.vicino.api.client.Session;
import picocli.CommandLine.Command;

@Command(
        name = "rotate",
        description = "Give every group a new key now. This also happens each week, and at each change.",
        footer = "%nExample:%n  vicino rotate")
final class RotateCommand extends SessionCommand {
    @Override
    void run(Session session) {
        session.rotate();
        out().println("Every group has a new key.");
    }
}
