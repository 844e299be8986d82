package org.vicino.evaluation.product;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.evaluation.result.Setting;
import org.vicino.sandbox.Timeline;

/** Real clients, who play an asker and her buddies. Their keys are slow to make, so one cast plays every part. */
public final class Cast {
    private final MeteredSandbox sandbox;
    private final List<Session> sessions;
    private final Map<Integer, Long> updateSeconds = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable VicinoException> problem = new AtomicReference<>();

    /** Signs in the asker and that many buddies, with a step for each. */
    public Cast(MeteredSandbox sandbox, int buddies, Runnable step) {
        this.sandbox = sandbox;
        sessions = IntStream.rangeClosed(0, buddies)
                .parallel()
                .mapToObj(number -> {
                    Session session = sandbox.join("u" + (100 + number), stanza -> {
                        if (Meter.holds(stanza, "update")) {
                            updateSeconds.put(number - 1, stanza.time().getEpochSecond() % MeteredSandbox.INTERVAL);
                        }
                    });
                    session.onProblem(failure -> problem.compareAndSet(null, failure));
                    step.run();
                    return session;
                })
                .toList();
    }

    MeteredSandbox sandbox() {
        return sandbox;
    }

    Session asker() {
        return sessions.get(0);
    }

    List<Session> buddies() {
        return sessions.subList(1, sessions.size());
    }

    /** When in its interval that buddy's last update was seen to go out. A client draws this at random. */
    long updateSecond(int buddy) {
        return Objects.requireNonNull(updateSeconds.get(buddy));
    }

    /**
     * Moves the clock to the start of an interval by which all fixes and updates have expired. From there, just the first
     * {@code count} buddies share with the asker.
     */
    void newScene(Mode mode, Setting setting, int count) {
        sandbox.setTime(Instant.ofEpochSecond(
                (sandbox.now().getEpochSecond() / MeteredSandbox.INTERVAL + 4) * MeteredSandbox.INTERVAL));
        Terms terms = Terms.reach(sandbox.grid(setting.cell()).spec(), setting.threshold())
                .withMode(mode);
        IntStream.range(0, buddies().size()).parallel().forEach(index -> {
            Session buddy = buddies().get(index);
            if (index >= count && !buddy.shares().isEmpty()) {
                buddy.revoke(asker().user());
            } else if (index < count) {
                buddy.share(asker().user(), terms);
                asker().accept(buddy.user());
            }
        });
    }

    /**
     * Lets the first {@code count} buddies follow their schedules until just before {@code end}.
     *
     * @param fixes gives a buddy's last fix at a time
     */
    void play(int count, Instant end, BiFunction<Integer, Instant, Optional<Fix>> fixes) {
        List<Session> playing = buddies().subList(0, count);
        Timeline.run(
                playing,
                sandbox::setTime,
                end,
                (session, time) -> fixes.apply(playing.indexOf(session), time).ifPresent(session::moveTo));
        VicinoException failure = problem.get();
        if (failure != null) {
            throw failure;
        }
    }
}
