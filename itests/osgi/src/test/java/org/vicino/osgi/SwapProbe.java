package org.vicino.osgi;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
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
import org.vicino.api.server.Refusal;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Store;
import org.vicino.scratch.mock.MockXmppServer;

/**
 * Runs inside Felix, with four sessions that stay open: two share, one in each mode, with a near buddy and a far one.
 * Each call plays one interval. It returns the four answers, and then whatever else went wrong.
 */
public final class SwapProbe implements Callable<List<String>>, AutoCloseable {
    private final BundleContext context;
    private final MockXmppServer server;
    private final List<Session> sessions = new ArrayList<>();
    private final List<String> problems = new CopyOnWriteArrayList<>();
    /** Each connection has its own thread that reads replies. */
    private final Set<Thread> readers = ConcurrentHashMap.newKeySet();

    private volatile Instant now = Instant.parse("2026-05-02T18:00:00Z");
    private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);

    public SwapProbe(BundleContext context) throws IOException {
        this.context = context;
        context.registerService(Clock.class, clock, null);
        find(ConfigurationAdmin.class)
                .orElseThrow()
                .getConfiguration(ServiceProvider.PID, "?")
                .update(FrameworkUtil.asDictionary(Map.of("domains", MockXmppServer.DOMAIN)));
        server = new MockXmppServer(
                () -> find(ServiceProvider.class).map(ServiceProvider::features).orElse(List.of("absent")),
                this::answer);
    }

    /** @param names of a cipher, a hash and a commutative cipher */
    public void join(Path folder, List<String> names) {
        sessions.forEach(Session::close);
        sessions.clear();
        readers.clear();
        List.of("hash", "seek", "near", "far").forEach(name -> sessions.add(connect(name, folder, names.get(2))));
        List<Address> buddies = List.of(sessions.get(2).user(), sessions.get(3).user());
        Terms terms = Terms.hash("grid:200").withCipher(names.get(0)).withHash(names.get(1));
        sessions.get(0).share(Offer.to(buddies, terms));
        sessions.get(1).share(Offer.to(buddies, terms.withMode(Mode.SEEK)));
        call();
    }

    @Override
    public List<String> call() {
        Instant end = sessions.get(0).interval().end();
        List<Session> sharers = sessions.subList(0, 2);
        sharers.forEach(sharer -> sharer.moveTo(new Position(45.4642, 9.19)));
        for (Instant due = nextDue(); due.isBefore(end); due = nextDue()) {
            now = due;
            sharers.forEach(Session::runDue);
        }
        now = end;
        List<String> outcome = new ArrayList<>(ask(sessions.get(2), 45.466));
        outcome.addAll(ask(sessions.get(3), 45.48));
        outcome.addAll(problems);
        if (readers.size() != sessions.size()) {
            outcome.add(readers.size() + " connections");
        }
        return outcome;
    }

    /** Each grant with its generation, as the store has it. */
    public List<String> grants() {
        Store store = find(Store.class).orElseThrow();
        return sessions.stream()
                .flatMap(session -> store.grantsFrom(session.user()).stream())
                .map(String::valueOf)
                .sorted()
                .toList();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private Instant nextDue() {
        Instant first = sessions.get(0).nextDue();
        Instant second = sessions.get(1).nextDue();
        return first.isBefore(second) ? first : second;
    }

    private static List<String> ask(Session buddy, double latitude) {
        buddy.moveTo(new Position(latitude, 9.19));
        return buddy.ask().stream()
                .map(answer -> answer.doubt().map(Doubt::text).orElse("" + answer.proximity()))
                .toList();
    }

    private Session connect(String name, Path folder, String commutative) {
        Account account = Account.of(
                Address.of(name + "@" + MockXmppServer.DOMAIN),
                Secret.utf8(MockXmppServer.PASSWORD),
                folder.resolve(name));
        Options options = Options.defaults()
                .withClock(clock)
                .withoutTimingCover()
                .withManualSchedule()
                .withWeakAlgorithms()
                .withCommutative(commutative)
                .withTap(stanza -> {
                    if (stanza.from().equals(MockXmppServer.SERVICE)) {
                        readers.add(Thread.currentThread());
                    }
                });
        Session session = find(Vicino.class)
                .orElseThrow()
                .connect(account.withServer(server.host(), server.port()).withPin(server.pin()), options);
        session.onProblem(problem -> problems.add(problem.getMessage()));
        return session;
    }

    private CompletionStage<String> answer(String sender, String payload) {
        return find(ServiceProvider.class)
                .map(provider -> provider.handle(Address.of(sender), payload))
                .orElseGet(() ->
                        CompletableFuture.failedStage(new Refusal(Refusal.Condition.SERVICE_UNAVAILABLE, "Away.")))
                .exceptionally(failure -> {
                    Refusal refusal = (Refusal) (failure instanceof Refusal ? failure : failure.getCause());
                    return MockXmppServer.error(
                            refusal.condition().type(), refusal.condition().element(), refusal.getMessage());
                });
    }

    private <T> Optional<T> find(Class<T> type) {
        return Optional.ofNullable(context.getServiceReference(type)).map(context::getService);
    }
}
