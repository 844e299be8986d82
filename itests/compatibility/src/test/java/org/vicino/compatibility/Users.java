package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.sandbox.Crowd;

/** Clients of any build on one server, each standing where the test put it. Closing this closes the server too. */
final class Users implements AutoCloseable {
    static final Position DUOMO = Crowd.DUOMO;
    static final Position NEXT_DOOR = new Position(45.4645, 9.1905);
    static final Position ROME = new Position(41.9, 12.5);

    final Server server;
    final Crowd crowd;

    Users(Server server) {
        this.server = server;
        this.crowd = new Crowd(server::setTime, this::now);
    }

    /** Writes a map with one region, round the Duomo. */
    static Path writeMap(Path file) throws IOException {
        return Files.writeString(file, """
                {"type":"Polygon","coordinates":[[[9.17,45.45],[9.21,45.45],[9.21,45.48],[9.17,45.48],[9.17,45.45]]]}
                """);
    }

    Address address(String name) {
        return server.account(name).address();
    }

    /** Signs in from the user's home. If there is none yet, this build writes it. */
    Session join(Build build, String name, Position place) throws IOException {
        return join(build, server.account(name), place);
    }

    Session join(Build build, Account account, Position place) throws IOException {
        return crowd.add(build.client(Vicino.class).connect(account, server.options()), place);
    }

    Session join(Build build, String name, Position place, UnaryOperator<Options> options) {
        return crowd.add(
                build.client(Vicino.class).connect(server.account(name), options.apply(server.options())), place);
    }

    void leave(Session... sessions) {
        Stream.of(sessions).forEach(crowd::remove);
    }

    Instant now() {
        return server.options().clock().instant();
    }

    /** Lets one interval pass, in which every client sends its updates and requests. None of them may fail. */
    void passInterval() {
        pass(Server.INTERVAL);
    }

    void pass(Duration time) {
        crowd.pass(time);
        assertThat(crowd.problems).isEmpty();
    }

    @Override
    public void close() throws IOException {
        try (server) {
            crowd.close();
        }
    }
}
