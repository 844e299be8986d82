package org.vicino.launcher;

import java.util.List;
import org.vicino.benchmarks.BenchCommand;
import org.vicino.cli.VicinoCommand;
import org.vicino.demo.DemoCommand;
import org.vicino.evaluation.EvaluateCommand;
import org.vicino.load.LoadCommand;
import org.vicino.replay.ReplayCommand;

/** The command line of a checkout: the client's commands, and those that need Openfire. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(VicinoCommand.run(
                args,
                List.of(
                        DemoCommand.class,
                        ReplayCommand.class,
                        EvaluateCommand.class,
                        BenchCommand.class,
                        LoadCommand.class)));
    }
}
