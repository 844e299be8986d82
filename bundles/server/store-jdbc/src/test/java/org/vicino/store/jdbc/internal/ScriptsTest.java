package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ScriptsTest {
    static Stream<String> folders() {
        return Stream.concat(Stream.of("database"), StoreFixture.upgrades().stream());
    }

    /** Openfire picks a script by the exact name of the dialect, so the one script needs two names. */
    @ParameterizedTest
    @MethodSource("folders")
    void mysqlGetsTheScriptThatIsTestedOnMariadb(String folder) throws IOException {
        assertThat(StoreFixture.script(folder, "mysql")).isEqualTo(StoreFixture.script(folder, "mariadb"));
    }
}
