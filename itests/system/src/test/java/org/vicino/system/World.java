package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.server.Store;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.InProcessSandbox;
import org.vicino.sandbox.Sandbox;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Response;
import org.vicino.wire.Wire;

/** The in-process sandbox for a test that watches what the server sees, and lies in its place. */
final class World implements AutoCloseable {
    final InProcessSandbox sandbox = InProcessSandbox.start(Crowd.START, Map.of());
    final FelixHost felix = sandbox.felix;
    final MockXmppServer server = sandbox.server;
    final List<Exchange> seen = new CopyOnWriteArrayList<>();

    private final Set<Address> users = ConcurrentHashMap.newKeySet();
    private volatile Liar liar = Liar.HONEST;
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

    World() {
        sandbox.divert(this::answer);
        crowd = new Crowd(sandbox);
        reset();
    }

    static Address address(String name) {
        return Address.of(name + "@" + MockXmppServer.DOMAIN);
    }

    /** Starts afresh: an honest and empty server, and new homes. */
    void reset() {
        crowd.close();
        crowd = new Crowd(sandbox);
        liar = Liar.HONEST;
        sandbox.skewServerClock(Duration.ZERO);
        sandbox.listService(true);
        sandbox.hideFeatures(Set.of());
        server.offerTls(true);
        server.routeBetweenClients(true);
        users.forEach(sandbox.provider()::deleteUser);
        seen.clear();
        sandbox.configure(Map.of());
        sandbox.setTime(Crowd.START.plus(Duration.ofDays(++scene)));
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

    Interval interval() {
        return Interval.containing(sandbox.now(), Crowd.INTERVAL);
    }

    Options options() {
        return sandbox.options();
    }

    Options covered() {
        return Options.defaults().withClock(options().clock()).withManualSchedule();
    }

    Options automatic() {
        return Options.defaults().withClock(options().clock()).withoutTimingCover();
    }

    /** The user's home in this scene. It starts with the keys and the phase that it had in earlier ones. */
    Path home(String name) {
        Path home = sandbox.home(scene + "-" + name);
        if (Files.notExists(home)) {
            felix.require(Keyrings.class)
                    .open(sandbox.home(name), address(name), Optional.empty())
                    .close();
            Sandbox.copyKeys(sandbox.home(name), home);
        }
        return home;
    }

    /** A home that is not the user's usual one, and is empty. */
    Path otherHome(String name) {
        return sandbox.home(scene + "-other-" + name);
    }

    Session connect(Account account, Options options) {
        return felix.require(Vicino.class).connect(account, options);
    }

    /** A client that has yet to sign in. */
    Session open(Account account, Position place, Options options) {
        return crowd.add(felix.require(Vicino.class).open(account, options), place);
    }

    /** Begins or ends an outage, in which no client can connect. */
    void setReachable(boolean reachable) {
        server.offerTls(reachable);
        if (!reachable) {
            server.dropConnections();
        }
    }

    /** Refuses every request of that kind, and answers the others. */
    void refuse(Class<?> kind) {
        lie((sender, request, honest) -> kind.isInstance(request)
                ? MockXmppServer.error("wait", "resource-constraint", "Later.")
                : honest.get());
    }

    Session join(String name, Position place) {
        return join(name, place, options());
    }

    Session join(String name, Position place, Options options) {
        return crowd.add(connect(sandbox.account(name, home(name)), options), place);
    }

    /** The keys of a user whose client has stopped, as a curious buddy would dig them out. */
    Keyring keysOf(String name) {
        return felix.require(Keyrings.class).open(home(name), address(name), Optional.empty());
    }

    /** Sends XML straight to the service provider, as a modified client would. Returns the reply or the error. */
    String raw(Address sender, String xml) {
        users.add(sender);
        return sandbox.serve(sender, xml).toCompletableFuture().join();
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

    Store store() {
        return felix.require(Store.class);
    }

    @Override
    public void close() {
        crowd.close();
        sandbox.close();
    }

    private CompletionStage<String> answer(Address sender, String payload) {
        String reply = liar.answer(sender, Wire.readRequest(payload), () -> raw(sender, payload));
        seen.add(new Exchange(sandbox.now(), sender, payload, reply));
        return CompletableFuture.completedFuture(reply);
    }
}
