package org.vicino.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Proximity;
import org.vicino.api.Terms;
import org.vicino.clock.SharedClock;
import org.vicino.sandbox.Checkout;
import org.vicino.testbed.MavenModule;

/** Features add up, so the order matters: the server and the client are tried before the optional features come. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KarafFeaturesIT extends OnProsody {
    private Karaf karaf;
    private Path scratch;

    @BeforeAll
    void installTheArchive(@TempDir Path folder) throws Exception {
        scratch = folder;
        karaf = new Karaf(folder, "-D" + SharedClock.FILE_PROPERTY + "=" + users.clockFile());
        await().atMost(Program.PATIENCE).until(() -> karaf.run("kar:list").contains("KAR Name"));
        succeed("kar:install " + built("features/karaf/target/vicino.kar"));
    }

    @AfterAll
    void stopKaraf() {
        Optional.ofNullable(karaf).ifPresent(Karaf::close);
    }

    @Test
    @Order(1)
    void theServerFeatureServesBothProtocolsAsConfiguredInEtc() throws Exception {
        succeed("feature:install vicino-server");
        succeed("bundle:install -s " + Checkout.clockBundle().toUri());
        karaf.configure("org.vicino.provider", "domains = a.test, b.test\ninterval = 60\n");
        await().atMost(Program.PATIENCE)
                .until(() -> karaf.run("service:list org.vicino.api.server.ServiceProvider")
                        .contains("interval = 60"));
        karaf.configure(
                "org.vicino.component",
                "address = " + NODE_A + "\nserver = " + prosody.components() + "\nsecret = "
                        + Prosody.SECRET.replace("é", "\\u00e9") + "\n");
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(karaf.log()).contains(Installation.SERVING));

        users.join(ANN, prosody.door(), Optional.empty());
        users.join(BOB, prosody.door(), Optional.of(NODE_A)).share(ANN, Terms.hash("grid:200"));
        users.of(ANN).share(BOB, Terms.seek("grid:200"));
        users.settleAt(Map.of(BOB, Users.SCALA));
        assertThat(users.of(ANN).interval().length()).isEqualTo(Duration.ofSeconds(60));
        assertThat(users.seenBy(ANN)).isEqualTo(Map.of(BOB, Proximity.NEAR));
        assertThat(users.seenBy(BOB)).isEqualTo(Map.of(ANN, Proximity.NEAR));
    }

    @Test
    @Order(2)
    void theClientFeatureSignsInAndAsks() throws Exception {
        // The example runs in real time.
        succeed("bundle:uninstall org.vicino.virtual-clock");
        succeed("feature:install vicino-client");
        succeed("bundle:install -s " + built("features/examples/example-client/target/example-client.jar"));
        karaf.configure("org.vicino.example", """
                user = %s
                password = %s
                home = %s
                host = 127.0.0.1
                port = %d
                pin = %s
                """.formatted(
                        CAT,
                        Users.PASSWORD,
                        scratch.resolve("cat"),
                        prosody.door().port(),
                        prosody.door().pin()));
        karaf.console().awaitOutput("bob@a.test is UNKNOWN");
    }

    @Test
    @Order(3)
    void everyBundleOfTheBuildIsInAFeatureAndOffersTheServicesThatItDeclares() throws Exception {
        List<String> features = found("(?m)^(vicino-[a-z0-9-]+)\\s", karaf.run("feature:list --no-format"));
        succeed("feature:install " + String.join(" ", features));

        String bundles = karaf.run("bundle:list -s --no-format");
        List<String> checked = new ArrayList<>();
        for (MavenModule module : MavenModule.bundles()) {
            Path folder = module.folder();
            String name = "org.vicino." + folder.getFileName();
            assertThat(bundles).as(name + " is in a feature").containsPattern("Active.*\\s" + name + "\\s");
            List<String> declared = declaredServices(folder.resolve("target/" + folder.getFileName() + ".jar"));
            String offered = karaf.run("bundle:services " + name);
            declared.forEach(service -> assertThat(offered).as(name).contains(service));
            checked.addAll(declared);
        }
        assertThat(checked).contains("org.vicino.api.client.Vicino", "org.vicino.api.geo.GranularityProvider");
        assertThat(karaf.log()).doesNotContain("| ERROR |");
    }

    @Test
    @Order(4)
    void theWebClientCanLoadTheHttpServerThatKarafDoesNotExport() throws Exception {
        String id = found("(?m)^ *(\\d+)\\s.*org.vicino.client-web", karaf.run("bundle:list -s --no-format"))
                .get(0);
        assertThat(karaf.run("echo (($.context bundle " + id + ") loadClass com.sun.net.httpserver.HttpServer)"))
                .contains("class com.sun.net.httpserver.HttpServer");
    }

    private static List<String> declaredServices(Path bundle) throws IOException {
        try (JarFile jar = new JarFile(bundle.toFile())) {
            String header = String.valueOf(jar.getManifest().getMainAttributes().getValue("Provide-Capability"));
            return found("objectClass:List<String>=\"([^\"]*)\"", header).stream()
                    .flatMap(Pattern.compile(",")::splitAsStream)
                    .toList();
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String built(String file) {
        return Checkout.root().resolve(file).toUri().toString();
    }

    private void succeed(String command) throws IOException {
        assertThat(karaf.run(command)).doesNotContain("Error", "not found");
    }
}
