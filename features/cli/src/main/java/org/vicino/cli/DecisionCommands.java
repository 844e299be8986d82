package org.vicino.cli;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.vicino.api.VicinoException;
import org.vicino.app.Decisions;
import org.vicino.app.User;
import org.vicino.app.dialogue.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that pass one of the user's {@link Decisions} on, and print its report. */
final class DecisionCommands {
    static final String BUDDY = "An address. The domain may be left out if it is yours.";

    private DecisionCommands() {}

    abstract static class AboutSharers extends SessionCommand {
        @Parameters(paramLabel = "BUDDY", arity = "1..*", description = BUDDY)
        private List<String> typed = new ArrayList<>();

        private final BiFunction<Decisions, List<String>, Report> decision;

        AboutSharers(BiFunction<Decisions, List<String>, Report> decision) {
            super(Needs.SERVER_LATER);
            this.decision = decision;
        }

        @Override
        void run(User user) {
            print(decision.apply(user.decisions(), typed));
        }
    }

    @Command(
            name = "accept",
            description = "Get answers and alerts about someone who shares with you. This shares nothing with them.",
            footer = "%nExample:%n  vicino accept bob@example.org carol")
    static final class Accept extends AboutSharers {
        Accept() {
            super(Decisions::accept);
        }
    }

    @Command(
            name = "decline",
            description =
                    "Stop showing a stranger's share as a request, and leave them out of answers. They are not told.",
            footer = "%nExample:%n  vicino decline sam@example.org")
    static final class Decline extends AboutSharers {
        Decline() {
            super(Decisions::decline);
        }
    }

    @Command(
            name = "block",
            description = "End sharing with someone in both directions, and ignore their requests and messages.",
            footer = "%nExample:%n  vicino block mallory@example.org")
    static final class Block extends AboutSharers {
        Block() {
            super(Decisions::block);
        }
    }

    @Command(
            name = "unblock",
            description = "Lift a block. They are a stranger again, and no sharing of yours comes back.",
            footer = "%nExample:%n  vicino unblock bob@example.org")
    static final class Unblock extends AboutSharers {
        Unblock() {
            super(Decisions::unblock);
        }
    }

    @Command(
            name = "revoke",
            description = "Stop sharing with buddies, who can open nothing that you send from now on.",
            footer = "%nExamples:%n  vicino revoke bob@example.org carol%n  vicino revoke --group work")
    static final class Revoke extends SessionCommand {
        @Parameters(paramLabel = "BUDDY", description = BUDDY)
        private List<String> typed = new ArrayList<>();

        @Option(names = "--group", paramLabel = "NAME", description = "All members of this group.")
        private Optional<String> group = Optional.empty();

        Revoke() {
            super(Needs.SERVER_LATER);
        }

        @Override
        void run(User user) {
            print(user.decisions().revoke(typed, group));
        }
    }

    @Command(
            name = "remove",
            description =
                    "Forget a contact or a mistyped address: stop sharing, stop asking, and take them off your roster.",
            footer = "%nExample:%n  vicino remove jhon")
    static final class Remove extends SessionCommand {
        @Parameters(paramLabel = "BUDDY", description = BUDDY)
        private String typed = "";

        @Override
        void run(User user) {
            print(user.decisions().remove(typed));
        }
    }

    @Command(
            name = "verify",
            description = {
                "Show or check the safety number of you and a buddy.",
                "If you both see the same, the server has not swapped your keys. Giving the number accepts a changed key."
            },
            footer = "%nExamples:%n  vicino verify bob%n  vicino verify bob 01234 56789 ...")
    static final class Verify extends SessionCommand {
        @Parameters(index = "0", paramLabel = "BUDDY", description = BUDDY)
        private String typed = "";

        @Parameters(index = "1..*", paramLabel = "DIGITS", description = "The sixty digits that the buddy read out.")
        private List<String> digits = new ArrayList<>();

        @Override
        void run(User user) {
            if (digits.isEmpty()) {
                out().println(user.session().safetyNumber(user.decisions().address(typed)));
                note("Compare this with them in person or on a call, not through this server.");
            } else {
                print(user.decisions().verify(typed, String.join(" ", digits)));
            }
        }
    }

    @Command(
            name = "pause",
            description = "Appear as unknown to all buddies, from your next update on. The server sees no difference.",
            footer = "%nExamples:%n  vicino pause%n  vicino pause --for 2h")
    static final class Pause extends SessionCommand {
        @Option(names = "--for", paramLabel = "TIME", description = "Resume by itself after this long, such as 90m.")
        private Optional<Duration> duration = Optional.empty();

        @Mixin
        private final Asking asking = new Asking();

        Pause() {
            super(Needs.KEYS);
        }

        @Override
        void run(User user) {
            print(user.decisions().pause(duration.map(Instant.now()::plus), consent(asking)));
            offerUpdate(user);
        }
    }

    @Command(name = "resume", description = "End a pause.", footer = "%nExample:%n  vicino resume")
    static final class Resume extends SessionCommand {
        Resume() {
            super(Needs.KEYS);
        }

        @Override
        void run(User user) {
            print(user.decisions().resume());
            offerUpdate(user);
        }
    }

    @Command(
            name = "update",
            description = {
                "Send an update now, so that a pause or a new position holds within seconds.",
                "The server can see that you asked for one, and when. It learns nothing of what is in it."
            },
            footer = "%nExample:%n  vicino pause && vicino update")
    static final class Update extends SessionCommand {
        @Override
        void run(User user) {
            print(user.decisions().updateNow());
        }

        @Override
        void runAlone() {
            throw VicinoException.invalid(
                    "Only 'vicino run' sends updates, and it is not running. It starts with one.");
        }
    }

    @Command(
            name = "rotate",
            description = "Give every group a new key now. This also happens each week, and at each change.",
            footer = "%nExample:%n  vicino rotate")
    static final class Rotate extends SessionCommand {
        @Override
        void run(User user) {
            user.session().rotate();
            out().println("Every group has a new key.");
        }
    }
}
