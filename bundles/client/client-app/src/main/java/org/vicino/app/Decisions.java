package org.vicino.app;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Session;
import org.vicino.app.chat.Conversations;
import org.vicino.app.choices.ChoiceStore;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Report;
import org.vicino.app.dialogue.Warning;
import org.vicino.app.sharing.Disclosure;
import org.vicino.app.sharing.Sharing;
import org.vicino.app.sharing.Wish;
import org.vicino.app.status.Access;
import org.vicino.app.status.Answers;
import org.vicino.app.status.Exposures;
import org.vicino.app.status.Summary;

/** What the user decides about people. Each takes addresses as she typed them, and reports what has come of it. */
public final class Decisions {
    private final User user;
    private final Session session;
    private final ChoiceStore choices;
    private final Sharing sharing;
    private final Answers answers;
    private final Conversations chat;

    Decisions(User user, ChoiceStore choices, Sharing sharing, Answers answers) {
        this.user = user;
        this.session = user.session();
        this.choices = choices;
        this.sharing = sharing;
        this.answers = answers;
        this.chat = user.chat();
    }

    /** Reads an address or an invitation. The domain may be left out if it is the user's own. */
    public Address address(String typed) {
        if (Invitation.isVicinoLink(typed)) {
            return Invitation.parse(typed)
                    .inviter()
                    .orElseThrow(() -> VicinoException.invalid(
                            "That is the link of a server, for signing in. Ask your buddy for an invitation."))
                    .address();
        }
        List<Address> known = Stream.of(
                        session.standings().keySet().stream(),
                        session.requests().stream(),
                        chat.roster().stream().map(Chat.Contact::address))
                .flatMap(some -> some)
                .toList();
        return Address.typed(typed, session.user().domain(), known);
    }

    /** What the wish would let its first buddy learn, or a newcomer if it names nobody. It changes nothing. */
    public Disclosure preview(Wish wish) {
        boolean ofGroup = wish.buddies().isEmpty()
                && session.shares().stream().anyMatch(share -> wish.group().equals(Optional.of(share.group())));
        return sharing.preview(
                wish.buddies().isEmpty() && !ofGroup ? List.of(Address.of("newcomer@invalid")) : toShareWith(wish),
                wish);
    }

    /** The only way in which a host gives anyone a key. The report has a line for each whom it is about. */
    public Report share(Wish wish, Consent consent) {
        List<Address> buddies = toShareWith(wish);
        List<String> lines = new ArrayList<>();
        Report report = sharing.share(
                buddies,
                wish,
                consent,
                () -> wish.buddies().stream().filter(Invitation::isVicinoLink).forEach(link -> {
                    markVerified(address(link), session.verify(Invitation.parse(link)));
                    lines.add("The keys of " + address(link) + " are those in the invitation.");
                }));
        buddies.forEach(buddy -> choices.change(old -> old.withDeclined(buddy, false)));
        if (report.undelivered().isEmpty()) {
            buddies.forEach(chat::befriend);
        }
        Exposures now = user.exposures(session::whyWaiting);
        session.shares().stream()
                .filter(share -> buddies.isEmpty() ? isIn(wish.group(), share) : buddies.contains(share.buddy()))
                .forEach(share -> lines.add(line(share.buddy(), now.of(share.buddy()))));
        user.reviewRequests();
        return report.saying(lines);
    }

    /** Ends sharing with these buddies, and with all members of the group, in one generation. */
    public Report revoke(List<String> typed, Optional<String> group) {
        List<Share> shares = session.shares();
        List<Address> members = shares.stream()
                .filter(share -> isIn(group, share))
                .map(Share::buddy)
                .toList();
        if (members.isEmpty() && (group.isPresent() || typed.isEmpty())) {
            throw VicinoException.invalid(
                    group.map(name -> "There is no group '" + name + "'.").orElse("Name a buddy or a group."));
        }
        List<Address> buddies = Stream.concat(addresses(typed).stream(), members.stream())
                .distinct()
                .toList();
        List<Address> unshared = new ArrayList<>(buddies);
        shares.forEach(share -> unshared.remove(share.buddy()));
        if (!unshared.isEmpty()) {
            // An earlier revocation may have been saved without the server, which is told now.
            Report.after(() -> session.revoke(unshared));
            throw VicinoException.invalid("You do not share with " + unshared.get(0) + ", so nothing was changed.");
        }
        Report report = Report.after(() -> session.revoke(buddies));
        return report.saying(buddies.stream()
                .map(buddy -> report.undelivered().isEmpty()
                        ? "You no longer share with " + buddy + "."
                        : buddy + " gets no new key, but can use your last update until it lapses.")
                .toList());
    }

    /** Forgets someone. A share of theirs counts as declined, so that they do not come straight back as a request. */
    public Report remove(String typed) {
        Address contact = address(typed);
        boolean known =
                session.standings().containsKey(contact) || session.requests().contains(contact);
        Report report = Report.after(() -> session.remove(contact));
        answers.forget(contact);
        choices.change(old -> old.withVerified(contact, Optional.empty())
                .withDeclined(contact, session.requests().contains(contact)));
        user.reviewRequests();
        if (report.undelivered().isPresent()) {
            return report.saying(List.of(contact + " is removed here, but may still be on your roster."));
        }
        return report.saying(List.of(
                known
                        ? contact + " is removed."
                        : "You had neither shared with " + contact
                                + " nor accepted them. They are not on your roster now."));
    }

