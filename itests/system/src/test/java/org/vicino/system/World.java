package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Store;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.testbed.mock.MemoryDatabase;
import org.vicino.testbed.mock.MockXmppServer;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Response;
import org.vicino.wire.Wire;

/** The real bundles of both sides in one Felix, behind a mock XMPP server through which a test can lie. */
final class World implements AutoCloseable {
    final FelixHost felix;
    final MockXmppServer server;
    final List<Exchange> seen = new CopyOnWriteArrayList<>();

    private final Path folder;
    private final SharedClock clock;
    private final SharedClock serverClock;
    private final Set<Address> users = ConcurrentHashMap.newKeySet();
    private volatile Liar liar = Liar.HONEST;
    private volatile Duration skew = Duration.ZERO;
    private volatile boolean hasService = true;
    private int scene;

    Crowd crowd;

    /** Stands between the clients and the service provider. */
    interface Liar {
        Liar HONEST = (sender, request, honest) -> honest.get();

        String answer(Address sender, Request<?> request, Supplier<String> honest);
    }

    /** One request and its reply, as the server saw them. */
    record Exchange(Instant time, Address sender, String request, String reply) {
        Request<?> parsed() {
            return Wire.readRequest(request);
        }
    }

    World(Path folder) throws Exception {
        this.folder = folder;
        clock = new SharedClock(clockFile());
        serverClock = new SharedClock(folder.resolve("server-clock"));
        Path serverBundles = Files.createDirectories(folder.resolve("bundles"));
        for (String name : List.of("service-provider", "store-jdbc")) {
            Files.copy(
                    Checkout.root().resolve("bundles/" + name + "/target/" + name + ".jar"),
                    serverBundles.resolve(name + ".jar"));
        }
        DataSource database = MemoryDatabase.create();
        felix = FelixHost.builder(folder, message -> {})
                .bundles(Checkout.clientBundles())
                .bundles(serverBundles)
                .optionalBundles(folder.resolve("installed"))
                .prepare(host -> {
                    host.register(DataSource.class, database, Map.of("dataSourceName", "vicino"));
                    host.register(Clock.class, serverClock);
                })
                .start();
        server = new MockXmppServer(() -> hasService ? provider().features() : List.of(), this::answer);
        crowd = new Crowd(this::setTime, this::now);
        reset();
    }

    static Address address(String name) {
        return Address.of(name + "@" + MockXmppServer.DOMAIN);
    }

    /** Starts afresh: an honest and empty server, and new homes. */
    void reset() {
        crowd.close();
        crowd = new Crowd(this::setTime, this::now);
        liar = Liar.HONEST;
        skew = Duration.ZERO;
        hasService = true;
        server.offerTls(true);
        server.routeBetweenClients(true);
        users.forEach(provider()::deleteUser);
        seen.clear();
        configure(Map.of());
        setTime(Crowd.START.plus(Duration.ofDays(++scene)));
    }

    void configure(Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(Map.of("domains", MockXmppServer.DOMAIN));
        all.putAll(settings);
        felix.configure(ServiceProvider.PID, all);
    }

    void removeService() {
        hasService = false;
    }

    void lie(Liar changed) {
        liar = changed;
    }

    /** Changes the replies of one kind that go to one user. */
    <R extends Reply> void alter(Address victim, Class<R> kind, UnaryOperator<R> change) {
        lie((sender, request, honest) -> {
            String xml = honest.get();
            if (!sender.equals(victim) || !request.replyType().equals(kind) || xml.startsWith("<error")) {
                return xml;
            }
            Response real = Wire.readResponse(xml);
            return Wire.write(new Response(real.now(), real.intervalLength(), change.apply(kind.cast(real.reply()))));
        });
    }

    void skewServerClock(Duration ahead) {
        skew = ahead;
        setTime(now());
    }

    void setTime(Instant time) {
        clock.set(time);
        serverClock.set(time.plus(skew));
    }

    Instant now() {
        return clock.instant();
    }

    Interval interval() {
        return Interval.containing(now(), Crowd.INTERVAL);
    }

    Path clockFile() {
        return folder.resolve("clock");
    }

    Options options() {
        return automatic().withManualSchedule();
    }

    Options covered() {
        return Options.defaults().withClock(clock).withManualSchedule();
    }

    Options automatic() {
        return Options.defaults().withClock(clock).withoutTimingCover();
    }

    /** The user's home in this scene. Its first keys are those of earlier scenes, since making them is slow. */
    Path home(String name) {
        Path home = folder.resolve("scene-" + scene).resolve(name);
        if (Files.notExists(home)) {
            Path pristine = folder.resolve("pristine").resolve(name);
            felix.require(Keyrings.class)
                    .open(pristine, address(name), Optional.empty())
                    .close();
            copyKeys(pristine, home);
        }
        return home;
    }

    /** A home that is not the user's usual one, and is empty. */
    Path otherHome(String name) {
        return folder.resolve("scene-" + scene).resolve("other-" + name);
    }

    static Path copyKeys(Path from, Path to) {
        try {
            Files.copy(from.resolve("keys"), Files.createDirectories(to).resolve("keys"));
            return to;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Account account(String name, Path home) {
        return Account.of(address(name), Secret.utf8(MockXmppServer.PASSWORD), home)
                .withServer(server.host(), server.port())
                .withPin(server.pin());
    }

    Session connect(Account account, Options options) {
        return felix.require(Vicino.class).connect(account, options);
    }

    Session join(String name, Position place) {
        return join(name, place, options());
    }

    Session join(String name, Position place, Options options) {
        return crowd.add(connect(account(name, home(name)), options), place);
    }

    /** The keys of a user whose client has stopped, as a curious buddy would dig them out. */
    Keyring keysOf(String name) {
        return felix.require(Keyrings.class).open(home(name), address(name), Optional.empty());
    }

    /** Sends XML straight to the service provider, as a modified client would. Returns the reply or the error. */
    String raw(Address sender, String xml) {
        users.add(sender);
        try {
            return provider().handle(sender, xml).toCompletableFuture().join();
        } catch (CompletionException e) {
            Refusal refusal = (Refusal) e.getCause();
            return MockXmppServer.error(
                    refusal.condition().type(), refusal.condition().element(), refusal.getMessage());
        }
    }

    <R extends Reply> R call(Address sender, Request<R> request) {
        String xml = raw(sender, Wire.write(request));
        assertThat(xml).doesNotStartWith("<error");
        return request.replyType().cast(Wire.readResponse(xml).reply());
    }

    <R> List<R> requests(Address sender, Class<R> kind) {
        return seen.stream()
                .filter(exchange -> exchange.sender().equals(sender))
                .map(Exchange::parsed)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    ServiceProvider provider() {
        return felix.require(ServiceProvider.class);
    }

    Store store() {
        return felix.require(Store.class);
    }

    @Override
    public void close() throws IOException {
        crowd.close();
        server.close();
        felix.close();
    }

    private CompletionStage<String> answer(String from, String payload) {
        Address sender = Address.of(from);
        String reply = liar.answer(sender, Wire.readRequest(payload), () -> raw(sender, payload));
        seen.add(new Exchange(now(), sender, payload, reply));
        return CompletableFuture.completedFuture(reply);
    }
}
