package org.vicino.cli;

import java.util.ArrayList;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = {
            "Show or check the safety number of you and a buddy.",
            "If you both see the same, the server has not swapped your keys. Giving the number accepts a changed key."
        },
        footer = "%nExamples:%n  vicino verify bob%n  vicino verify bob 01234 56789 ...")
final class VerifyCommand extends SessionCommand {
    @Parameters(
            index = "0",
            paramLabel = "BUDDY",
            description = "An address. The domain may be left out if it is yours.")
    private String typed = "";

    @Parameters(index = "1..*", paramLabel = "DIGITS", description = "The sixty digits that the buddy read out.")
    private List<String> digits = new ArrayList<>();

    @Override
    void run(Session session) {
        Address buddy = buddy(typed, known(session));
        if (digits.isEmpty()) {
            out().println(session.safetyNumber(buddy));
            note("Compare this with " + buddy + " in person or on a call, not through this server.");
        } else {
            session.verify(buddy, String.join(" ", digits));
            out().println("The safety number matches: you hold the keys of " + buddy + ".");
        }
    }
}
