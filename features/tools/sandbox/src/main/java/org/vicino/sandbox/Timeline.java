package org.vicino.sandbox;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.vicino.api.client.Session;

/** Runs clients on a virtual clock: it jumps to the next time at which one is due, and lets those that are act. */
public final class Timeline {
    private Timeline() {}

    /**
     * Runs up to but not including {@code end}, and leaves the clock there.
     *
     * @param setTime sets the clock
     * @param before is called for a client just before it acts, to give it its position
     */
    public static void run(
            Collection<Session> sessions, Consumer<Instant> setTime, Instant end, BiConsumer<Session, Instant> before) {
        run(sessions, setTime, end, before, Session::nextDue);
    }

    /** Lets each client act at its {@code turn}, which is at or after the time at which it is due. */
    public static void run(
            Collection<Session> sessions,
            Consumer<Instant> setTime,
            Instant end,
            BiConsumer<Session, Instant> before,
            Function<Session, Instant> turn) {
        while (true) {
            TreeMap<Instant, List<Session>> due =
                    sessions.stream().collect(Collectors.groupingBy(turn, TreeMap::new, Collectors.toList()));
            if (due.isEmpty() || !due.firstKey().isBefore(end)) {
                setTime.accept(end);
                return;
            }
            Instant time = due.firstKey();
            setTime.accept(time);
            due.firstEntry().getValue().parallelStream().forEach(session -> {
                before.accept(session, time);
                session.runDue();
            });
        }
    }
}
