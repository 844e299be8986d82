package org.vicino.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.server.Catalogue;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Store;
import org.vicino.clock.SharedClock;
import org.vicino.scratch.mock.MockXmppServer;

/** The bundles of {@code vicino serve}, on their embedded database, behind a mock XMPP server. */
final class StandaloneServer implements Server {
    private final Path folder;
    private final SharedClock clock;
    private final MockXmppServer xmpp;
    private volatile Felix felix;

    StandaloneServer(Build build, Path folder) throws IOException {
        this.folder = folder;
        clock = new SharedClock(folder.resolve("clock"));
        clock.set(START);
        start(build);
        xmpp = new MockXmppServer(() -> felix.await(ServiceProvider.class).features(), this::answer);
    }

    @Override
    public Account account(String name) {
        Address address = Address.of(name + "@" + MockXmppServer.DOMAIN);
        return Account.of(address, Secret.utf8(MockXmppServer.PASSWORD), folder.resolve("home-" + name))
                .withPin(xmpp.pin())
                .withServer(xmpp.host(), xmpp.port());
    }

    @Override
    public Options options() {
        return Options.defaults().withClock(clock).withManualSchedule().withoutTimingCover();
    }

    @Override
    public void setTime(Instant time) {
        clock.set(time);
    }

    @Override
    public void suggest(String label, Path geoJson) {
        felix.await(Catalogue.class).addMap(label, geoJson, note -> {});
    }

    @Override
    public void upgrade() {
        felix.close();
        start(Build.CURRENT);
    }

    @Override
    public void close() throws IOException {
        xmpp.close();
        felix.close();
    }

    private void start(Build build) {
        felix = new Felix(build.bridge, folder, List.of(build.bundles, build.bundles.resolve("server")));
        felix.register(Clock.class, clock);
        felix.configure(
                ServiceProvider.PID, Map.of("domains", MockXmppServer.DOMAIN, "interval", "" + INTERVAL.toSeconds()));
        felix.configure(
                "org.vicino.database",
                Map.of("folder", folder.resolve("database").toString()));
        felix.await(ServiceProvider.class);
    }

    Store store() {
        return felix.await(Store.class);
    }

    CompletionStage<String> answer(String sender, String payload) {
        return felix.await(ServiceProvider.class)
                .handle(Address.of(sender), payload)
                .thenApply(Function.identity())
                .exceptionally(failure -> {
                    Refusal.Condition condition = ((Refusal) failure.getCause()).condition();
                    return MockXmppServer.error(
                            condition.type(),
                            condition.element(),
                            failure.getCause().getMessage());
                });
    }
}
