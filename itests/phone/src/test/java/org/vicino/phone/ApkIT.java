package org.vicino.phone;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.ScratchServer;

/** The APK, as Android's own tools see it. */
class ApkIT {
    private static final Path APK = Handset.BUILT.resolve("vicino.apk");

    @Test
    void itIsSignedAndAligned() throws Exception {
        for (String tool : List.of("apksigner", "zipalign")) {
            ScratchServer.needs(tool, Files.isExecutable(Path.of("/usr/bin", tool)));
        }
        assertThat(run("apksigner", "verify", "--verbose", APK.toString())).contains("(APK Signature Scheme v3): true");
        assertThat(run("zipalign", "-c", "-v", "4", APK.toString())).contains("resources.arsc (OK)");
    }

    @Test
    void itRunsOnAndroid10AndIsKeptOutOfBackups() throws Exception {
        assertThat(run(
                        Handset.BUILT.resolve("packer/aapt2").toString(),
                        "dump",
                        "xmltree",
                        "--file",
                        "AndroidManifest.xml",
                        APK.toString()))
                .containsPattern("minSdkVersion\\S*=29")
                .containsPattern("allowBackup\\S*=false")
                .contains("dataExtractionRules")
                .doesNotContain("debuggable");
    }

    @Test
    void whatIsLoadedByNameHasSurvivedShrinking() throws IOException {
        Set<String> named = new TreeSet<>();
        try (FileSystem shrunk = FileSystems.newFileSystem(Handset.BUILT.resolve("phone.jar"));
                FileSystem desktop = FileSystems.newFileSystem(Checkout.bundle("client-bundle"));
                Stream<Path> files = Files.walk(shrunk.getPath("/"))) {
            for (Path file : files.filter(each -> each.toString().matches("/META-INF/services/.+|.*\\.(xml|providers)"))
                    .toList()) {
                Pattern.compile("org\\.(vicino|jivesoftware)[a-z0-9.]+\\.[A-Z]\\w+")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(name -> named.add(name.group().replace('.', '/') + ".class"));
            }
            // The rest of Smack's list is optional. These three are for a desktop's Java, and AndroidSmack stands in
            // for them.
            named.removeIf(name -> name.contains("jivesoftware")
                    && (!Files.exists(desktop.getPath(name)) || name.matches(".*/(javax|java7)/.*")));
            assertThat(named)
                    .anyMatch(name -> name.endsWith("/TCPInitializer.class"))
                    .anyMatch(name -> name.endsWith("/FileKeyrings.class"))
                    .allSatisfy(name -> assertThat(shrunk.getPath(name)).exists());
        }
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
