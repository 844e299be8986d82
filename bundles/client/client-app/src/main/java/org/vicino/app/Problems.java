package org.vicino.app;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;

/** Knows whether there is an outage, and passes on only the problems that are news. */
final class Problems {
    private final Consumer<Event> events;
    private final Set<Kind> outages = EnumSet.noneOf(Kind.class);
    private volatile Optional<VicinoException> outage = Optional.empty();
    private String last = "";

    Problems(Consumer<Event> events) {
        this.events = events;
    }

    Optional<VicinoException> outage() {
        return outage;
    }

    void hear(VicinoException problem) {
        if (isNews(problem)) {
            events.accept(new Event.Failed(problem));
        }
    }

    void recovered() {
        if (forget()) {
            events.accept(new Event.Recovered());
        }
    }

    private synchronized boolean isNews(VicinoException problem) {
        if (problem.isOutage()) {
            outage = Optional.of(problem);
            // A server that restarts goes through both kinds.
            return outages.add(problem.kind() == Kind.NO_SERVICE ? Kind.UNREACHABLE : problem.kind());
        }
        String before = last;
        last = problem.getMessage();
        return !last.equals(before);
    }

    private synchronized boolean forget() {
        boolean any = outage.isPresent();
        outage = Optional.empty();
        outages.clear();
        last = "";
        return any;
    }
}
