package org.vicino.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.TreeMap;
import org.vicino.api.VicinoException;
import picocli.CommandLine;

/** Turns a failure into one line for the user and a code for scripts. */
final class ExitCodes {
    private ExitCodes() {}

    static Map<String, String> described() {
        return new TreeMap<>(Map.of(
                "0", "Success",
                "1", "An unexpected failure",
                "2", "A wrong argument or input file",
                "3", "The server cannot be reached, or does not run Vicino",
                "4", "A wrong password or passphrase, or an untrusted certificate",
                "5", "Refused by the server, or not supported",
                "6", "Another client is using the account or the home",
                "7", "A file cannot be read or written",
                "8", "A buddy's key is not the expected one"));
    }

    static int usage(CommandLine.ParameterException wrong) {
        PrintWriter err = wrong.getCommandLine().getErr();
        if (wrong instanceof CommandLine.UnmatchedArgumentException unmatched
                && unmatched.getUnmatched().stream().anyMatch(argument -> argument.startsWith("--pass"))) {
            err.println("vicino: A password is never an argument. Type it when asked, or set VICINO_PASSWORD.");
        } else {
            err.println("vicino: " + wrong.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
        }
        err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return 2;
    }

    /** The cause, and the flag or command that mends it. */
    static String explain(VicinoException failure) {
        return failure.getMessage()
                + failure.remedy()
                        .map(remedy -> switch (remedy) {
                            case SERVER ->
                                " If the server has another name or port, give it with 'vicino login --server HOST[:PORT]'.";
                            case PIN -> " 'vicino login --pin FINGERPRINT' does that.";
                            case PASSWORD -> " 'vicino login' takes a new password.";
                            case SERVICE -> " 'vicino login --service DOMAIN' names the service.";
                            case KEYS -> " See 'vicino export' and 'vicino import', or 'vicino login --replace-keys'.";
                        })
                        .orElse("");
    }

    static int report(Exception failure, PrintWriter err) {
        if (!(failure instanceof VicinoException known)) {
            err.println("vicino: Unexpected failure: " + failure);
            return 1;
        }
        err.println("vicino: " + explain(known));
        return switch (known.kind()) {
            case INVALID -> 2;
            case UNREACHABLE, NO_SERVICE -> 3;
            case NOT_AUTHORIZED, UNTRUSTED -> 4;
            case REFUSED, UNSUPPORTED, CLOCK -> 5;
            case IN_USE -> 6;
            case STORAGE -> 7;
            case KEY_CHANGED -> 8;
        };
    }
}
