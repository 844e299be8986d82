package org.vicino.load;

import org.vicino.api.VicinoException;
import org.vicino.cli.Subcommand;
import picocli.CommandLine.Command;

@Command(name = "load", hidden = true)
public final class LoadCommand extends Subcommand {
    @Override
    protected void run() {
        throw VicinoException.invalid("This command is not built yet.");
    }
}
