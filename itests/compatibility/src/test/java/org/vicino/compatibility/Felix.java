package org.vicino.compatibility;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;
import org.vicino.host.FelixHost;

/** Bundles that run in their own build's {@link FelixHost}. */
final class Felix implements AutoCloseable {
    private final List<Object> log = new CopyOnWriteArrayList<>();
    private final Bridge bridge;
    private final Object host;

    Felix(Bridge bridge, Path storage, List<Path> folders) {
        this.bridge = bridge;
        this.host = bridge.call(FelixHost.class, null, "start", storage, folders, (Consumer<Object>) log::add);
    }

    <T> T await(Class<T> service) {
        try {
            return service.cast(Awaitility.await()
                    .atMost(Duration.ofSeconds(30))
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(20))
                    .pollInSameThread()
                    .until(() -> (Optional<?>) call("service", service), Optional::isPresent)
                    .orElseThrow());
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("No bundle provides " + service.getName() + ". The log: " + log, e);
        }
    }

    <T> void register(Class<T> type, T service) {
        call("register", type, service);
    }

    void configure(String pid, Map<String, String> properties) {
        call("configure", pid, properties);
    }

    @Override
    public void close() {
        call("close");
    }

    private Object call(String method, Object... arguments) {
        return bridge.call(FelixHost.class, host, method, arguments);
    }
}
