package org.vicino.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.host.LogMessage.Level;

class FelixHostIT {
    private static final Path RUNTIME = Path.of("target", "runtime");

    private final List<LogMessage> log = new CopyOnWriteArrayList<>();
    private Set<Thread> threadsBefore;
    private Path storage;
    private Path folder;

    @BeforeEach
    void makeFolders(@TempDir Path temp) throws IOException {
        storage = temp.resolve("storage");
        folder = Files.createDirectory(temp.resolve("100% a+b #1"));
        threadsBefore = Thread.getAllStackTraces().keySet();
    }

    @AfterEach
    void noThreadOrFileIsLeft() {
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(3))
                .untilAsserted(
                        () -> assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threadsBefore));
        assertThat(storage).isEmptyDirectory();
    }

    private FelixHost.Builder builder() {
        return FelixHost.builder(storage, log::add)
                .bundles(RUNTIME)
                .prepare(host -> host.register(Clock.class, Clock.systemUTC(), Map.of("use", "test")));
    }

    private FelixHost startPlain() {
        return FelixHost.start(storage, List.of(RUNTIME, folder), log::add);
    }

    private static Object address(FelixHost host) {
        return host.require(Supplier.class).get();
    }

    @Test
    void bundlesShareTheApiClassesAndTheirWholeLogArrives() throws IOException {
        Throwaway.greeter(folder, "ann", 0);
        try (FelixHost host = builder().bundles(folder).start()) {
            assertThat(address(host)).isEqualTo(Address.of("ann@example.org"));
        }
        assertThat(log)
                .containsExactly(
                        new LogMessage(Level.INFO, "greeter", "up as ann@example.org in Z", null),
                        new LogMessage(Level.WARNING, "greeter", "down", null));
    }

    @Test
    void theHighestRankingServiceIsUsedOnceAndTheNextTakesOver() throws Exception {
        Throwaway.greeter(folder, "ann", 1);
        Throwaway.greeter(folder, "bob", 9);
        Throwaway.greeter(folder, "cat", 5);
        try (FelixHost host = builder().bundles(folder).start()) {
            Object first = host.require(Supplier.class);
            assertThat(host.require(Supplier.class)).isSameAs(first);
            assertThat(address(host)).isEqualTo(Address.of("bob@example.org"));

            Bundle bob = FrameworkUtil.getBundle(first.getClass());
            BundleContext system = bob.getBundleContext().getBundle(0).getBundleContext();
            assertThat(system.ungetService(bob.getRegisteredServices()[0])).isTrue();
            assertThat(bob.getRegisteredServices()[0].getUsingBundles()).isNull();

            bob.stop();
            assertThat(address(host)).isEqualTo(Address.of("cat@example.org"));
        }
    }

    @Test
    void aConfigurationHoldsFromTheStartAndAChangeAsSoonAsItIsMade() throws IOException {
        Throwaway.greeter(folder, "ann", 0);
        try (FelixHost host = builder()
                .bundles(folder)
                .prepare(early -> early.configure("ann", Map.of("address", "first@example.org")))
                .start()) {
            assertThat(address(host)).isEqualTo(Address.of("first@example.org"));
            for (int i = 0; i < 50; i++) {
                host.configure("ann", Map.of("address", i + "@example.org"));
                assertThat(address(host)).isEqualTo(Address.of(i + "@example.org"));
            }
            host.configure("ann", Map.of());
            assertThat(address(host)).isEqualTo(Address.of("ann@example.org"));
        }
    }

    @Test
    void aMissingServiceIsExplainedByWhatItsComponentLacks() throws IOException {
        Throwaway.greeter(folder, "ann", 0);
        try (FelixHost host = startPlain()) {
            assertThat(host.service(Supplier.class)).isEmpty();
            assertThatThrownBy(() -> address(host))
                    .hasMessage("No bundle provides java.util.function.Supplier."
                            + " The component ann lacks a java.time.Clock with (use=test).");
        }
    }

    @Test
    void aComponentThatThrowsIsExplainedAndLogged() throws IOException {
        Throwaway.greeter(folder, "ann", 0);
        try (FelixHost host = builder().bundles(folder).start()) {
            host.configure("ann", Map.of("address", "nobody"));
            assertThatThrownBy(() -> address(host))
                    .hasMessageContainingAll("ann failed to start", "'nobody' is not an address");
        }
        assertThat(log).anyMatch(entry -> entry.level() == Level.ERROR && entry.cause() != null);
    }

    @Test
    void aBundleThatDoesNotResolveIsReportedWithAllThatItLacks() throws IOException {
        Throwaway.jar(
                folder.resolve("needy.jar"),
                Map.of(
                        "Bundle-SymbolicName", "needy",
                        "Import-Package", "no.one,no.two,no.matter;resolution:=optional,org.vicino.api.server"));
        assertThatThrownBy(this::startPlain)
                .isInstanceOf(VicinoException.class)
                .hasMessageContainingAll("needy.jar", "no.one", "no.two")
                .hasMessageNotContainingAny("no.matter", "org.vicino.api.server");
    }

    @Test
    void badOptionalJarsAreLoggedAndSkipped() throws IOException {
        Throwaway.greeter(folder, "ann", 0);
        // Of two jars with one version, the one written last is used.
        Files.setLastModifiedTime(
                Files.copy(folder.resolve("ann.jar"), folder.resolve("twin.jar")), FileTime.fromMillis(0));
        Files.writeString(folder.resolve("text.jar"), "not a jar");
        Throwaway.jar(folder.resolve("plain.jar"), Map.of());
        Throwaway.jar(folder.resolve("needy.jar"), Map.of("Bundle-SymbolicName", "needy", "Import-Package", "no.one"));
        Throwaway.jar(folder.resolve("broken.jar"), Map.of("Bundle-SymbolicName", "b", "Bundle-Activator", "No"));
        Throwaway.jar(folder.resolve("version.jar"), Map.of("Bundle-SymbolicName", "v", "Bundle-Version", "x"));
        try (FelixHost host = builder().optionalBundles(folder).start()) {
            assertThat(address(host)).isEqualTo(Address.of("ann@example.org"));
        }
        for (String name : List.of("twin", "text", "plain", "needy", "broken", "version")) {
            assertThat(log)
                    .anySatisfy(entry ->
                            assertThat(entry.text()).contains(name + ".jar").endsWith("It is skipped."));
        }
    }

    @Test
    void aCopyOfTheApiIsSkippedAndAFragmentIsNotStarted() throws IOException {
        Throwaway.greeter(folder, "ann", 0);
        Throwaway.jar(
                folder.resolve("api.jar"), Map.of("Bundle-SymbolicName", "org.vicino.api", "Import-Package", "no.one"));
        Throwaway.jar(folder.resolve("part.jar"), Map.of("Bundle-SymbolicName", "part", "Fragment-Host", "ann"));
        try (FelixHost host = builder().bundles(folder).start()) {
            assertThat(address(host)).isEqualTo(Address.of("ann@example.org"));
        }
    }

    @Test
    void aMissingRuntimeOrFolderIsNamed() {
        assertThatThrownBy(() -> FelixHost.start(storage, List.of(folder), log::add))
                .hasMessage("No bundle folder holds org.apache.felix.log.");
        assertThatThrownBy(() -> builder().bundles(folder.resolve("gone")).start())
                .hasMessageEndingWith("gone: no such file or folder.");
    }

    @Test
    void hostsShareAStorageFolderAndClearAwayWhatADeadProcessLeft() throws IOException {
        Files.createDirectories(storage.resolve("felix-999999999-1/bundle0"));
        FelixHost first = builder().start();
        try (FelixHost second = builder().start()) {
            first.close();
            first.close();
            assertThat(first.service(Clock.class)).isEmpty();
            assertThat(second.service(Clock.class)).isPresent();
        }
    }
}
