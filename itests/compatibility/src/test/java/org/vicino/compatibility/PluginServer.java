package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import aQute.bnd.osgi.Builder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Vicino;
import org.vicino.compatibility.suggester.Suggester;
import org.vicino.sandbox.OpenfireSandbox;

/** The plugin, in a real Openfire. */
final class PluginServer implements Server {
    private static final String PLUGIN = "plugins/vicino.jar";

    private final OpenfireSandbox sandbox;

    PluginServer(Build build) {
        sandbox = OpenfireSandbox.start(
                Build.CURRENT.client(Vicino.class),
                INTERVAL,
                Optional.of(START),
                server -> server.file(PLUGIN, build.plugin));
    }

    @Override
    public Account account(String name) {
        return sandbox.account(name);
    }

    @Override
    public Options options() {
        return sandbox.options();
    }

    @Override
    public void setTime(Instant time) {
        sandbox.setTime(time);
    }

    /** The embedded Openfire has no admin console, so an operator's bundle does this, and is then removed. */
    @Override
    public void suggest(String label, Path geoJson) throws Exception {
        Path draft = inHome("suggester.jar");
        try (Builder bnd = new Builder()) {
            bnd.addClasspath(new File(getClass()
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
            bnd.setBundleSymbolicName("suggester");
            bnd.setPrivatePackage(Suggester.class.getPackageName());
            bnd.setBundleActivator(Suggester.class.getName());
            bnd.setProperty(Suggester.LABEL, label);
            bnd.setProperty(Suggester.FILE, geoJson.toString());
            bnd.build().write(draft.toFile());
        }
        Path installed = Files.move(draft, inHome("vicino/bundles/suggester.jar"));
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(sandbox.server().log()).contains("Loaded suggester"));
        Files.delete(installed);
    }

    /** As an operator does it, in a running Openfire, which reloads a jar that is newer than its unpacked folder. */
    @Override
    public void upgrade() throws IOException {
        Files.move(Files.copy(Build.CURRENT.plugin, inHome("draft")), inHome(PLUGIN), StandardCopyOption.ATOMIC_MOVE);
        Files.setLastModifiedTime(inHome("plugins/vicino"), FileTime.fromMillis(0));
        sandbox.server().scanPlugins();
        assertThat(sandbox.server().log()).containsSubsequence("Vicino is serving", "Vicino is serving");
    }

    @Override
    public void close() {
        sandbox.close();
    }

    private Path inHome(String path) {
        return sandbox.server().home().resolve(path);
    }
}
