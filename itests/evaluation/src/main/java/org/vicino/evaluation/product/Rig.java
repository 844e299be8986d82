package org.vicino.evaluation.product;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Stanza;
import org.vicino.api.client.Vicino;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.clock.SharedClock;
import org.vicino.evaluation.result.Setting;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.lab.ScratchFolders;
import org.vicino.testbed.mock.MemoryDatabase;
import org.vicino.testbed.mock.MockXmppServer;

/**
 * The product's bundles of both sides in one Felix, on a virtual clock. A minimal XMPP server on loopback passes stanzas
 * between the real clients and the real SP. Closing it removes every trace.
 */
public final class Rig implements AutoCloseable {
    static final int INTERVAL = Setting.DEFAULT.interval();

    private static final Instant START = Instant.parse("2026-05-02T19:00:00Z");

    /** The clock stands still during repeated requests, so the limits on their rate are lifted. */
    private static final Map<String, String> SETTINGS = Map.of(
            "domains",
            MockXmppServer.DOMAIN,
            "interval",
            "" + INTERVAL,
            "max-tests",
            "10000",
            "max-requests",
            "1000000");

    private final Path folder;
    private final SharedClock clock;
    private final FelixHost felix;
    private final MockXmppServer server;
    private final Meter meter = new Meter();
    private final Queue<Session> sessions = new ConcurrentLinkedQueue<>();
    private final Map<Double, Granularity> grids = new ConcurrentHashMap<>();
    private final Thread cleanUp = new Thread(this::release, "vicino-rig-exit");

    private Rig(Path folder) throws IOException, SQLException {
        this.folder = folder;
        clock = new SharedClock(folder.resolve("clock"));
        clock.set(START);
        DataSource database = MemoryDatabase.create();
        felix = FelixHost.builder(folder, message -> {})
                .bundles(gatherBundles(Files.createDirectory(folder.resolve("bundles"))))
                .prepare(host -> {
                    host.register(DataSource.class, database, Map.of("dataSourceName", "vicino"));
                    host.register(Clock.class, clock);
                })
                .start();
        felix.configure(ServiceProvider.PID, SETTINGS);
        ServiceProvider provider = felix.require(ServiceProvider.class);
        server = new MockXmppServer(
                provider::features,
                (from, payload) -> meter.serve(() -> provider.handle(Address.of(from), payload))
                        .exceptionally(Rig::error));
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    public static Rig start() {
        Path folder = ScratchFolders.create("vicino-evaluation");
        try {
            try {
                return new Rig(folder);
            } catch (IOException | SQLException | RuntimeException e) {
                ScratchFolders.delete(folder);
                throw e;
            }
        } catch (IOException e) {
            throw VicinoException.storage("set up the scratch server", e);
        } catch (SQLException e) {
            throw new VicinoException(
                    VicinoException.Kind.STORAGE, "The scratch database did not start. " + e.getMessage(), e);
        }
    }

    /** The product's grid with cells of that edge. */
    public Granularity grid(double metres) {
        return grids.computeIfAbsent(
                metres, edge -> felix.require(Vicino.class).granularity("grid:" + edge, note -> {}));
    }

    /** The cipher that Hash requests use. */
    public CommutativeCipher commutative() {
        return felix.require(CommutativeCipher.class);
    }

    Meter meter() {
        return meter;
    }

    Instant now() {
        return clock.instant();
    }

    void setTime(Instant time) {
        clock.set(time);
    }

    /** Makes a user's keys and signs her in. She asks only when told to, or once a day. */
    Session join(String name, Consumer<Stanza> tap) {
        Account account = Account.of(
                        Address.of(name + "@" + MockXmppServer.DOMAIN),
                        Secret.utf8(MockXmppServer.PASSWORD),
                        folder.resolve(name))
                .withServer(server.host(), server.port())
                .withPin(server.pin());
        Options options = Options.defaults()
                .withClock(clock)
                .withManualSchedule()
                .withoutTimingCover()
                .withRequestPeriod(Duration.ofDays(1))
                .withTap(tap.andThen(meter::see));
        Session session = felix.require(Vicino.class).connect(account, options);
        sessions.add(session);
        return session;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(cleanUp);
        release();
    }

    private void release() {
        try (felix;
                server) {
            sessions.parallelStream().forEach(Session::close);
        } catch (IOException e) {
            throw VicinoException.storage("stop the scratch server", e);
        } finally {
            ScratchFolders.delete(folder);
        }
    }

    /** Without the other commutative cipher, the one that Felix hands out is the one that clients choose. */
    private static Path gatherBundles(Path target) throws IOException {
        List<Path> jars = new ArrayList<>();
        try (Stream<Path> shipped = Files.list(Checkout.clientBundles())) {
            shipped.filter(jar -> jar.getFileName().toString().matches("(?!commutative-modp|client-web).*\\.jar"))
                    .forEach(jars::add);
        }
        for (String name : List.of("service-provider", "store-jdbc")) {
            jars.add(Checkout.clientBundles().resolve("server/" + name + ".jar"));
        }
        for (Path jar : jars) {
            Files.copy(jar, target.resolve(jar.getFileName()));
        }
        return target;
    }

    private static String error(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
        Refusal.Condition condition =
                cause instanceof Refusal refusal ? refusal.condition() : Refusal.Condition.INTERNAL_SERVER_ERROR;
        return MockXmppServer.error(condition.type(), condition.element(), String.valueOf(cause));
    }
}
