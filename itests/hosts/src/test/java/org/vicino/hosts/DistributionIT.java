package org.vicino.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.ScratchServer;
import org.vicino.scratch.openfire.OpenfireServer;

/** The zip in a folder with a space in its name. The XMPP server here is an Openfire without the plugin. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DistributionIT {
    private Installation zip;

    @BeforeAll
    void unpack(@TempDir Path scratch) throws Exception {
        zip = new Installation(scratch);
    }

    @AfterAll
    void stop() {
        zip.close();
    }

    @Test
    void twoUsersFindEachOtherWithNothingButTheZip() throws Exception {
        int port = ScratchServer.freePort();
        try (OpenfireServer server = OpenfireServer.builder(Checkout.openfire())
                .property("xmpp.component.socket.active", "true")
                .property("xmpp.component.socket.port", "" + port)
                .property("xmpp.component.defaultSecret", "shared secret")
                .start()) {
            zip.run(
                            "operator",
                            Map.of("VICINO_COMPONENT_SECRET", "shared secret"),
                            "serve",
                            "vicino." + server.domain(),
                            "--server=127.0.0.1:" + port,
                            "--set=interval=5")
                    .awaitOutput(Installation.SERVING);
            for (Program login : List.of(login("ann", server), login("bob", server))) {
                login.endsWith(0);
            }
            run("ann", "share", "bob").endsWith(0);
            for (String name : List.of("jos\\303\\251", "wei\\303\\237", "jos\\351")) {
                // Through a script, since this process may itself run in a locale that cannot pass such bytes on.
                Path script = Files.writeString(
                        zip.root().resolve("bin/in-c"),
                        "#!/bin/sh\nexec \"${0%/*}/vicino\" share \"$(printf '" + name + "')\"\n");
                assertThat(script.toFile().setExecutable(true)).isTrue();
                zip.runThrough(script, "ann", Map.of("LANG", "C")).endsWith(name.endsWith("351") ? 2 : 0);
            }
            assertThat(run("ann", "status").endsWith(0))
                    .contains("josé@", "weiss@")
                    .doesNotContain(Character.toString(0xFFFD));
            run("ann", "at", "45.4642,9.19").endsWith(0);
            run("ann", "run").awaitOutput("Running as ann");
            run("bob", "at", "45.4662,9.1895").endsWith(0);
            await().atMost(Program.PATIENCE)
                    .untilAsserted(() ->
                            assertThat(run("bob", "nearby").endsWith(0)).containsPattern("ann@vicino.test +near"));
            zip.close();
        }
    }

    @Test
    void itsReadmeHasOnlyCommandsThatItHas() throws Exception {
        String readme = Files.readString(zip.root().resolve("README.md"));
        assertThat(Pattern.compile("bin/vicino ([a-z]+)")
                        .matcher(readme)
                        .results()
                        .map(command -> command.group(1)))
                .contains("run")
                .allSatisfy(command -> run("nobody", command, "--help").endsWith(0));
        assertThat(zip.root().resolve("SECURITY.md")).exists();
    }

    @Test
    void theLauncherWorksThroughARelativeLink() throws Exception {
        Path link = Files.createSymbolicLink(
                zip.root().resolveSibling("a link"), zip.root().getFileName().resolve("bin/vicino"));
        assertThat(zip.runThrough(link, "nobody", Map.of(), "--version").endsWith(0))
                .isEqualTo("vicino " + Installation.VERSION + "\n");
    }

    @Test
    void aRecentJavaPrintsNoWarnings() throws Exception {
        String java = System.getenv().getOrDefault("JAVA25_HOME", "");
        assumeTrue(!java.isEmpty(), "JAVA25_HOME names no Java 25.");
        try (Program running = zip.run("recent", Map.of("JAVA_HOME", java), "run", "--port=0")) {
            assertThat(running.awaitOutput("Sign in at").output()).hasLineCount(1);
        }
    }

    @Test
    void theLauncherSaysWhenJavaIsMissing() throws Exception {
        assertThat(zip.run("nobody", Map.of("JAVA_HOME", zip.root().toString()), "--version")
                        .endsWith(1))
                .contains("Java 17 or later is needed");
    }

    @Test
    void aClientCommandLoadsNothingOfTheServer() throws Exception {
        assertThat(zip.run("nobody", Map.of("JAVA_OPTS", "-verbose:class"), "granule", "grid:200", "45.4642,9.19")
                        .endsWith(0))
                .contains("org.vicino.granularity.grid")
                .doesNotContain("bundles/server", "org.hsqldb", "org.postgresql", "org.vicino.cli.Server ");
    }

    @Test
    void theWindowsLauncherHasWindowsLineEnds() throws Exception {
        assertThat(Files.readString(zip.root().resolve("bin/vicino.cmd")))
                .startsWith("@echo off\r\n")
                .doesNotContainPattern("[^\r]\n");
    }

    @Test
    void theNoticesCoverEveryPackageThatIsNotOurs() throws Exception {
        List<String> covered = Files.readAllLines(zip.root().resolve("licences/THIRD-PARTY.txt")).stream()
                .filter(line -> line.startsWith("  Packages: "))
                .flatMap(line -> Stream.of(line.strip().split(" ")).skip(1))
                .toList();
        Set<String> packages = new TreeSet<>();
        try (Stream<Path> files = Files.walk(zip.root())) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                packages.addAll(packagesIn(jar));
            }
        }
        assertThat(packages).contains("org.jivesoftware.smack.", "org.hsqldb.");
        assertThat(packages)
                .filteredOn(name -> !name.startsWith("org.vicino."))
                .filteredOn(name -> covered.stream().noneMatch(prefix -> name.startsWith(prefix + ".")))
                .as("packages without an entry in THIRD-PARTY.txt")
                .isEmpty();
    }

    private static List<String> packagesIn(Path jar) throws IOException {
        try (ZipFile file = new ZipFile(jar.toFile())) {
            return file.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class") && name.contains("/") && !name.startsWith("META-INF/"))
                    .map(name -> name.substring(0, name.lastIndexOf('/') + 1).replace('/', '.'))
                    .toList();
        }
    }

    private Program login(String name, OpenfireServer server) throws IOException {
        server.createUser(name, Users.PASSWORD);
        // With the quick compiler alone, making the keys would take several times as long.
        return zip.run(
                        name,
                        Map.of("JAVA_OPTS", ""),
                        "login",
                        name + "@" + server.domain(),
                        "--server=127.0.0.1:" + server.port(),
                        "--pin=" + server.pin())
                .type(Users.PASSWORD);
    }

    private Program run(String user, String... arguments) throws IOException {
        return zip.run(user, Map.of(), arguments);
    }
}
