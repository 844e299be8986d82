package org.vicino.cli;

import java.io.Console;
import java.util.Optional;

/** Finds out whether a person is at the other end. */
public final class Terminal {
    private Terminal() {}

    /** The console, unless input or output is redirected. */
    public static Optional<Console> console() {
        return Optional.ofNullable(System.console()).filter(Terminal::isTerminal);
    }

    /** Java 22 gives a console even for a pipe, and added this method to tell the difference. */
    private static boolean isTerminal(Console console) {
        try {
            return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
