package org.vicino.hosts;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.Address;
import org.vicino.scratch.ReportsSkips;

/** One Prosody, the unpacked zip and some users, shared by the tests of a class. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(ReportsSkips.class)
abstract class OnProsody {
    static final Address ANN = Address.of("ann@a.test");
    static final Address BOB = Address.of("bob@b.test");
    static final Address CAT = Address.of("cat@a.test");
    static final Address EVE = Address.of("eve@c.test");
    static final String NODE_A = "vicino.a.test";
    static final String NODE_B = "vicino.b.test";

    final Prosody prosody = new Prosody("10mb/s");
    Installation zip;
    Users users;

    @BeforeAll
    void startProsody(@TempDir Path scratch) throws Exception {
        prosody.start(List.of(ANN, BOB, CAT, EVE));
        zip = new Installation(scratch);
        users = new Users(scratch);
    }

    @AfterAll
    void stopProsody() throws Exception {
        try (Installation programs = zip;
                Users clients = users) {
            // Closes whichever of them were started.
        } finally {
            prosody.stop();
        }
    }
}
