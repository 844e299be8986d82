package org.vicino.app.status;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.vicino.api.Address;
import org.vicino.api.Proximity;
import org.vicino.api.Standing;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Session;
import org.vicino.app.choices.ChoiceStore;

/** The latest answers, as far as they still count. They are in memory only: the home keeps no history of who was near. */
public final class Answers {
    /** The bound on the difference between two clocks, beyond which a buddy's client refuses an update too. */
    private static final Duration CLOCKS = Duration.ofMinutes(5);

    private final Session session;
    private final ChoiceStore choices;
    private final Audience audience;
    private final AtomicReference<List<Answer>> latest = new AtomicReference<>(List.of());

    public Answers(Session session, ChoiceStore choices, Audience audience) {
        this.session = session;
        this.choices = choices;
        this.audience = audience;
    }

    public void hear(List<Answer> answers) {
        latest.set(answers);
    }

    /** So that it does not come back if they are accepted again. */
    public void forget(Address buddy) {
        latest.updateAndGet(all -> requireNonNull(all).stream()
                .filter(answer -> !answer.buddy().equals(buddy))
                .toList());
    }

    /** Whether the user wants to hear of them. An answer may have been on its way when she decided against it. */
    public boolean isWanted(Address buddy) {
        Standing standing = session.standings().getOrDefault(buddy, Standing.STRANGER);
        return standing == Standing.ACCEPTED
                || (standing == Standing.STRANGER
                        && audience == Audience.ANYONE
                        && !choices.get().declined().contains(buddy));
    }

    public List<Answer> at(Instant now) {
        Set<Address> changed = session.changedKeys();
        Duration lasts = session.interval().length().multipliedBy(2);
        return requireNonNull(latest.get()).stream()
                .filter(answer -> isWanted(answer.buddy()))
                .map(answer -> {
                    if (answer.proximity() == Proximity.UNKNOWN) {
                        return answer;
                    } else if (changed.contains(answer.buddy())) {
                        return unknown(answer, Doubt.Reason.KEY_CHANGED, "Their public key has changed.");
                    }
                    boolean old = now.isAfter(answer.time().plus(lasts))
                            || now.isAfter(answer.reportedAt()
                                    .orElse(answer.time())
                                    .plus(lasts)
                                    .plus(CLOCKS));
                    return old ? unknown(answer, Doubt.Reason.TOO_OLD, "The last answer is too old to count.") : answer;
                })
                .toList();
    }

    private static Answer unknown(Answer answer, Doubt.Reason reason, String text) {
        return Answer.unknown(answer.buddy(), answer.time(), new Doubt(reason, text));
    }
}
