package org.vicino.browser.console;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.scratch.openfire.OpenfireServer;
import org.vicino.testbed.Cli;

/** Real clients of one server, on its virtual clock. */
final class Users implements AutoCloseable {
    static final String PASSWORD = "correct horse";

    private final OpenfireServer server;
    private final SharedClock clock;
    private final Path folder;
    private final FelixHost host;
    private final Map<String, Session> sessions = new LinkedHashMap<>();
    private final Crowd crowd;

    Users(OpenfireServer server, SharedClock clock, Path folder) {
        this.server = server;
        this.clock = clock;
        this.folder = folder;
        // After a change of the interval a client may be overdue, which must not turn the clock back.
        crowd = new Crowd(due -> clock.set(due.isAfter(clock.instant()) ? due : clock.instant()), clock::instant);
        host = Checkout.startClient(folder);
    }

    Address address(String name) {
        return Address.of(name + "@" + server.domain());
    }

    /** The user's session. The account is created the first time. */
    Session of(String name) {
        return sessions.computeIfAbsent(name, unused -> {
            server.createUser(name, PASSWORD);
            Account account = Account.of(address(name), Secret.utf8(PASSWORD), folder.resolve("home" + sessions.size()))
                    .withServer(server.host(), server.port())
                    .withPin(server.pin());
            return host.require(Vicino.class)
                    .connect(
                            account,
                            Options.defaults()
                                    .withClock(clock)
                                    .withManualSchedule()
                                    .withoutTimingCover());
        });
    }

    void place(String name, Position position) {
        crowd.add(of(name), position);
    }

    /** Lets time pass, in which every user who has a place keeps to the schedule. */
    void live(Duration time) {
        crowd.pass(time);
    }

    /** Runs the command line, which must succeed, and returns all that it printed. */
    String command(Object... words) throws IOException {
        Cli command = new Cli(folder, "", Map.of("VICINO_PASSWORD", PASSWORD), words);
        return command.succeeds() + command.err();
    }

    @Override
    public void close() {
        sessions.values().parallelStream().forEach(Session::close);
        host.close();
    }
}
