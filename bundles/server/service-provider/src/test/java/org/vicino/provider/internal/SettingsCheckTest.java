package org.vicino.provider.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.server.Monitor.Setting;

class SettingsCheckTest {
    @Test
    void everyNumberIsAcceptedJustWithinItsRange() {
        for (Setting setting : Settings.NUMBERS) {
            for (long right : new long[] {setting.least(), setting.byDefault(), setting.most()}) {
                assertThat(Settings.check(Map.of(setting.name(), " " + right))).isEmpty();
            }
            for (long wrong : new long[] {setting.least() - 1L, setting.most() + 1L}) {
                assertThat(Settings.check(Map.of(setting.name(), "" + wrong))).containsOnlyKeys(setting.name());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "Example.ORG, b.test\nlocalhost,", "bücher.example", "192.0.2.1 [2001:db8::1]"})
    void listsOfDomainsAreAccepted(String domains) {
        assertThat(Settings.check(Map.of("domains", domains))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"*.example.org", "ann@example.org", "a.test;b.test", "https://example.org", "a.test.", ","})
    void whatCouldNeverMatchADomainIsRefused(String domains) {
        assertThat(Settings.check(Map.of("domains", domains))).containsOnlyKeys("domains");
    }

    @Test
    void theManualGivesEachDefaultAndRange() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("vicino.root"), "docs/operating.md"));
        for (Setting setting : Settings.NUMBERS) {
            assertThat(manual)
                    .contains("| `vicino." + setting.name() + "` | " + setting.byDefault() + " | " + setting.least()
                            + " to " + setting.most() + " |");
        }
    }
}
