package org.vicino.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import javax.sql.DataSource;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Vicino;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.host.LogMessage;
import org.vicino.scratch.mock.MemoryDatabase;
import org.vicino.scratch.mock.MockXmppServer;

/**
 * The built bundles of both sides in one Felix in this process, on a virtual clock. Stanzas pass over TLS through a mock
 * XMPP server, where they can be measured or altered.
 */
public final class InProcessSandbox extends Sandbox {
    /** For a clock that stands still while requests are repeated. */
    public static final Map<String, String> NO_RATE_LIMITS = Map.of("max-tests", "10000", "max-requests", "1000000");

    public final FelixHost felix;
    public final MockXmppServer server;

    /** What the bundles have logged. */
    public final Queue<LogMessage> log = new ConcurrentLinkedQueue<>();

    private final DataSource database;
    private final SharedClock serverClock;
    private volatile BiFunction<Address, String, CompletionStage<String>> route = this::serve;
    private volatile Duration skew = Duration.ZERO;
    private volatile boolean listed = true;
    private volatile Set<String> hidden = Set.of();

    private InProcessSandbox(Path folder, Instant start, Map<String, String> settings)
            throws IOException, SQLException {
        super(folder, Optional.of(start));
        serverClock = new SharedClock(folder.resolve("server-clock"));
        serverClock.set(start);
        Path serverBundles = Files.createDirectory(folder.resolve("bundles"));
        for (String name : List.of("service-provider", "store-jdbc")) {
            Files.copy(Checkout.bundle(name), serverBundles.resolve(name + ".jar"));
        }
        database = MemoryDatabase.create();
        felix = FelixHost.builder(folder, log::add)
                .bundles(Checkout.clientBundles())
                .bundles(serverBundles)
                .optionalBundles(folder.resolve("installed"))
                .prepare(host -> {
                    host.register(DataSource.class, database, Map.of("dataSourceName", "vicino"));
                    host.register(Clock.class, serverClock);
                    host.configure(ServiceProvider.PID, withDomain(settings));
                })
                .start();
        server = new MockXmppServer(
                () -> listed
                        ? provider().features().stream()
                                .filter(feature -> !hidden.contains(feature))
                                .toList()
                        : List.of(),
                (from, payload) -> route.apply(Address.of(from), payload));
    }

    public static InProcessSandbox start(Instant start, Map<String, String> settings) {
        return inScratchFolder("The scratch server", folder -> new InProcessSandbox(folder, start, settings));
    }

    public ServiceProvider provider() {
        return felix.require(ServiceProvider.class);
    }

    /** Replaces all the settings of the service provider. */
    public void configure(Map<String, String> settings) {
        felix.configure(ServiceProvider.PID, withDomain(settings));
    }

    /** The service provider's reply, or its refusal as a stanza error. */
    public CompletionStage<String> serve(Address sender, String payload) {
        return provider().handle(sender, payload, server::notice).exceptionally(failure -> {
            Refusal refusal = (Refusal)
                    (failure instanceof CompletionException wrapped
                            ? Objects.requireNonNull(wrapped.getCause())
                            : failure);
            return MockXmppServer.error(
                    refusal.condition().type(), refusal.condition().element(), refusal.getMessage());
        });
    }

    /** From now on, the clients' requests go here and not to {@link #serve}. */
    public void divert(BiFunction<Address, String, CompletionStage<String>> elsewhere) {
        route = elsewhere;
    }

    /** Gives every buddy her Reach tests again, so that a request can be repeated while the clock stands still. */
    public void forgetProbes() {
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("UPDATE ofVicinoProbeCount SET counts = X''");
        } catch (SQLException e) {
            throw new VicinoException(VicinoException.Kind.STORAGE, "The scratch database failed.", e);
        }
    }

    /** Leaves these features out of discovery, as an older service provider would. */
    public void hideFeatures(Set<String> features) {
        hidden = features;
    }

    /** Whether clients can discover the service. */
    public void listService(boolean shown) {
        listed = shown;
    }

    public void skewServerClock(Duration ahead) {
        skew = ahead;
        setTime(now());
    }

    @Override
    public void setTime(Instant time) {
        super.setTime(time);
        serverClock.set(time.plus(skew));
    }

    @Override
    public Vicino vicino() {
        return felix.require(Vicino.class);
    }

    @Override
    public Address address(String name) {
        return Address.of(name + "@" + MockXmppServer.DOMAIN);
    }

    @Override
    public Account account(String name, Path home) {
        return Account.of(address(name), Secret.utf8(MockXmppServer.PASSWORD), home)
                .withServer(server.host(), server.port())
                .withPin(server.pin());
    }

    @Override
    void stop() {
        try (felix) {
            server.close();
        } catch (IOException e) {
            throw VicinoException.storage("stop the scratch server", e);
        }
    }

    private static Map<String, String> withDomain(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(settings);
        all.putIfAbsent("domains", MockXmppServer.DOMAIN);
        return all;
    }
}
