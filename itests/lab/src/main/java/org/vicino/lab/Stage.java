package org.vicino.lab;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.clock.SharedClock;
import org.vicino.testbed.OpenfireBuilder;
import org.vicino.testbed.OpenfireServer;
import org.vicino.testbed.TestbedException;

/** A scratch Openfire with the built plugin, and users on it. Closing it removes every trace. */
public final class Stage implements AutoCloseable {
    private final Vicino vicino;
    private final Path folder;
    private final Optional<SharedClock> virtual;
    private final OpenfireServer server;
    private final Map<String, String> passwords = new ConcurrentHashMap<>();
    private final Queue<Session> sessions = new java.util.concurrent.ConcurrentLinkedQueue<>();
    private final Thread cleanUp = new Thread(this::release, "vicino-stage-exit");

    private Stage(Vicino vicino, Path folder, Optional<SharedClock> virtual, OpenfireServer server) {
        this.vicino = vicino;
        this.folder = folder;
        this.virtual = virtual;
        this.server = server;
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /**
     * Starts the server.
     *
     * @param start the time at which a virtual clock starts, or nothing for real time
     * @param more adjusts the server
     */
    public static Stage start(
            Vicino vicino, Duration interval, Optional<Instant> start, Consumer<OpenfireBuilder> more) {
        Path folder = ScratchFolders.create("vicino-stage");
        try {
            OpenfireBuilder builder = OpenfireServer.builder(Checkout.openfire())
                    .plugin(Checkout.plugin())
                    .property("vicino.interval", "" + interval.toSeconds());
            Optional<SharedClock> clock = Optional.empty();
            if (start.isPresent()) {
                clock = Optional.of(new SharedClock(folder.resolve("clock")));
                clock.get().set(start.get());
                builder.systemProperty(
                                SharedClock.FILE_PROPERTY,
                                folder.resolve("clock").toString())
                        .file("vicino/bundles/virtual-clock.jar", Checkout.clockBundle());
            }
            more.accept(builder);
            return new Stage(vicino, folder, clock, builder.start());
        } catch (IOException | TestbedException | IllegalArgumentException e) {
            ScratchFolders.delete(folder);
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "Openfire did not start. " + e.getMessage(), e);
        }
    }

    public OpenfireServer server() {
        return server;
    }

    public Instant now() {
        return virtual.map(Clock::instant).orElseGet(Instant::now);
    }

    /** Sets the virtual clock of the server and of every client. */
    public void setTime(Instant time) {
        virtual.orElseThrow().set(time);
    }

    /** Options for a client on this stage. On a virtual clock, the caller runs the schedule. */
    public Options options() {
        return virtual.map(clock ->
                        Options.defaults().withClock(clock).withManualSchedule().withoutTimingCover())
                .orElseGet(Options::defaults);
    }

    public Address address(String name) {
        return Address.of(name + "@" + server.domain());
    }

    /** The user's password. The account is created the first time. */
    public String password(String name) {
        return passwords.computeIfAbsent(name, unused -> {
            String password = Bytes.random(6, new SecureRandom()).hex();
            server.createUser(name, password);
            return password;
        });
    }

    /** A home for the user, which goes with the stage. */
    public Path home(String name) {
        return folder.resolve("home-" + name);
    }

    public Account account(String name) {
        return Account.of(address(name), Secret.utf8(password(name)), home(name))
                .withServer(server.host(), server.port())
                .withPin(server.pin());
    }

    /** Signs a user in. The session is closed with the stage. */
    public Session join(String name, Options options) {
        Session session = vicino.connect(account(name), options);
        sessions.add(session);
        return session;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        release();
    }

    private void release() {
        try {
            sessions.parallelStream().forEach(Session::close);
        } finally {
            server.close();
            ScratchFolders.delete(folder);
        }
    }
}