    /** They are shown nothing, not even the user's presence. */
    public Report accept(List<String> typed) {
        return decide(others(typed), "is accepted.", buddy -> {
            choices.change(old -> old.withDeclined(buddy, false));
            session.accept(buddy);
            chat.decline(buddy);
        });
    }

    /** Their share stays at the server, and is neither asked about nor shown as a request. They are not told. */
    public Report decline(List<String> typed) {
        for (Address buddy : others(typed)) {
            if (session.standings().containsKey(buddy) && !chat.isAsking(buddy)) {
                throw VicinoException.invalid(
                        buddy + " is no stranger, so there is nothing to decline. You can remove or block them.");
            }
        }
        return decide(others(typed), "is declined.", buddy -> {
            choices.change(old -> old.withDeclined(buddy, !session.standings().containsKey(buddy)));
            chat.decline(buddy);
        });
    }

    public Report block(List<String> typed) {
        Report report = decide(others(typed), "is blocked.", buddy -> {
            answers.forget(buddy);
            session.block(buddy);
        });
        String rest = report.undelivered().isEmpty()
                ? " Nothing is shared between you."
                : " They get no new key, but can use your last update until it lapses.";
        return report.saying(report.lines().stream().map(line -> line + rest).toList());
    }

    /** Their next request shows, even if an earlier one was declined. */
    public Report unblock(List<String> typed) {
        List<Address> buddies = others(typed);
        buddies.stream()
                .filter(buddy -> session.standings().get(buddy) != Standing.BLOCKED)
                .findFirst()
                .ifPresent(buddy -> {
                    throw VicinoException.invalid(buddy + " is not blocked.");
                });
        return decide(buddies, "is no longer blocked.", buddy -> {
            answers.forget(buddy);
            choices.change(old -> old.withDeclined(buddy, false));
            session.setStanding(buddy, Standing.STRANGER);
        });
    }

    /** Takes the number that the buddy read out. If it fits changed keys, they are accepted. */
    public Report verify(String typed, String safetyNumber) {
        Address buddy = address(typed);
        Report report = Report.after(() -> session.verify(buddy, safetyNumber));
        // Telling the server of a changed key can fail before the number has been looked at.
        if (report.undelivered().isPresent()
                && session.pinnedSafetyNumber(buddy).isEmpty()) {
            throw report.undelivered().get();
        }
        markVerified(buddy, safetyNumber);
        user.askSoon();
        return report.saying(List.of("The safety number matches: you hold the keys of " + buddy + "."));
    }

    /**
     * Has buddies see the user as unknown, from her next update on.
     *
     * @param until absent for a pause that lasts until the user ends it
     */
    public Report pause(Optional<Instant> until, Consent consent) {
        boolean endsSooner = session.isPaused()
                && until.filter(end -> session.pausedUntil().map(end::isBefore).orElse(true))
                        .isPresent();
        consent.require(
                endsSooner
                        ? List.of(new Warning(
                                Warning.Kind.LASTS_LONGER, "You are paused already, and this would end that sooner."))
                        : List.of());
        until.ifPresentOrElse(session::pauseUntil, () -> session.setPaused(true));
        return summary();
    }

    public Report resume() {
        session.setPaused(false);
        return summary();
    }

    /** Starts a generation with an early update, so that a pause or a position holds within seconds. */
    public Report updateNow() {
        List<Share> active = session.shares().stream()
                .filter(share -> share.state() == Share.State.ACTIVE)
                .toList();
        if (active.isEmpty()) {
            throw VicinoException.invalid("Nobody gets updates from you, so there is none to send.");
        }
        boolean reach = active.stream().anyMatch(share -> share.terms().reach().isPresent());
        return Report.after(session::updateNow)
                .saying(List.of("Your update goes out in a few seconds. The server can see that you asked for one"
                        + (reach ? ", and Reach buddies can test it like any other." : ".")));
    }

    private Report summary() {
        Summary summary = user.summary();
        return Report.of(summary.title() + ". " + summary.detail() + ".");
    }

    /** An address that waits for its key may be one that an earlier release stored misspelt, so it is folded anew. */
    private List<Address> toShareWith(Wish wish) {
        List<Address> waiting = session.shares().stream()
                .filter(share -> share.state() == Share.State.WAITING_FOR_KEY)
                .map(Share::buddy)
                .toList();
        return addresses(wish.buddies()).stream()
                .map(buddy -> waiting.contains(buddy) ? Address.typed(buddy.text(), buddy.domain(), List.of()) : buddy)
                .distinct()
                .toList();
    }

    private List<Address> addresses(List<String> typed) {
        return typed.stream().map(this::address).distinct().toList();
    }

    /** One wrong address changes nothing for the others. */
    private List<Address> others(List<String> typed) {
        List<Address> buddies = addresses(typed);
        if (buddies.contains(session.user())) {
            throw VicinoException.invalid(session.user() + " is your own address.");
        }
        return buddies;
    }

    private Report decide(List<Address> buddies, String result, Consumer<Address> decision) {
        Report report = Report.of();
        for (Address buddy : buddies) {
            report = report.then(() -> decision.accept(buddy));
        }
        user.reviewRequests();
        return report.saying(buddies.stream().map(buddy -> buddy + " " + result).toList());
    }

    private void markVerified(Address buddy, String safetyNumber) {
        choices.change(old -> old.withVerified(buddy, Optional.of(safetyNumber)));
    }

    private static boolean isIn(Optional<String> group, Share share) {
        return group.equals(Optional.of(share.group()));
    }

    private static String line(Address buddy, Access access) {
        return access.state() == Access.State.ANSWERED ? "You share with " + buddy + "." : buddy + ": " + access.text();
    }
}
