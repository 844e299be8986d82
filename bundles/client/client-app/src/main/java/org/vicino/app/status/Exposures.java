package org.vicino.app.status;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Share;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Exposure;
import org.vicino.api.client.Session;
import org.vicino.app.dialogue.Words;

/** One look at what the server has taken from the user, put into words. It sends nothing, and takes no lock. */
public final class Exposures {
    private static final Exposure NOTHING = new Exposure(Optional.empty(), Optional.empty(), Optional.empty());

    /** An update that the user asks for would itself take about this long to hold. */
    private static final Duration SOON = Duration.ofSeconds(6);

    private final Session session;
    private final boolean running;
    private final boolean outage;
    private final Instant now;
    private final Function<Address, String> whyWaiting;
    private final Map<Address, Share> shares;
    private final Map<Address, Exposure> exposures;
    private final Set<Address> undelivered;

    /** @param running false for a brief session, which sends no updates and knows nothing of earlier ones */
    public Exposures(
            Session session, boolean running, boolean outage, Instant now, Function<Address, String> whyWaiting) {
        this.session = session;
        this.running = running;
        this.outage = outage;
        this.now = now;
        this.whyWaiting = whyWaiting;
        this.shares = session.shares().stream().collect(Collectors.toMap(Share::buddy, share -> share));
        this.exposures = running ? session.exposures() : Map.of();
        this.undelivered = running ? session.undelivered() : Set.of();
    }

    Map<Address, Share> shares() {
        return shares;
    }

    /** Those who are approved, or still get answers. */
    Stream<Address> everyone() {
        return Stream.concat(
                        shares.keySet().stream(),
                        exposures.keySet().stream().filter(buddy -> of(buddy).getsAnswers()))
                .distinct();
    }

    public Access of(Address buddy) {
        Exposure exposure = exposures.getOrDefault(buddy, NOTHING);
        Optional<Instant> from = exposure.from();
        String time = from.map(known -> Words.time(known, now)).orElse("");
        if (exposure.now().isPresent()) {
            if (from.isEmpty()) {
                return Access.of(Access.State.ANSWERED, "Can tell whether you are near.");
            }
            return exposure.next().isEmpty()
                    ? new Access(Access.State.ENDING, from, "Still gets answers, until " + time + " at the latest.")
                    : new Access(
                            Access.State.CHANGING, from, "Has the earlier terms, until " + time + " at the latest.");
        }
        Share share = shares.get(buddy);
        if (share == null) {
            return Access.of(Access.State.NONE, "You do not share with them.");
        } else if (share.state() == Share.State.KEY_CHANGED) {
            return Access.of(
                    Access.State.KEY_CHANGED, "Nothing is shared: their key has changed. Compare safety numbers.");
        } else if (undelivered.contains(buddy)) {
            return Access.of(Access.State.UNDELIVERED, "Nothing is shared so far: the server has yet to hear of it.");
        } else if (share.state() == Share.State.WAITING_FOR_KEY) {
            return Access.of(Access.State.WAITING_FOR_KEY, "Nothing is shared so far. " + whyWaiting.apply(buddy));
        }
        // That time is the next update's, which cannot be promised while they fail.
        return from.isPresent() && !outage && session.updateFailure().isEmpty()
                ? new Access(Access.State.STARTING, from, "Sees you as unknown, until " + time + " at the latest.")
                : Access.of(Access.State.UNKNOWN, whyUnknown());
    }

    public Summary summary() {
        List<Access> all = everyone().map(this::of).toList();
        int answered = (int) all.stream().filter(Access::getsAnswers).count();
        Optional<Instant> from =
                all.stream().flatMap(access -> access.from().stream()).max(Comparator.naturalOrder());
        Headline headline = headline(all, answered, from.map(time -> Words.time(time, now)));
        boolean hidden = session.isPaused() || session.position().isEmpty();
        // It does not bring forward the end of a timed share or of a fix, nor reach a server that takes no updates.
        boolean updateHelps = all.stream().anyMatch(access -> switch (access.state()) {
                    case UNKNOWN -> running && !hidden;
                    case ENDING -> hidden && isFarOff(access);
                    default -> isFarOff(access);
                })
                && !outage
                && session.updateFailure().isEmpty()
                && session.canUpdateNow();
        return new Summary(headline.state(), headline.title(), headline.detail(), answered, from, updateHelps);
    }

