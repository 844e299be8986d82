package org.vicino.example.hemispheres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingsTest {
    private static final String PACKAGE = "/java/org/vicino/example/hemispheres/";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bnd.bnd",
                "src/main" + PACKAGE + "HemispheresProvider.java",
                "src/main" + PACKAGE + "Hemispheres.java",
                "src/main" + PACKAGE + "ChaCha.java",
                "src/test" + PACKAGE + "HemispheresTest.java"
            })
    void theManualListsTheSourceWithoutItsImports(String file) throws IOException {
        String source =
                read(Path.of(file)).replaceAll("(?m)^(package|import) .*\n", "").strip();
        assertThat(read(Path.of(System.getProperty("vicino.root"), "docs/extending.md")))
                .contains("\n" + source + "\n```\n");
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }
}
