package org.vicino.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/** Gets passwords without their ever being arguments: from the environment, the terminal or standard input. */
final class Secrets {
    private static final String PASSWORD = "VICINO_PASSWORD";
    private static final String PASSPHRASE = "VICINO_PASSPHRASE";
    private static final String NEW_PASSPHRASE = "VICINO_NEW_PASSPHRASE";
    private static final String COMPONENT_SECRET = "VICINO_COMPONENT_SECRET";
    private static final String DATABASE_PASSWORD = "VICINO_DATABASE_PASSWORD";

    /** The variables that other programs must not inherit. */
    static final Set<String> VARIABLES =
            Set.of(PASSWORD, PASSPHRASE, NEW_PASSPHRASE, COMPONENT_SECRET, DATABASE_PASSWORD);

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

    static Secret componentSecret(String address) {
        return read(COMPONENT_SECRET, "Secret of the component " + address, false);
    }

    /** A database may need no password, so there is a prompt only on request. */
    static Optional<Secret> databasePassword(boolean ask) {
        return ask || !System.getenv().getOrDefault(DATABASE_PASSWORD, "").isEmpty()
                ? Optional.of(read(DATABASE_PASSWORD, "Password of the database", false))
                : Optional.empty();
    }

    /** The first line of a file. */
    static Secret inFile(Path file) {
        try (BufferedReader lines = Files.newBufferedReader(file, UTF_8)) {
            String line = Objects.toString(lines.readLine(), "").replaceFirst("^\uFEFF", "");
            if (line.isEmpty()) {
                throw VicinoException.invalid("The first line of " + file + " is empty, and should be the secret.");
            }
            return Secret.utf8(line);
        } catch (CharacterCodingException e) {
            throw VicinoException.invalid(file + " is not text in UTF-8.");
        } catch (IOException e) {
            throw VicinoException.storage("read " + file, e);
        }
    }

    private static Secret read(String variable, String prompt, boolean twice) {
        String text = System.getenv(variable);
        if (text == null || text.isEmpty()) {
            Console console = Terminal.console().orElse(null);
            text = console == null ? line() : ask(console, prompt);
            if (console != null && twice && !text.equals(ask(console, "Once more"))) {
                throw VicinoException.invalid("The two passphrases differ.");
            }
        }
        if (variable.equals(PASSWORD) || twice) {
            // A passphrase that is in use must go on opening its file, however it was read.
            Terminal.checkReadable(text, prompt + ": it");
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