    private boolean isFarOff(Access access) {
        return access.from().filter(now.plus(SOON)::isBefore).isPresent();
    }

    private record Headline(Summary.State state, String title, String detail) {}

    private Headline headline(List<Access> all, int answered, Optional<String> from) {
        String still = answered == 0
                ? "Buddies see you as unknown"
                : Words.buddies(answered) + (answered == 1 ? " still gets" : " still get") + " answers"
                        + from.map(time -> ", until " + time + " at the latest").orElse(" from your last update");
        long keyed = all.stream()
                .filter(access -> access.getsAnswers()
                        || access.state() == Access.State.UNKNOWN
                        || access.state() == Access.State.STARTING)
                .count();
        if (!running) {
            return new Headline(
                    Summary.State.NOT_RUNNING,
                    session.isPaused() ? "Paused, and not running" : "Not running",
                    "Nothing is sent. Your last update, if any, gives answers for up to two intervals");
        } else if (session.isPaused()) {
            String end = session.pausedUntil()
                    .map(time -> " until " + Words.time(time, now))
                    .orElse("");
            // A Hash buddy tests an update in the interval after its own, which a pause does not take back.
            Optional<Instant> late = all.stream()
                    .filter(access -> access.state() == Access.State.STARTING)
                    .flatMap(access -> access.from().stream())
                    .filter(time -> session.pausedUntil().map(time::isBefore).orElse(true))
                    .findAny();
            if (late.isPresent()) {
                return new Headline(
                        Summary.State.PAUSING,
                        "Pausing" + end,
                        "Your last update has yet to give answers, until "
                                + Words.time(late.get().plus(session.interval().length()), now) + " at the latest");
            }
            return answered > 0
                    ? new Headline(Summary.State.PAUSING, "Pausing" + end, still)
                    : new Headline(Summary.State.PAUSED, "Paused" + end, still);
        } else if (outage && !all.isEmpty()) {
            return new Headline(Summary.State.NO_CONNECTION, "No connection", still);
        } else if (keyed == 0) {
            return new Headline(
                    Summary.State.NOT_SHARING,
                    "Not sharing",
                    all.isEmpty() ? "You have approved nobody" : "Waiting for " + Words.buddies(all.size()));
        } else if (session.updateFailure().isPresent()) {
            VicinoException failure = session.updateFailure().get();
            return failure.isOutage()
                    ? new Headline(Summary.State.NO_CONNECTION, "No connection", still)
                    : new Headline(
                            Summary.State.UPDATES_REFUSED, "Updates are refused", still + ". " + failure.getMessage());
        } else if (session.position().isEmpty()) {
            return new Headline(
                    Summary.State.NO_POSITION, "No position", answered == 0 ? still + " until you have one" : still);
        }
        return sharing(all, answered, (int) keyed, from);
    }

    private Headline sharing(List<Access> all, int answered, int keyed, Optional<String> from) {
        String title = answered == keyed
                ? "Sharing with " + Words.buddies(answered)
                : answered == 0 ? "Unknown to " + Words.buddies(keyed) : "Sharing with " + answered + " of " + keyed;
        if (from.isEmpty() && answered == keyed) {
            return new Headline(
                    Summary.State.SHARING,
                    title,
                    "An update every " + Words.duration(session.interval().length()));
        }
        long ending = all.stream()
                .filter(access -> access.state() == Access.State.ENDING)
                .count();
        String what = answered < keyed
                ? "They get answers"
                : ending > 0 ? "The answers of " + Words.buddies((int) ending) + " end" : "Your change holds";
        return new Headline(
                Summary.State.CATCHING_UP,
                title,
                from.map(time -> what + " by " + time).orElse("Your next update will have no position for them"));
    }

    private String whyUnknown() {
        if (!running) {
            return "Gets no updates while Vicino is not running.";
        } else if (session.isPaused()) {
            return "Sees you as unknown while you are paused.";
        }
        return session.position().isEmpty() ? "Sees you as unknown until you have a position." : "Sees you as unknown.";
    }
}
