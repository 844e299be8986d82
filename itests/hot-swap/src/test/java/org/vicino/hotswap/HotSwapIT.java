package org.vicino.hotswap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.hotswap.Scene.RIGHT;
import static org.vicino.hotswap.Scene.until;

import com.sun.jna.Native;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Terms;
import org.vicino.host.BundleInfo;
import org.vicino.host.BundleManager;
import org.vicino.testbed.Cli;

class HotSwapIT {
    private static final String X25519 = "commutative-x25519";
    private static final String SODIUM = "commutative-sodium";
    private static final String NATIVE = "x25519 and ristretto255 run on libsodium.";
    private static final String UNLOADED = "Unloaded libsodium.";
    private static final String MODP = "commutative-modp";
    private static final List<String> ON_CLIENT = List.of("granularity-grid", "cipher-aes", X25519, "hash-salted");
    private static final List<String> ON_SERVER =
            List.of("granularity-grid", "cipher-aes", X25519, MODP, "service-provider", "store-jdbc");

    private static Scene scene;
    private static BundleManager client;

    @BeforeAll
    static void start(@TempDir Path folder) {
        scene = new Scene(folder);
        client = scene.client.manager();
    }

    @AfterAll
    static void stop() {
        scene.close();
    }

    @AfterEach
    void allIsWellAgain() {
        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        scene.problems.clear();
    }

    @Test
    @Tag("openfire")
    void aHundredSwapsOnEachSideCostNoAnswerGrantOrSession() throws IOException {
        var before = scene.grantsAndRegistrations();
        try (Traffic traffic = new Traffic(scene)) {
            // 17 rounds of 6 on the server, and of 8 on the clients.
            for (int round = 1; round <= 17; round++) {
                String version = "1.0." + round;
                for (String bundle : ON_SERVER) {
                    Jars.put(scene.serverJar(bundle), Jars.release(bundle, version));
                }
                for (String bundle : ON_CLIENT) {
                    client.install(new ByteArrayInputStream(Jars.release(bundle, version)));
                    client.remove("org.vicino." + bundle);
                }
                ON_SERVER.forEach(bundle -> scene.awaitLog("Loaded org.vicino." + bundle + " " + version + " "));
                traffic.awaitAnswers();
            }
        }

        assertThat(scene.problems).isEmpty();
        assertThat(scene.grantsAndRegistrations()).isEqualTo(before);
        assertThat(scene.connections()).isEqualTo(1);
    }

    @Test
    void aBundleThatDoesNotResolveIsRefusedAndTheOneBeforeItKeepsRunning() throws IOException {
        scene.installOnServer("service-provider", "2.0.0");
        Jars.put(
                scene.serverJar("service-provider"),
                Jars.withHeaders(Jars.release("service-provider", "2.0.1"), Map.of("Import-Package", "no.such")));
        scene.awaitLog("no bundle provides the package no.such");
        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);

