package org.vicino.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.clock.SharedClock;

/** A whole Vicino on loopback, with users. Closing it removes every trace, and so does the end of the process. */
public abstract class Sandbox implements AutoCloseable {
    final Path folder;
    final Optional<SharedClock> virtual;
    private final Queue<Session> sessions = new ConcurrentLinkedQueue<>();
    private final Thread cleanUp = new Thread(this::release, "vicino-sandbox-exit");

    /** Starts a sandbox in an empty folder. */
    interface Starter<S> {
        S start(Path folder) throws IOException, SQLException;
    }

    Sandbox(Path folder, Optional<Instant> start) throws IOException {
        this.folder = folder;
        this.virtual = start.isPresent() ? Optional.of(new SharedClock(clockFile())) : Optional.empty();
        virtual.ifPresent(clock -> clock.set(start.orElseThrow()));
    }

    static <S extends Sandbox> S inScratchFolder(String what, Starter<S> starter) {
        Path folder = ScratchFolders.create("vicino-sandbox");
        try {
            S started = starter.start(folder);
            Runtime.getRuntime().addShutdownHook(((Sandbox) started).cleanUp);
            return started;
        } catch (IOException | SQLException | RuntimeException e) {
            ScratchFolders.delete(folder);
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, what + " did not start. " + e.getMessage(), e);
        }
    }

    /** Gives a new home the keys of another, and returns it. */
    public static Path copyKeys(Path from, Path to) {
        try {
            Files.copy(from.resolve("keys"), Files.createDirectories(to).resolve("keys"));
            return to;
        } catch (IOException e) {
            throw VicinoException.storage("create " + to, e);
        }
    }

    /** The client library. */
    public abstract Vicino vicino();

    public abstract Address address(String name);

    /** The account is created the first time. */
    public abstract Account account(String name, Path home);

    abstract void stop();

    public final Instant now() {
        return virtual.map(Clock::instant).orElseGet(Instant::now);
    }

    /** Sets the virtual clock of the server and of every client. */
    public void setTime(Instant time) {
        virtual.orElseThrow().set(time);
    }

    /** The file from which another process can read that clock. */
    public final Path clockFile() {
        return folder.resolve("clock");
    }

    /** Options for a client here. On a virtual clock, the caller runs the schedule. */
    public final Options options() {
        return virtual.map(clock ->
                        Options.defaults().withClock(clock).withManualSchedule().withoutTimingCover())
                .orElseGet(Options::defaults);
    }

    /** A home for the user, which goes with the sandbox. */
    public Path home(String name) {
        return folder.resolve("home-" + name);
    }

    public final Account account(String name) {
        return account(name, home(name));
    }

    /** Signs a user in. The session is closed with the sandbox. */
    public final Session join(String name, Options options) {
        Session session = vicino().connect(account(name), options);
        sessions.add(session);
        return session;
    }

    @Override
    public final void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        release();
    }

    private void release() {
        try {
            sessions.parallelStream().forEach(Session::close);
        } finally {
            stop();
            ScratchFolders.delete(folder);
        }
    }
}
