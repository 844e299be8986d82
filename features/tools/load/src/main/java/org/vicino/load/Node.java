package org.vicino.load;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.VicinoException;
import org.vicino.clock.SharedClock;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.scratch.ScratchPostgres;
import org.vicino.scratch.ScratchServer;
import org.vicino.scratch.openfire.OpenfireFailure;
import org.vicino.scratch.openfire.OpenfireServer;

/** What is under load: Openfire with the built plugin, and its PostgreSQL, on loopback. The caller sets its clock. */
final class Node implements AutoCloseable {
    static final String DOMAIN = "vicino.test";
    static final int HEAP_MEGABYTES = 1024;

    private final String secret = Bytes.random(16, new SecureRandom()).hex();
    private final ScratchServer files;
    private final ScratchPostgres postgres;
    private final Thread cleanUp = new Thread(this::release, "vicino-load-exit");
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final String url;
    private final SharedClock clock;
    private final int componentPort;
    private volatile @Nullable OpenfireServer server;

    private Node(Duration lifetime) throws IOException, InterruptedException {
        files = new ScratchServer(lifetime.plusMinutes(1));
        // Commits wait for the disk. Without a standby to feed, filling an empty table needs no log.
        postgres = new ScratchPostgres(files, List.of("--wal_level=minimal", "--max_wal_senders=0"));
        Runtime.getRuntime().addShutdownHook(cleanUp);
        try {
            url = postgres.start();
            clock = new SharedClock(clockFile());
            clock.set(Instant.now());
            componentPort = ScratchServer.freePort();
            server = openfire();
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
        // Whatever waits for a server that hangs fails when the server is gone.
        closed.completeOnTimeout(false, lifetime.toSeconds(), TimeUnit.SECONDS)
                .thenAccept(inTime -> {
                    if (!inTime) {
                        server().kill();
                    }
                })
                .exceptionally(alreadyGone -> null);
    }

    /** @param lifetime the time after which the node ends by itself */
    static Node start(Duration lifetime) throws InterruptedException {
        if (!ScratchPostgres.isInstalled()) {
            throw new VicinoException(
                    VicinoException.Kind.UNSUPPORTED,
                    "PostgreSQL was not found in /usr/lib/postgresql. Install the package postgresql.");
        }
        try {
            return new Node(lifetime);
        } catch (IOException | OpenfireFailure | IllegalArgumentException e) {
            throw new VicinoException(VicinoException.Kind.UNREACHABLE, "The node did not start. " + e.getMessage(), e);
        }
    }

    private OpenfireServer openfire() throws IOException {
        return OpenfireSandbox.onClock(OpenfireServer.builder(Checkout.openfire()), clockFile())
                .domain(DOMAIN)
                .postgresql(url)
                .plugin(Checkout.plugin())
                .property("vicino.domains", "*")
                // The users share one way, so all their buddies are strangers.
                .property("vicino.max-strangers", "100000")
                .property("xmpp.component.socket.active", "true")
                .property("xmpp.component.socket.port", "" + componentPort)
                .property("xmpp.component.defaultSecret", secret)
                // A component waits in silence while a database is filled.
                .property("xmpp.component.idle", "-1")
                .jvmOption("-Xmx" + HEAP_MEGABYTES + "m")
                // The collector that Java picks for a server, in place of the test bed's.
                .jvmOption("-XX:-UseSerialGC")
                .jvmOption("-XX:+UseG1GC")
                .start();
    }

    OpenfireServer server() {
        return Objects.requireNonNull(server);
    }

    String databaseUrl() {
        return url;
    }

    Stream<ProcessHandle> databaseProcesses() {
        return postgres.processes();
    }

    /** Sets the length of intervals, and returns one that lies after all that the node has seen. */
    Interval useIntervals(Duration length) {
        server().setProperty("vicino.interval", "" + length.toSeconds());
        return Interval.containing(now().plus(Duration.ofHours(1)), length);
    }

    Instant now() {
        return clock.instant();
    }

    void setTime(Instant time) {
        clock.set(time);
    }

    /** One connection that speaks for every user of a subdomain. */
    Connection component(String domain) {
        return Handshake.component(server().host(), componentPort, domain, secret);
    }

    /** Creates the account, and signs in. */
    Connection client(String name) {
        server().createUser(name, secret);
        return Handshake.client(server(), name, secret);
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        release();
    }

    private Path clockFile() throws IOException {
        return files.folder().resolve("clock");
    }

    /** Nothing is kept, so neither server is given time to write. */
    private void release() {
        closed.complete(true);
        OpenfireServer running = server;
        try {
            if (running != null) {
                running.kill();
                running.close();
            }
            if (postgres.processes().findAny().isPresent()) {
                postgres.crash();
            }
            postgres.stop();
        } catch (IOException e) {
            throw VicinoException.storage("delete the node's files", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
