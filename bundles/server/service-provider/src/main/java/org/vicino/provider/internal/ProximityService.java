package org.vicino.provider.internal;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import org.osgi.service.log.Logger;
import org.osgi.service.log.LoggerFactory;
import org.vicino.api.Address;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.server.Holdings;
import org.vicino.api.server.Monitor;
import org.vicino.api.server.Monitor.Setting;
import org.vicino.api.server.ServiceProvider;
import org.vicino.api.server.Statistics;
import org.vicino.api.server.Store;
import org.vicino.wire.Wire;

/** The service provider as an OSGi component: it holds what is injected, and the timer that deletes old updates. */
@Component(configurationPid = ServiceProvider.PID, immediate = true)
public final class ProximityService implements ServiceProvider, Monitor {
    private final Store store;
    private final Logger log;
    private final Future<?> sweeping;
    private final Dispatcher dispatcher;
    private final ScheduledExecutorService sweeper =
            Executors.newSingleThreadScheduledExecutor(FairQueue.daemons("vicino-sweep"));

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<CommutativeCipher> ciphers = List.of();

    @Reference(policyOption = ReferencePolicyOption.GREEDY)
    private volatile List<ObliviousFunction> functions = List.of();

    /** Uses the system's clock unless a {@link Clock} is registered as a service. */
    @Activate
    public ProximityService(
            @Reference(policyOption = ReferencePolicyOption.GREEDY) Store store,
            @Reference(service = LoggerFactory.class) Logger log,
            @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
                    @Nullable
                    Clock clock,
            Map<String, Object> properties) {
        this.store = store;
        this.log = log;
        this.dispatcher = new Dispatcher(
                store,
                clock == null ? Clock.systemUTC() : clock,
                () -> ciphers,
                () -> functions,
                Settings.read(properties, log::warn),
                failure -> log.error("A request failed: {}", failure.getMessage(), failure));
        this.sweeping = sweeper.scheduleWithFixedDelay(dispatcher::sweep, 1, 1, TimeUnit.SECONDS);
    }

    @Modified
    void modified(Map<String, Object> properties) {
        dispatcher.configure(Settings.read(properties, log::warn));
    }

    @Deactivate
    void deactivate() throws InterruptedException {
        sweeping.cancel(false);
        sweeper.shutdown();
        dispatcher.close();
        sweeper.awaitTermination(10, TimeUnit.SECONDS);
    }

    @Override
    public List<String> features() {
        return Stream.of(
                        Stream.of(Wire.NAMESPACE, Wire.STANDINGS_FEATURE, Wire.PROMPT_FEATURE),
                        ciphers.stream().map(cipher -> Wire.COMMUTATIVE_FEATURE + cipher.name()),
                        functions.stream().map(function -> Wire.OBLIVIOUS_FEATURE + function.name()))
                .flatMap(features -> features)
                .distinct()
                .toList();
    }

    @Override
    public CompletionStage<String> handle(Address sender, String payload) {
        return handle(sender, payload, (client, notice) -> {});
    }

    @Override
    public CompletionStage<String> handle(Address sender, String payload, BiConsumer<String, String> notices) {
        return dispatcher.handle(sender, payload, notices);
    }

    @Override
    public void deleteUser(Address user) {
        store.deleteUser(user);
    }

    @Override
    public Statistics statistics() {
        return dispatcher.statistics();
    }

    @Override
    public Holdings holdings() {
        return store.holdings();
    }

    @Override
    public List<Setting> settings() {
        return Settings.NUMBERS;
    }

    @Override
    public Map<String, String> check(Map<String, String> settings) {
        return Settings.check(settings);
    }
}
