package org.vicino.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.cli.VicinoCommand;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.lab.Timeline;
import org.vicino.testbed.CompilerOptions;
import org.vicino.testbed.OpenfireServer;

/** Real clients of one server, on its virtual clock. */
final class Users implements AutoCloseable {
    static final String PASSWORD = "correct horse";

    private final OpenfireServer server;
    private final SharedClock clock;
    private final Path folder;
    private final FelixHost host;
    private final Map<String, Session> sessions = new LinkedHashMap<>();
    private final Map<Session, Position> places = new ConcurrentHashMap<>();

    Users(OpenfireServer server, SharedClock clock, Path folder) {
        this.server = server;
        this.clock = clock;
        this.folder = folder;
        host = FelixHost.start(folder, List.of(Checkout.clientBundles()), message -> {});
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
                    .connect(account, Options.defaults().withClock(clock).withManualSchedule());
        });
    }

    void place(String name, Position position) {
        places.put(of(name), position);
        of(name).moveTo(position);
    }

    /** Lets time pass, in which every user who has a place keeps to the schedule. */
    void live(Duration time) {
        Timeline.run(
                places.keySet(),
                // After a change of the interval a client may be overdue, which must not turn the clock back.
                due -> clock.set(due.isAfter(clock.instant()) ? due : clock.instant()),
                clock.instant().plus(time),
                (session, now) -> session.moveTo(places.get(session)));
    }

    /** Runs the command line in a process of its own, and returns its exit code and all that it printed. */
    String command(String... words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dvicino.bundles=" + Checkout.clientBundles(),
                "-cp",
                System.getProperty("java.class.path"),
                VicinoCommand.class.getName()));
        command.addAll(1, CompilerOptions.inherited());
        command.addAll(List.of(words));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("VICINO_HOME", folder.resolve("command-line").toString());
        builder.environment().put("VICINO_PASSWORD", PASSWORD);
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return "exit " + process.waitFor() + "\n" + output;
    }

    @Override
    public void close() {
        sessions.values().parallelStream().forEach(Session::close);
        host.close();
    }
}
