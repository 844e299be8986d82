package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;
import static org.vicino.compatibility.Users.ROME;
import static org.vicino.compatibility.Users.writeMap;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;

/** Ann runs the released client and Cat the current one. They are each other's buddies, on a server of either build. */
class BuddiesIT extends AgainstEachRelease {
    @ParameterizedTest(name = "on the {0} server, in {1} mode")
    @CsvSource({"released, SEEK", "released, HASH", "current, SEEK", "current, HASH"})
    void releasedAndCurrentClientsSeeEachOther(String server, Mode mode) throws IOException {
        try (Users users = new Users(new StandaloneServer(server.equals("released") ? released : CURRENT, folder))) {
            Session ann = users.join(released, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", NEXT_DOOR);
            assertThat(ann.safetyNumber(cat.user())).isEqualTo(cat.safetyNumber(ann.user()));

            for (String granularity : List.of("grid:200", "s2:15", "zones:200:" + writeMap(folder.resolve("map")))) {
                ann.share(cat.user(), Terms.of(mode, granularity));
                cat.share(ann.user(), Terms.of(mode, granularity));
                users.crowd.place(cat, NEXT_DOOR);
                assertBothHear("NEAR", users, ann, cat);

                users.crowd.place(cat, ROME);
                assertBothHear("FAR", users, ann, cat);
            }

            List.of(ann, cat).forEach(session -> session.setPaused(true));
            assertBothHear("NO_POSITION", users, ann, cat);

            ann.revoke(cat.user());
            assertThat(users.crowd.ask(cat)).containsExactly(entry("ann", "NOT_SHARED"));
            ann.share(cat.user(), Terms.of(mode, "top"));
            cat.revoke(ann.user());
            assertThat(users.crowd.ask(ann)).containsExactly(entry("cat", "NOT_SHARED"));

            assertThat(users.crowd.ask(cat)).containsOnlyKeys("ann");
            cat.block(ann.user());
            users.passInterval();
            assertThat(users.crowd.ask(cat))
                    .as("a block needs no help from the server")
                    .isEmpty();
        }
    }

    static void assertBothHear(String answer, Users users, Session ann, Session cat) {
        users.passInterval();
        assertThat(users.crowd.ask(ann)).as("the released client").containsExactly(entry("cat", answer));
        assertThat(users.crowd.ask(cat)).as("the current client").containsExactly(entry("ann", answer));
    }
}
