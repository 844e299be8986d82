package org.vicino.hotswap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.vicino.hotswap.Scene.RIGHT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.openfire.OpenfireServer;

@Tag("openfire")
class ReloadIT {
    private static final Pattern OUR_THREAD =
            Pattern.compile("(?im)^\"(vicino|felix|scr |cm |LogListener|JNA)[^\"]*\"");
    private static final Pattern LOADERS = Pattern.compile("(\\d+) +\\d+ +\\S+(Plugin|Bundle)ClassLoader\\s");

    private static Scene scene;
    private static OpenfireServer server;
    private static Path plugin;

    @BeforeAll
    static void start(@TempDir Path folder) {
        scene = new Scene(folder);
        server = scene.server;
        plugin = server.home().resolve("plugins/vicino.jar");
    }

    @AfterAll
    static void stop() {
        scene.close();
    }

    @Test
    void twentyReloadsLeaveNoThreadOrClassLoaderAndDropNoSession() throws IOException {
        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        var before = scene.grantsAndRegistrations();
        int connections = scene.connections();
        int starts = scene.logged("Vicino is serving");
        for (int i = 0; i < 20; i++) {
            reload();
            assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        }
        assertThat(scene.logged("Vicino is serving")).isEqualTo(starts + 20);
        assertThat(scene.grantsAndRegistrations()).isEqualTo(before);
        assertThat(scene.connections()).isEqualTo(connections);
        assertThat(scene.logged("Unloaded libsodium.")).isGreaterThanOrEqualTo(20);
        assertThat(ourThreads()).isNotEmpty();
        assertThat(classLoaders()).isGreaterThan(5);

        unload();
        try {
            await().dontCatchUncaughtExceptions()
                    .pollInSameThread()
                    .atMost(Duration.ofSeconds(5))
                    .untilAsserted(() -> {
                        assertThat(ourThreads()).isEmpty();
                        assertThat(classLoaders())
                                .as("only the test bed's own plugin")
                                .isEqualTo(1);
                    });
            assertThat(server.home().resolve("vicino/cache")).isEmptyDirectory();
        } finally {
            load();
        }
    }

    @Test
    void installedBundlesAndSettingsSurviveARestartAndAnUpgrade() throws IOException {
        scene.installOnServer("commutative-x25519", "5.0.0");
        scene.installOnServer("commutative-modp", "5.0.0");

        assertThat(scene.connections()).isEqualTo(1);
        server.restart();
        assertThat(scene.logged("Loaded org.vicino.commutative-x25519 5.0.0")).isEqualTo(2);
        assertThat(scene.logged("Loaded org.vicino.commutative-modp 5.0.0")).isEqualTo(2);

        Jars.put(plugin, Jars.pluginShipping("commutative-modp", "6.0.0"));
        reload();
        assertThat(scene.logged("Loaded org.vicino.commutative-x25519 5.0.0")).isEqualTo(3);
        assertThat(scene.logged("Loaded org.vicino.commutative-modp 5.0.0")).isEqualTo(2);
        assertThat(server.log())
                .contains("ships org.vicino.commutative-modp 6.0.0, which replaces the installed 5.0.0");

        assertThat(scene.nextAnswers()).isEqualTo(RIGHT);
        assertThat(scene.connections()).isEqualTo(2);
        assertThat(scene.seek.interval().length()).isEqualTo(Scene.INTERVAL);
    }

    @Test
    void deletingAnAccountRemovesItsDataEvenIfThePluginWasNotRunning() throws IOException {
        var others = scene.grantsAndRegistrations();
        for (String name : List.of("early", "late")) {
            try (Session leaver = scene.join(name)) {
                leaver.share(Offer.to(List.of(scene.seek.user()), Terms.seek("grid:200")));
            }
            assertThat(rowsOf(name)).isEqualTo(3);
        }
        server.deleteUser("early");
        assertThat(rowsOf("early")).isZero();

        unload();
        server.deleteUser("late");
        assertThat(rowsOf("late")).isEqualTo(3);
        load();
        scene.awaitLog("Deleted the data of late@");
        assertThat(rowsOf("late")).isZero();
        assertThat(scene.grantsAndRegistrations()).isEqualTo(others);
    }

    /** Openfire reloads a plugin whose jar is newer than its unpacked folder. */
    private static void reload() throws IOException {
        Files.setLastModifiedTime(plugin.resolveSibling("vicino"), FileTime.fromMillis(0));
        server.scanPlugins();
    }

    private static void unload() throws IOException {
        Files.delete(plugin);
        server.scanPlugins();
    }

    private static void load() throws IOException {
        Jars.put(plugin, Jars.read(Checkout.plugin()));
        server.scanPlugins();
    }

    private static int rowsOf(String name) {
        String address = " = '" + scene.sandbox.address(name) + "'";
        return server.query("SELECT address FROM ofVicinoUser WHERE address" + address
                        + " UNION ALL SELECT owner FROM ofVicinoGrant WHERE owner" + address
                        + " UNION ALL SELECT owner FROM ofVicinoEnvelope WHERE owner" + address)
                .size();
    }

    private static List<String> ourThreads() {
        return OUR_THREAD
                .matcher(server.diagnose("threadPrint"))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** Those of plugins and bundles that a full collection leaves. A thread of ours, by any name, would hold one. */
    private static int classLoaders() {
        return LOADERS.matcher(server.diagnose("gcClassHistogram"))
                .results()
                .mapToInt(row -> Integer.parseInt(row.group(1)))
                .sum();
    }
}
