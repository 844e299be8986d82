package org.vicino.osgi;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.ConfigurationAdmin;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Account;
import org.vicino.api.client.Doubt;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.api.server.ServiceProvider;
import org.vicino.testbed.mock.MockXmppServer;

/**
 * Runs inside Felix, and knows Vicino only through the service registry. Given a mode, a cipher, a hash and a
 * commutative cipher, it returns what a near buddy and a far one are told.
 */
public final class ProtocolProbe implements BiFunction<Path, List<String>, List<String>> {
    private static final Instant START = Instant.parse("2026-05-02T18:00:00Z");

    private final BundleContext context;
    private final AtomicReference<Instant> now = new AtomicReference<>(START);
    private final Clock clock = new Settable(now);

    public ProtocolProbe(BundleContext context) throws Exception {
        this.context = context;
        service(ConfigurationAdmin.class)
                .getConfiguration(ServiceProvider.PID, "?")
                .update(new Hashtable<>(Map.of("domains", MockXmppServer.DOMAIN)));
        context.registerService(Clock.class, clock, null);
    }

    @Override
    public List<String> apply(Path folder, List<String> names) {
        Terms terms = Terms.of(Mode.valueOf(names.get(0)), "grid:200")
                .withCipher(names.get(1))
                .withHash(names.get(2));
        Options options = Options.defaults()
                .withClock(clock)
                .withoutTimingCover()
                .withManualSchedule()
                .withWeakAlgorithms()
                .withCommutative(names.get(3));
        try (MockXmppServer server =
                        new MockXmppServer(() -> service(ServiceProvider.class).features(), this::answer);
                Session sharer = join(server, folder, "sharer", options);
                Session near = join(server, folder, "near", options);
                Session far = join(server, folder, "far", options)) {
            sharer.share(Offer.to(List.of(near.user(), far.user()), terms));
            Instant end = sharer.interval().next().end();
            while (sharer.nextDue().isBefore(end)) {
                now.set(sharer.nextDue());
                sharer.moveTo(new Position(45.4642, 9.19));
                sharer.runDue();
            }
            now.set(end);
            near.moveTo(new Position(45.466, 9.19));
            far.moveTo(new Position(45.48, 9.19));
            return Stream.of(near, far)
                    .map(buddy -> buddy.ask().get(0))
                    .map(answer ->
                            answer.proximity() + answer.doubt().map(Doubt::text).orElse(""))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Session join(MockXmppServer server, Path folder, String name, Options options) {
        Address user = Address.of(name + "@" + MockXmppServer.DOMAIN);
        return service(Vicino.class)
                .connect(
                        Account.of(user, Secret.utf8(MockXmppServer.PASSWORD), folder.resolve(name))
                                .withServer(server.host(), server.port())
                                .withPin(server.pin()),
                        options);
    }

    private CompletionStage<String> answer(String sender, String payload) {
        return service(ServiceProvider.class)
                .handle(Address.of(sender), payload)
                .exceptionally(failure -> MockXmppServer.error("wait", "service-unavailable", failure.getMessage()));
    }

    private <T> T service(Class<T> type) {
        return context.getService(context.getServiceReference(type));
    }

    private static final class Settable extends Clock {
        private final AtomicReference<Instant> now;

        Settable(AtomicReference<Instant> now) {
            this.now = now;
        }

        @Override
        public Instant instant() {
            return now.get();
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }
}
