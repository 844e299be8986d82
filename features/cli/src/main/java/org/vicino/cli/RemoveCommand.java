package org.vicino.cli;

import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.client.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "remove",
        description =
                "Forget a contact or a mistyped address: stop sharing, stop asking, and take them off your roster.",
        footer = "%nExample:%n  vicino remove jhon")
final class RemoveCommand extends SessionCommand {
    @Parameters(paramLabel = "BUDDY", description = "An address. The domain may be left out if it is yours.")
    private String typed = "";

    @Override
    void run(Session session) {
        List<Address> known = known(session);
        Address contact = buddy(typed, known);
        session.remove(contact);
        out().println(
                        known.contains(contact)
                                ? contact + " is removed."
                                : "You had neither shared with " + contact
                                        + " nor accepted them. They are not on your roster now.");
    }
}
