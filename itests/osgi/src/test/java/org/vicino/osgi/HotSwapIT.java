package org.vicino.osgi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;

/** Swaps by the framework's own means, as Karaf does. These leave a gap, which the clients must bridge. */
class HotSwapIT {
    private static final List<String> RIGHT = List.of("NEAR", "NEAR", "FAR", "FAR");

    @TempDir
    Path folder;

    private Set<Thread> threadsBefore;
    private Container container;
    private Callable<?> interval;

    @BeforeEach
    void start() throws Exception {
        threadsBefore = Thread.getAllStackTraces().keySet();
        container = new Container(folder.resolve("exam"));
        interval = (Callable<?>) container.probe(SwapProbe.class);
        await().until(() -> container.context().getAllServiceReferences(null, "(domains=*)") != null);
        interval.getClass()
                .getMethod("join", Path.class, List.class)
                .invoke(interval, folder, List.of("aes-gcm", "hmac-sha256", "x25519"));
    }

    @AfterEach
    void stop() throws Exception {
        container.close();
        ((AutoCloseable) interval).close();
    }

    @Test
    void aHundredSwapsOfAlgorithmsAndTwentyOfTheServiceCostNoAnswerGrantOrSession() throws Exception {
        Object grants = grants();
        assertThat((List<?>) grants).hasSize(4);
        List<String> algorithms = List.of("granularity-grid", "cipher-aes", "commutative-x25519", "hash-salted");
        for (int i = 0; i < 25; i++) {
            swapDuringAnInterval(algorithms);
        }
        for (int i = 0; i < 10; i++) {
            swapDuringAnInterval(List.of("service-provider", "store-jdbc"));
        }
        assertThat(grants()).isEqualTo(grants);
    }

    @Test
    void stoppingTheClientLeavesNoneOfSmacksThreadsAndItCanStartAgain() throws Exception {
        assertThat(smackThreads()).anyMatch(name -> name.contains("Reactor"));
        bundle("client-bundle").stop();
        await().atMost(Duration.ofSeconds(5))
                .untilAsserted(() -> assertThat(smackThreads()).isEmpty());

        bundle("client-bundle").start();
        interval.getClass()
                .getMethod("join", Path.class, List.class)
                .invoke(interval, folder, List.of("aes-gcm", "hmac-sha256", "x25519"));
        assertThat(interval.call()).isEqualTo(RIGHT);
    }

    private void swapDuringAnInterval(List<String> bundles) throws Exception {
        FutureTask<?> traffic = new FutureTask<>(interval);
        new Thread(traffic, "traffic").start();
        for (String name : bundles) {
            try (InputStream jar = Files.newInputStream(Container.jar(name))) {
                bundle(name).update(jar);
            }
        }
        assertThat(traffic.get()).isEqualTo(RIGHT);
    }

    private Object grants() throws ReflectiveOperationException {
        return interval.getClass().getMethod("grants").invoke(interval);
    }

    private Bundle bundle(String name) {
        return Arrays.stream(container.context().getBundles())
                .filter(each -> each.getSymbolicName().equals("org.vicino." + name))
                .findFirst()
                .orElseThrow();
    }

    private List<String> smackThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !threadsBefore.contains(thread))
                .map(Thread::getName)
                .filter(name -> name.startsWith("Smack"))
                .toList();
    }
}
