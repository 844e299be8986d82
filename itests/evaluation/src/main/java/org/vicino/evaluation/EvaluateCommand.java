package org.vicino.evaluation;

import org.vicino.api.VicinoException;
import org.vicino.cli.Subcommand;
import picocli.CommandLine.Command;

@Command(name = "evaluate", hidden = true)
public final class EvaluateCommand extends Subcommand {
    @Override
    protected void run() {
        throw VicinoException.invalid("This command is not built yet.");
    }
}
