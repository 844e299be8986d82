package org.vicino.benchmarks;

import org.vicino.api.VicinoException;
import org.vicino.cli.Subcommand;
import picocli.CommandLine.Command;

@Command(name = "bench", hidden = true)
public final class BenchCommand extends Subcommand {
    @Override
    protected void run() {
        throw VicinoException.invalid("This command is not built yet.");
    }
}
