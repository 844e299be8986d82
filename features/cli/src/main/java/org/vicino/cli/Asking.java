package org.vicino.cli;

import java.util.Optional;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.app.dialogue.Consent;
import picocli.CommandLine.Option;

/** How a command warns, and gets the user's agreement. A running client has the command's own process ask. */
final class Asking {
    /** The exit code by which a running client says so. Its output is the question's token. */
    static final int QUESTION = 99;

    static final String NOT_YET = "-";

    @Option(
            names = "--yes",
            description = "Agree to what is warned of. Without a terminal, this is needed only to drop a zone, or to"
                    + " let a link change your pin or service.")
    private boolean yes;

    /** The calling process has a terminal. It gives the token of a question that the user has agreed to, or {@link #NOT_YET}. */
    @Option(names = "--agreed", hidden = true)
    private Optional<String> agreed = Optional.empty();

    /** @param handedOver whether the command runs inside a running client */
    Consent consent(boolean handedOver, Consumer<String> note) {
        Optional<String> token = agreed.filter(given -> !given.equals(NOT_YET));
        return token.isPresent()
                ? Consent.to(token)
                : question -> {
                    question.warnings().forEach(warning -> note.accept(warning.text()));
                    if (!yes
                            && (handedOver
                                    ? agreed.isPresent()
                                    : Terminal.console().isPresent())) {
                        return !handedOver && goesOn();
                    } else if (!yes && question.needsAnswer()) {
                        throw VicinoException.invalid("Nothing was changed. If you want that, give the command --yes.");
                    }
                    return true;
                };
    }

    static boolean goesOn() {
        return Terminal.console()
                .map(console -> console.readLine("Go on? [y/N] "))
                .filter(answer -> answer.strip().matches("(?i)y(es)?"))
                .isPresent();
    }
}
