package org.vicino.system;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.lab.Timeline;

/** Clients on a virtual clock, each standing where the test put it. */
final class Crowd implements AutoCloseable {
    static final Instant START = Instant.parse("2026-05-02T18:00:00Z");
    static final Duration INTERVAL = Duration.ofMinutes(4);
    static final Position DUOMO = new Position(45.4642, 9.19);

    final List<VicinoException> problems = new CopyOnWriteArrayList<>();

    private final Consumer<Instant> setTime;
    private final Supplier<Instant> now;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private final Map<Session, Position> places = new ConcurrentHashMap<>();

    Crowd(Consumer<Instant> setTime, Supplier<Instant> now) {
        this.setTime = setTime;
        this.now = now;
    }

    static Position moved(Position from, double bearing, double metres) {
        GeodesicData to = Geodesic.WGS84.Direct(from.latitude(), from.longitude(), bearing, metres);
        return new Position(to.lat2, to.lon2);
    }

    static double distance(Position one, Position other) {
        return Geodesic.WGS84.Inverse(one.latitude(), one.longitude(), other.latitude(), other.longitude()).s12;
    }

    static Answer about(Address buddy, List<Answer> answers) {
        return answers.stream()
                .filter(answer -> answer.buddy().equals(buddy))
                .findFirst()
                .orElseThrow();
    }

    /** NEAR, FAR, or the reason for an unknown. */
    static String verdict(Answer answer) {
        return answer.doubt()
                .map(doubt -> doubt.reason().name())
                .orElse(answer.proximity().name());
    }

    /** @param place where the client stands, or null for one without a fix */
    Session add(Session session, Position place) {
        session.onProblem(problems::add);
        sessions.add(session);
        if (place != null) {
            place(session, place);
        }
        return session;
    }

    void place(Session session, Position place) {
        places.put(session, place);
        session.moveTo(place);
    }

    /** The client's source falls silent. */
    void loseFix(Session session) {
        places.remove(session);
    }

    void remove(Session session) {
        sessions.remove(session);
        session.close();
    }

    /** Runs to the end of the present interval, and then through as many more as make {@code intervals}. */
    void pass(int intervals) {
        passUntil(Interval.containing(now.get(), INTERVAL).start().plus(INTERVAL.multipliedBy(intervals)));
    }

    void passUntil(Instant end) {
        Timeline.run(sessions, setTime, end, (session, time) -> refresh(session));
    }

    String ask(Session asker, Session buddy) {
        return ask(asker, buddy.user(), Query.DEFAULT);
    }

    String ask(Session asker, Address buddy, Query query) {
        refresh(asker);
        return verdict(about(buddy, asker.ask(query)));
    }

    @Override
    public void close() {
        List.copyOf(sessions).forEach(this::remove);
    }

    private void refresh(Session session) {
        Optional.ofNullable(places.get(session)).ifPresent(session::moveTo);
    }
}
