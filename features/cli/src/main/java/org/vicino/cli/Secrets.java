package org.vicino.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/** Gets passwords without their ever being arguments: from the environment, the terminal or standard input. */
final class Secrets {
    private static final String PASSWORD = "VICINO_PASSWORD";
    private static final String PASSPHRASE = "VICINO_PASSPHRASE";
    private static final String NEW_PASSPHRASE = "VICINO_NEW_PASSPHRASE";

    /** The variables that other programs must not inherit. */
    static final Set<String> VARIABLES = Set.of(PASSWORD, PASSPHRASE, NEW_PASSPHRASE);

    private Secrets() {}

    static Secret password(Address address) {
        return read(PASSWORD, "Password for " + address, false);
    }

    static Secret passphrase() {
        return read(PASSPHRASE, "Passphrase of the key file", false);
    }

    static Secret newPassphrase() {
        return read(NEW_PASSPHRASE, "New passphrase", true);
    }

    private static Secret read(String variable, String prompt, boolean twice) {
        String text = System.getenv(variable);
        if (text == null || text.isEmpty()) {
            Console console = System.console();
            text = console == null ? line() : ask(console, prompt);
            if (console != null && twice && !text.equals(ask(console, "Once more"))) {
                throw VicinoException.invalid("The two passphrases differ.");
            }
        }
        if (text.isEmpty()) {
            throw VicinoException.invalid(
                    prompt + ": none was given. Type it when asked, pipe it in, or set " + variable + ".");
        }
        return Secret.utf8(text);
    }

    private static String ask(Console console, String prompt) {
        char[] typed = console.readPassword("%s: ", prompt);
        return typed == null ? "" : new String(typed);
    }

    /** Takes no more than the line, since what follows may be another secret or an NMEA feed. */
    private static String line() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int next = System.in.read(); next >= 0 && next != '\n'; next = System.in.read()) {
                line.write(next);
            }
        } catch (IOException e) {
            throw VicinoException.storage("read standard input", e);
        }
        return line.toString(UTF_8).replaceAll("^\uFEFF|\r$", "");
    }
}