        Files.delete(scene.serverJar("service-provider"));
        scene.awaitLog("Removed org.vicino.service-provider 2.0.0");
        assertThat(scene.server.log()).containsOnlyOnce("the package no.such");
    }

    @Test
    void clientsAgreeOnAnotherCommutativeCipherOrSayThatThereIsNone() throws IOException {
        hollowOnServer(X25519);
        hollowOnServer(SODIUM);
        scene.usedModp.set(false);
        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        assertThat(scene.usedModp).isTrue();

        client.stop("org.vicino." + MODP);
        String none = "This client and the server have no commutative cipher in common. The client can use: x25519.";
        assertThat(scene.nextAnswers()).containsExactly(none, "NEAR", none, "FAR");

        scene.installOnServer(X25519, "3.0.0");
        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        client.start("org.vicino." + MODP);
        scene.installOnServer(SODIUM, "3.0.0");
    }

    @Test
    @Tag("openfire")
    void libsodiumComesAndGoesOnBothSidesDuringRequestsAndNoneFails() throws IOException {
        assertThat(Native.POINTER_SIZE).as("the host's own JNA is loaded").isPositive();
        // Only a library that has been used is loaded.
        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        until(NATIVE, () -> scene.logged(NATIVE) > scene.logged(UNLOADED));
        int unloads = scene.logged(UNLOADED);
        scene.usedModp.set(false);
        try (Traffic traffic = new Traffic(scene)) {
            for (int round = 1; round <= 3; round++) {
                int expected = unloads + round;
                hollowOnServer(SODIUM);
                until(UNLOADED, () -> scene.logged(UNLOADED) == expected);
                scene.clientLog.clear();
                client.remove("org.vicino." + SODIUM);
                traffic.awaitAnswers();
                assertThat(scene.logged(NATIVE)).isEqualTo(expected);

                scene.installOnServer(SODIUM, "4.0." + round);
                client.install(new ByteArrayInputStream(Jars.release(SODIUM, "4.0." + round)));
                until(NATIVE, () -> scene.logged(NATIVE) == expected + 1 && scene.clientLog.contains(NATIVE));
                traffic.awaitAnswers();
                assertThat(scene.clientLog).anyMatch(line -> line.startsWith(UNLOADED));
                scene.clientLog.clear();
                // This takes the update away, and brings back the shipped bundle.
                client.remove("org.vicino." + SODIUM);
                client.start("org.vicino." + SODIUM);
                until(NATIVE, () -> scene.clientLog.contains(NATIVE));
            }
        }
        assertThat(scene.usedModp).isFalse();
        assertThat(scene.problems).isEmpty();
    }

    @Test
    void sodiumsBundleServesAloneEvenIfItsLibraryDoesNotLoad() throws IOException {
        hollowOnServer(X25519);
        client.stop("org.vicino." + X25519);
        scene.usedModp.set(false);
        try (Traffic traffic = new Traffic(scene)) {
            traffic.awaitAnswers();
            Jars.put(scene.serverJar(SODIUM), Jars.withBrokenLibraries(SODIUM, "5.0.0"));
            scene.awaitLog("libsodium does not load");
            traffic.awaitAnswers();
        }
        assertThat(scene.logged("x25519 and ristretto255 run in Java")).isEqualTo(1);
        assertThat(scene.usedModp).isFalse();

        client.start("org.vicino." + X25519);
        scene.installOnServer(X25519, "5.0.1");
        scene.installOnServer(SODIUM, "5.0.1");
    }

    @Test
    void withItsCipherGoneASharerIsToldSoAndUsesNoOtherUntilTheUserPicksOne() {
        assertThat(client.install(Jars.EXAMPLE).provides())
                .containsExactly("cipher example-chacha", "granularity hemispheres");
        client.remove("org.vicino.cipher-aes");
        String missing = "No bundle provides the cipher 'aes-gcm'. Installed: example-chacha, rc4.";
        scene.advance();
        assertThat(scene.problems).contains("seek: Your buddies see you as unknown. " + missing);
        assertThat(scene.seek.shares()).allMatch(share -> share.terms().equals(Terms.seek("grid:200")));

        scene.share(scene.seek, Terms.seek("grid:200").withCipher("example-chacha"));
        assertThat(scene.nextAnswers()).containsExactly(missing, "NEAR", missing, "FAR");

        client.start("org.vicino.cipher-aes");
    }

    @Test
    void withItsGranularityGoneASharerUsesNoOther() {
        assertThat(client.stop("org.vicino.granularity-grid").state()).isEqualTo(BundleInfo.State.STOPPED);
        scene.advance();
        assertThat(scene.problems)
                .hasSize(2)
                .allMatch(problem -> problem.contains("No bundle provides the granularity 'grid'"));

        assertThat(client.start("org.vicino.granularity-grid").provides())
                .containsExactly("granularity bottom, grid, top");
        assertThat(scene.ask()).containsOnly("They are paused, or have no recent position.");
    }

    @Test
    void theCommandChangesBundlesWithNoClientRunningAndOnARunningOne(@TempDir Path folder) throws Exception {
        String example = "org.vicino.example.hemispheres";
        Files.copy(Jars.EXAMPLE, folder.resolve("example.jar"));
        Files.write(folder.resolve("keys.jar"), Jars.release("keys", "2.0.0"));
        Path home = scene.sandbox.home("cli");
        Map<String, String> user = Map.of("VICINO_HOME", "" + home, "VICINO_PASSWORD", scene.sandbox.password("cli"));
        assertThat(new Cli(folder, "", user, "bundles", "install", "example.jar").succeeds())
                .startsWith("Installed " + example)
                .contains("which provides cipher example-chacha; granularity hemispheres.");

        String server = "--server=" + scene.server.host() + ":" + scene.server.port();
        new Cli(folder, "", user, "login", scene.sandbox.address("cli"), server, "--pin", scene.server.pin())
                .succeeds();
        // In another folder than the commands that name files.
        try (Cli running = new Cli(Files.createDirectory(folder.resolve("elsewhere")), "", user, "run")) {
            running.prints("Running as");
            assertThat(new Cli(folder, "", user, "bundles", "list").succeeds())
                    .containsPattern(example + " .* running +installed");
            assertThat(new Cli(folder, "", user, "bundles", "remove", example)
                            .succeeds()
                            .strip())
                    .isEqualTo("Removed " + example + ".");
            new Cli(folder, "", user, "bundles", "install", "keys.jar").fails(6, "Stop 'vicino run'");

            Files.copy(Jars.EXAMPLE, home.resolve("bundles/copied.jar"));
            running.prints("Loaded " + example);
        }
    }

    private static void hollowOnServer(String bundle) throws IOException {
        String loaded = "Loaded org.vicino." + bundle + " 0.0.0 ";
        int before = scene.logged(loaded);
        Jars.put(scene.serverJar(bundle), Jars.hollow(bundle));
        until(loaded, () -> scene.logged(loaded) > before);
    }
}
