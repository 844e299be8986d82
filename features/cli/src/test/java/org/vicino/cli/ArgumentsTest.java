package org.vicino.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ArgumentsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"45s, PT45S", "10m, PT10M", "10min, PT10M", "1h30m, PT1H30M", "2D, PT48H"})
    void durationsAreReadWithTheirUnits(String text, Duration expected) {
        assertThat(Converters.duration(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"400, 400", "400m, 400", "1.5km, 1500", "2 KM, 2000"})
    void distancesAreReadInMetres(String text, double expected) {
        assertThat(Converters.metres(text)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-5m", "1,5km", "1e3", "soon", "99999999999999999999s"})
    void whatIsNeitherIsRefusedByName(String text) {
        assertThatThrownBy(() -> Converters.duration(text)).hasMessageStartingWith("'" + text + "' is not a duration");
        assertThatThrownBy(() -> Converters.metres(text)).hasMessageStartingWith("'" + text + "' is not a distance");
    }

    @Test
    void anyTextIsReadAsAPositiveValueOrRefused() {
        Random random = new Random(2026);
        int read = 0;
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(random.nextInt(12), 0, 14)
                    .mapToObj(at -> "0199999dhmsk. ".substring(at, at + 1))
                    .collect(Collectors.joining());
            try {
                assertThat(i % 2 == 0 ? Converters.duration(text).toSeconds() - 1.0 : Converters.metres(text))
                        .isNotNegative();
                read++;
            } catch (CommandLine.TypeConversionException refused) {
                assertThat(refused).hasMessageContaining(text);
            }
        }
        assertThat(read).isGreaterThan(1000);
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, /u/.local/share/vicino",
        "Mac OS X, /u/Library/Application Support/vicino",
        "Windows 11, /u/AppData/Local/vicino"
    })
    void theUsualHomeIsInTheDataFolderUnlessAVariableSaysOtherwise(String os, Path expected) {
        Properties system = new Properties();
        system.putAll(Map.of("os.name", os, "user.home", "/u"));

        assertThat(Home.usual(Map.of("XDG_DATA_HOME", ""), system)).isEqualTo(expected);
        assertThat(Home.usual(Map.of("VICINO_HOME", "/v"), system)).isEqualTo(Path.of("/v"));
    }

    @Test
    void everyCommandHasHelpWithAnExample() {
        for (Class<?> command :
                VicinoCommand.class.getAnnotation(CommandLine.Command.class).subcommands()) {
            if (command != CommandLine.HelpCommand.class) {
                assertThat(String.join(
                                "",
                                command.getAnnotation(CommandLine.Command.class).footer()))
                        .as(command.getName())
                        .contains("Example", "vicino ");
            }
        }
    }
}
