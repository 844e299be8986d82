package org.vicino.hosts;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.vicino.api.Address;
import org.vicino.api.Proximity;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;

/** Real clients on a virtual clock. They send nothing while it stands still, so they mend nothing either. */
final class Users implements AutoCloseable {
    static final String PASSWORD = "open-sesame";
    static final Duration INTERVAL = Duration.ofSeconds(60);
    static final Position DUOMO = Crowd.DUOMO;
    static final Position SCALA = new Position(45.4662, 9.1895);
    static final Position AIRPORT = new Position(45.4451, 9.2767);

    /** Where a server takes clients. */
    record Door(int port, String pin) {}

    /** Every stanza between a client and the service. */
    final Queue<String> stanzas = new ConcurrentLinkedQueue<>();

    private final Path folder;
    private final SharedClock clock;
    private final FelixHost felix;
    private final Crowd crowd;
    private final Map<Address, Session> sessions = new ConcurrentHashMap<>();
    private final Map<Address, Position> places = new ConcurrentHashMap<>();

    Users(Path folder) throws IOException {
        this.folder = folder;
        clock = new SharedClock(clockFile());
        clock.set(Instant.parse("2040-01-03T12:00:00Z"));
        crowd = new Crowd(clock::set, clock::instant);
        felix = Checkout.startClient(folder.resolve("felix"));
    }

    Path clockFile() {
        return folder.resolve("clock");
    }

    /** Signs the user in, in place of an earlier session. Without a service, the client discovers it. */
    Session join(Address user, Door door, Optional<String> service) {
        leave(user);
        Account account = Account.of(user, Secret.utf8(PASSWORD), folder.resolve(user.text()))
                .withServer("127.0.0.1", door.port())
                .withPin(door.pin());
        Options options = Options.defaults()
                .withClock(clock)
                .withManualSchedule()
                .withoutTimingCover()
                .withTap(stanza -> stanzas.add(stanza.xml()));
        Session session = felix.require(Vicino.class)
                .connect(service.map(account::withService).orElse(account), options);
        sessions.put(user, session);
        return crowd.add(session, places.getOrDefault(user, DUOMO));
    }

    void leave(Address user) {
        Optional.ofNullable(sessions.remove(user)).ifPresent(crowd::remove);
    }

    Session of(Address user) {
        return sessions.get(user);
    }

    /** Moves users, and lets enough intervals pass for new keys and places to count in both protocols. */
    void settleAt(Map<Address, Position> moves) {
        places.putAll(moves);
        sessions.forEach((user, session) -> crowd.place(session, places.getOrDefault(user, DUOMO)));
        crowd.pass(INTERVAL.multipliedBy(3));
    }

    Map<Address, Proximity> seenBy(Address user) {
        return of(user).ask().stream().collect(toMap(Answer::buddy, Answer::proximity));
    }

    void assertThatTheyPartAndMeet(Address one, Address other) {
        for (Proximity expected : List.of(Proximity.FAR, Proximity.NEAR)) {
            settleAt(Map.of(one, DUOMO, other, expected == Proximity.NEAR ? SCALA : AIRPORT));
            assertThat(seenBy(one)).isEqualTo(Map.of(other, expected));
            assertThat(seenBy(other)).isEqualTo(Map.of(one, expected));
        }
    }

    @Override
    public void close() {
        crowd.close();
        felix.close();
    }
}
