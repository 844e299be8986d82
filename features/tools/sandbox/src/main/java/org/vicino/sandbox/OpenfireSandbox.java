package org.vicino.sandbox;

import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Vicino;
import org.vicino.clock.SharedClock;
import org.vicino.scratch.openfire.OpenfireBuilder;
import org.vicino.scratch.openfire.OpenfireServer;

/** A scratch Openfire with the built plugin. */
public final class OpenfireSandbox extends Sandbox {
    private final Vicino vicino;
    private final OpenfireServer server;
    private final Map<String, String> passwords = new ConcurrentHashMap<>();

    private OpenfireSandbox(Path folder, Optional<Instant> start, Vicino vicino, Consumer<OpenfireBuilder> settings)
            throws IOException {
        super(folder, start);
        this.vicino = vicino;
        OpenfireBuilder builder = OpenfireServer.builder(Checkout.openfire()).plugin(Checkout.plugin());
        settings.accept(start.isPresent() ? onClock(builder, clockFile()) : builder);
        this.server = builder.start();
    }

    /**
     * Starts the server.
     *
     * @param start the time at which a virtual clock starts, or nothing for real time
     * @param more adjusts the server
     */
    public static OpenfireSandbox start(
            Vicino vicino, Duration interval, Optional<Instant> start, Consumer<OpenfireBuilder> more) {
        return inScratchFolder(
                "Openfire",
                folder -> new OpenfireSandbox(
                        folder,
                        start,
                        vicino,
                        builder -> more.accept(builder.property("vicino.interval", "" + interval.toSeconds()))));
    }

    /** Has the plugin take its time from the file of a {@link SharedClock}. */
    public static OpenfireBuilder onClock(OpenfireBuilder server, Path file) {
        return server.systemProperty(SharedClock.FILE_PROPERTY, file.toString())
                .file("vicino/bundles/virtual-clock.jar", Checkout.clockBundle());
    }

    public OpenfireServer server() {
        return server;
    }

    @Override
    public Vicino vicino() {
        return vicino;
    }

    @Override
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

    @Override
    public Account account(String name, Path home) {
        return Account.of(address(name), Secret.utf8(password(name)), home)
                .withServer(server.host(), server.port())
                .withPin(server.pin());
    }

    @Override
    void stop() {
        server.close();
    }
}
