package org.vicino.example.hemispheres;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ListingsTest {
    /** The files of docs/extending.md, each of which follows its path. */
    static Map<String, String> listings() throws IOException {
        return Pattern.compile("(?s)\n`([\\w./]+)`:\n\n```\\w+\n(.*?\n)```\n")
                .matcher(read(Path.of(System.getProperty("vicino.root"), "docs/extending.md")))
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2)));
    }

    @Test
    void theManualListsThisModulesSource() throws IOException {
        Map<String, String> listings = new HashMap<>(listings());
        listings.remove("pom.xml");
        assertThat(listings).hasSize(5);
        for (String file : listings.keySet()) {
            assertThat(listings.get(file)).isEqualTo(read(Path.of(file)));
        }
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }
}
