package org.vicino.sandbox;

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
import java.util.stream.Collectors;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;

/** Clients on a virtual clock, each standing where it was put. */
public final class Crowd implements AutoCloseable {
    public static final Instant START = Instant.parse("2026-05-02T18:00:00Z");
    public static final Duration INTERVAL = Duration.ofMinutes(4);
    public static final Position DUOMO = new Position(45.4642, 9.19);

    public final List<VicinoException> problems = new CopyOnWriteArrayList<>();

    private final Consumer<Instant> setTime;
    private final Supplier<Instant> now;
    private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
    private final Set<Session> outsiders = ConcurrentHashMap.newKeySet();
    private final Map<Session, Position> places = new ConcurrentHashMap<>();

    public Crowd(Consumer<Instant> setTime, Supplier<Instant> now) {
        this.setTime = setTime;
        this.now = now;
    }

    public Crowd(Sandbox sandbox) {
        this(sandbox::setTime, sandbox::now);
    }

    public static Position moved(Position from, double bearing, double metres) {
        GeodesicData to = Geodesic.WGS84.Direct(from.latitude(), from.longitude(), bearing, metres);
        return new Position(to.lat2, to.lon2);
    }

    public static double distance(Position one, Position other) {
        return Geodesic.WGS84.Inverse(one.latitude(), one.longitude(), other.latitude(), other.longitude()).s12;
    }

    public static Answer about(Address buddy, List<Answer> answers) {
        return answers.stream()
                .filter(answer -> answer.buddy().equals(buddy))
                .findFirst()
                .orElseThrow();
    }

    /** NEAR, FAR, or the reason for an unknown. */
    public static String verdict(Answer answer) {
        return answer.doubt()
                .map(doubt -> doubt.reason().name())
                .orElse(answer.proximity().name());
    }

    /** Adds a client that stands at the place, or has no fix if that is null. */
    public Session add(Session session, @Nullable Position place) {
        session.onProblem(problems::add);
        sessions.add(session);
        Optional.ofNullable(place).ifPresent(known -> place(session, known));
        return session;
    }

    /** For a client that the caller runs by itself. */
    public Session closeLater(Session session) {
        outsiders.add(session);
        return session;
    }

    public void place(Session session, Position place) {
        places.put(session, place);
        session.moveTo(place);
    }

    /** The client's source falls silent. */
    public void loseFix(Session session) {
        places.remove(session);
    }

    public void remove(Session session) {
        sessions.remove(session);
        places.remove(session);
        session.close();
    }

    /** Runs to the end of the present interval, and then through as many more as make {@code intervals}. */
    public void pass(int intervals) {
        passUntil(Interval.containing(now.get(), INTERVAL).start().plus(INTERVAL.multipliedBy(intervals)));
    }

    public void pass(Duration time) {
        passUntil(now.get().plus(time));
    }

    public void passUntil(Instant end) {
        Timeline.run(sessions, setTime, end, (session, time) -> refresh(session));
    }

    public String ask(Session asker, Session buddy) {
        return ask(asker, buddy.user(), Query.DEFAULT);
    }

    public String ask(Session asker, Address buddy, Query query) {
        refresh(asker);
        return verdict(about(buddy, asker.ask(query)));
    }

    /** The {@link #verdict} on each buddy, by name. */
    public Map<String, String> ask(Session asker) {
        refresh(asker);
        return asker.ask(Query.DEFAULT).stream()
                .collect(Collectors.toMap(answer -> answer.buddy().name(), Crowd::verdict));
    }

    @Override
    public void close() {
        List.copyOf(sessions).parallelStream().forEach(this::remove);
        outsiders.forEach(Session::close);
    }

    private void refresh(Session session) {
        Optional.ofNullable(places.get(session)).ifPresent(session::moveTo);
    }
}
