package org.vicino.example.hemispheres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Bytes;
import org.vicino.api.Secret;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.contract.GranularityContract;
import org.vicino.host.FelixHost;

/** Runs the built jars, which see nothing but api and what they embed. */
class InFelixIT {
    @TempDir
    Path home;

    /** Installs one jar as a user does. */
    private FelixHost start(String jar) throws IOException {
        Path folder = Files.createTempDirectory(home, "bundles");
        Files.copy(Path.of("target", jar), folder.resolve("bundle.jar"));
        Path runtime = Path.of(System.getProperty("vicino.root"), "features/felix-host/target/runtime");
        return FelixHost.start(home.resolve("felix"), List.of(runtime, folder), message -> {});
    }

    private String campus() throws IOException {
        return Files.writeString(home.resolve("campus.geojson"), """
                {"type": "FeatureCollection", "features": [
                  {"type": "Polygon", "coordinates": [[[9.17, 45.45], [9.19, 45.47], [9.19, 45.45], [9.17, 45.47]]]},
                  {"type": "Polygon", "coordinates": [[[9.19001, 45.45], [9.2, 45.46], [9.19001, 45.47]]]},
                  {"type": "Polygon", "coordinates": [[[179, 1], [-179, 1], [-179, 2]]]}]}
                """).toString();
    }

    @ParameterizedTest
    @CsvSource({
        "example-granularity.jar, hemispheres",
        "shipped/granularity-grid.jar, grid:200",
        "shipped/granularity-s2.jar, s2:0",
        "shipped/granularity-s2.jar, s2:15",
        "shipped/granularity-polygon.jar, geojson:FILE",
        "shipped/granularity-polygon.jar, zones:200:FILE"
    })
    void eachBundleKeepsTheContractOnItsOwn(String jar, String spec) throws Throwable {
        String typed = spec.replace("FILE", campus());
        try (FelixHost host = start(jar)) {
            var contract = new GranularityContract() {
                @Override
                protected GranularityProvider provider() {
                    return host.require(GranularityProvider.class);
                }

                @Override
                protected List<String> examples() {
                    return List.of(typed);
                }
            };
            for (DynamicTest rule : contract.keepsTheContract().toList()) {
                rule.getExecutable().execute();
            }
        }
    }

    @Test
    void aGridNestsInTheZonesOfAnotherBundle() throws IOException {
        try (FelixHost grids = start("shipped/granularity-grid.jar");
                FelixHost maps = start("shipped/granularity-polygon.jar")) {
            Granularity zones = maps.require(GranularityProvider.class).load("zones:200:" + campus(), note -> {});
            assertThat(grids.require(GranularityProvider.class)
                            .parse("grid:100")
                            .nestsIn(zones))
                    .isTrue();
            assertThat(grids.require(GranularityProvider.class)
                            .parse("grid:400")
                            .nestsIn(zones))
                    .isFalse();
        }
    }

    @Test
    void theExampleCipherOpensOnlyWhatItSealed() throws IOException {
        try (FelixHost host = start("example-granularity.jar")) {
            UpdateCipher cipher = host.require(UpdateCipher.class);
            Secret key = Secret.of(new byte[UpdateCipher.KEY_LENGTH]);
            Bytes value = Bytes.utf8("granule");
            Bytes sealed = cipher.seal(key, Bytes.utf8("now"), value);
            assertThat(sealed.length()).isEqualTo(value.length() + UpdateCipher.OVERHEAD);
            assertThat(cipher.open(key, Bytes.utf8("now"), sealed)).contains(value);
            assertThat(cipher.open(key, Bytes.utf8("later"), sealed)).isEmpty();
        }
    }
}
