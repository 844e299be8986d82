package org.vicino.example.hemispheres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the manual's listings in an empty folder, with a Maven repository of their own. */
class OutsideTheTreeIT {
    private static final Path ROOT = Path.of(System.getProperty("vicino.root"));

    @TempDir
    private Path folder;

    @Test
    void theListingsMakeABundle() throws Exception {
        Path project = folder.resolve("project");
        for (Map.Entry<String, String> listing : ListingsTest.listings().entrySet()) {
            Files.createDirectories(project.resolve(listing.getKey()).getParent());
            Files.writeString(project.resolve(listing.getKey()), listing.getValue());
        }
        install("parent", ".");
        install("bundles", "bundles");
        install("api", "bundles/api");
        install("granularity-contract", "bundles/granularities/granularity-contract");
        // All else comes from what this build has already fetched, so nothing is downloaded and nothing of the user's
        // changes.
        Path settings = Files.writeString(
                folder.resolve("settings.xml"),
                "<settings><localRepository>" + folder.resolve("repository")
                        + "</localRepository><mirrors><mirror><id>fetched</id><mirrorOf>*</mirrorOf><url>"
                        + Path.of(System.getProperty("localRepository")).toUri()
                        + "</url></mirror></mirrors></settings>");

        ProcessBuilder maven = new ProcessBuilder(
                        Path.of(System.getProperty("maven.home"), "bin", File.separatorChar == '/' ? "mvn" : "mvn.cmd")
                                .toString(),
                        "-B",
                        "-ntp",
                        "-s",
                        settings.toString(),
                        "package")
                .directory(project.toFile())
                .redirectErrorStream(true);
        maven.environment().keySet().removeIf(name -> name.startsWith("MAVEN_"));
        maven.environment().put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1");
        String log = new String(maven.start().getInputStream().readAllBytes(), UTF_8);

        assertThat(log)
                .contains("BUILD SUCCESS")
                .containsPattern("Tests run: [1-9].* in org.vicino.example.hemispheres.HemispheresTest");
        try (JarFile jar =
                new JarFile(project.resolve("target/hemispheres-1.0.0.jar").toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Service-Component"))
                    .contains("HemispheresProvider", "ChaCha");
            assertThat(jar.getManifest().getMainAttributes().getValue("Import-Package"))
                    .contains("org.vicino.api.geo")
                    .doesNotContain("geographiclib");
        }
    }

    /** Does what the manual's {@code mvn install} does. */
    private void install(String artifact, String module) throws IOException {
        Path place = Files.createDirectories(folder.resolve("repository/org/vicino/" + artifact + "/0.3.0"));
        Files.copy(ROOT.resolve(module).resolve("pom.xml"), place.resolve(artifact + "-0.3.0.pom"));
        Path jar = ROOT.resolve(module).resolve("target/" + artifact + ".jar");
        if (Files.exists(jar)) {
            Files.copy(jar, place.resolve(artifact + "-0.3.0.jar"));
        }
    }
}
