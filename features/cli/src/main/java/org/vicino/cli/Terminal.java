package org.vicino.cli;

import java.io.Console;
import java.util.Optional;
import org.vicino.api.VicinoException;

/** Finds out whether a person is at the other end. */
public final class Terminal {
    private Terminal() {}

    /** The console, unless input or output is redirected. */
    public static Optional<Console> console() {
        return Optional.ofNullable(System.console()).filter(Terminal::isTerminal);
    }

    /** Java puts U+FFFD for bytes that are not in the locale's character set. */
    static void checkReadable(String text, String what) {
        if (text.indexOf(0xFFFD) >= 0) {
            throw VicinoException.invalid(
                    what
                            + " has characters that cannot be read in this locale. Set LC_ALL=C.UTF-8, and have the terminal send UTF-8.");
        }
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
