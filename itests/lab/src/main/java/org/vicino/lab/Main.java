package org.vicino.lab;

import java.util.List;
import org.vicino.cli.VicinoCommand;

/** The command line of a checkout: the client's commands, and those that need Openfire. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(VicinoCommand.run(args, List.of(DemoCommand.class, ReplayCommand.class)));
    }
}
