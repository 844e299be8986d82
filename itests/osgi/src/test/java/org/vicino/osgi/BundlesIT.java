package org.vicino.osgi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleWiring;
import org.vicino.testbed.MavenModule;

class BundlesIT {
    private static final String PACKAGES = "osgi.wiring.package";
    private static final String APP = "org.vicino.client-app";

    @TempDir
    static Path folder;

    private static Container container;
    private static Callable<?> probe;

    @BeforeAll
    static void start() throws Exception {
        container = new Container(folder.resolve("exam"));
        probe = (Callable<?>) container.probe(SwapProbe.class);
        await().until(() ->
                container.context().getAllServiceReferences(null, "(&(domains=*)(component.name=*))") != null);
    }

    @AfterAll
    static void stop() {
        container.close();
    }

    @Test
    void everyBundleResolvesAndStarts() throws IOException {
        assertThat(container.context().getBundles())
                .hasSizeGreaterThan(Container.jars().size())
                .allSatisfy(bundle -> assertThat(bundle.getState())
                        .as(bundle.getSymbolicName())
                        .isEqualTo(Bundle.ACTIVE));
    }

    @Test
    void everyBundleOfTheBuildIsInTheContainerUnderItsOwnName() {
        assertThat(ours().map(Bundle::getSymbolicName))
                .containsExactlyInAnyOrderElementsOf(MavenModule.bundles().stream()
                        .map(module -> "org.vicino." + module.artifact())
                        .toList());
    }

    @Test
    void onlyApiAndWireExportPackagesToAnyoneAndNoneIsInternal() {
        Map<String, List<String>> exports = ours().collect(Collectors.toMap(
                Bundle::getSymbolicName,
                bundle -> bundle.adapt(BundleWiring.class).getCapabilities(PACKAGES).stream()
                        .map(export -> (String) export.getAttributes().get(PACKAGES))
                        .toList()));
        exports.values().removeIf(List::isEmpty);

        assertThat(exports).containsOnlyKeys("org.vicino.api", "org.vicino.wire", APP);
        assertThat(ours().filter(bundle -> bundle.getSymbolicName().equals(APP))
                        .flatMap(bundle -> bundle.adapt(BundleWiring.class).getCapabilities(PACKAGES).stream()))
                .allMatch(export -> export.getDirectives().containsKey("x-friends"));
        assertThat(exports.values().stream().flatMap(List::stream)).noneMatch(name -> name.contains("internal"));
    }

    @Test
    void everyServiceOfTheApiIsRegistered() throws Exception {
        for (String service : List.of(
                "client.Vicino",
                "crypto.CommutativeCipher",
                "crypto.KeyedHash",
                "crypto.UpdateCipher",
                "geo.GranularityProvider",
                "keys.Keyrings",
                "location.Locations",
                "server.ServiceProvider",
                "server.Store")) {
            assertThat(container.context().getAllServiceReferences("org.vicino.api." + service, null))
                    .as(service)
                    .isNotEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"aes-gcm, hmac-sha256, x25519", "rc4, salted-md5, modp2048"})
    void theProtocolsWorkThroughTheServiceRegistry(String cipher, String hash, String commutative) throws Exception {
        probe.getClass()
                .getMethod("join", Path.class, List.class)
                .invoke(probe, folder, List.of(cipher, hash, commutative));
        assertThat(probe.call()).isEqualTo(List.of("NEAR", "NEAR", "FAR", "FAR"));
    }

    private static Stream<Bundle> ours() {
        return Arrays.stream(container.context().getBundles())
                .filter(bundle -> bundle.getSymbolicName().startsWith("org.vicino."));
    }
}
