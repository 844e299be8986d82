package org.vicino.store.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ScriptsTest {
    /** Openfire picks a script by the exact name of the dialect, so the one script needs two names. */
    @Test
    void mysqlGetsTheScriptThatIsTestedOnMariadb() throws IOException {
        assertThat(StoreFixture.script("mysql")).isEqualTo(StoreFixture.script("mariadb"));
    }
}
