package org.vicino.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import javax.sql.DataSource;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.server.ServiceProvider;
import org.vicino.benchmarks.Cast.Person;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.testbed.mock.MemoryDatabase;
import org.vicino.testbed.mock.MockXmppServer;

/**
 * The built bundles of both sides in this process, so that one clock sees all their CPU time. Everyone shares in Hash
 * mode. Stanzas pass over TLS through a minimal XMPP server on loopback.
 */
final class InProcess implements AutoCloseable {
    final Party party;
    final ServiceProvider provider;

    private final FelixHost felix;
    private final MockXmppServer server;
    private volatile BiFunction<Address, String, CompletionStage<String>> route;

    InProcess(Path scratch, List<Person> askers, boolean sodium) throws IOException, SQLException {
        Path folder = Files.createTempDirectory(scratch, "in-process");
        Path serverBundles = Files.createDirectory(folder.resolve("bundles"));
        for (String jar : List.of("service-provider.jar", "store-jdbc.jar")) {
            Files.copy(Checkout.clientBundles().resolve("server").resolve(jar), serverBundles.resolve(jar));
        }
        SharedClock clock = new SharedClock(folder.resolve("clock"));
        clock.set(Party.START);
        DataSource database = MemoryDatabase.create();
        List<String> log = new CopyOnWriteArrayList<>();
        felix = FelixHost.builder(folder, message -> log.add(message.text()))
                .bundles(Checkout.clientBundles())
                .bundles(serverBundles)
                .prepare(host -> {
                    host.register(DataSource.class, database, Map.of("dataSourceName", "vicino"));
                    host.register(Clock.class, clock);
                    host.configure(
                            ServiceProvider.PID,
                            Map.of("domains", Cast.DOMAIN, "max-tests", "10000", "max-requests", "1000000"));
                })
                .start();
        if (!sodium) {
            felix.manager().remove("org.vicino.commutative-sodium");
        }
        provider = felix.require(ServiceProvider.class);
        route = provider::handle;
        server = new MockXmppServer(provider::features, (from, payload) -> route.apply(Address.of(from), payload));
        party = new Party(
                askers,
                Options.defaults().withClock(clock).withManualSchedule().withoutTimingCover(),
                (person, options) -> join(person, options, folder.resolve(person.name()), scratch),
                clock::set);
        party.share(Terms.hash(Party.GRANULARITY));
        party.dismissBuddies();
        if (log.contains("x25519 runs on libsodium.") != sodium) {
            throw Cast.wrong("x25519 does not run on the implementation that is to be measured. The log says: " + log);
        }
    }

    /** From now on, the clients' requests go here and not to the service provider. */
    void divert(BiFunction<Address, String, CompletionStage<String>> elsewhere) {
        route = elsewhere;
    }

    @Override
    public void close() throws IOException {
        party.close();
        server.close();
        felix.close();
    }

    private Session join(Person person, Options options, Path home, Path scratch) {
        person.moveInto(home, felix.require(Keyrings.class), scratch);
        Account account = Account.of(person.address(), Secret.utf8(MockXmppServer.PASSWORD), home)
                .withServer(server.host(), server.port())
                .withPin(server.pin());
        return felix.require(Vicino.class).connect(account, options);
    }
}
