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
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Crowd;

/** Ann runs the released client and Cat the current one. They share with each other in Reach mode. */
class ReachBuddiesIT extends AgainstEachRelease {
    static List<Release> releases() {
        return Release.with(Release.Feature.REACH);
    }

    @ParameterizedTest(name = "on the {0} server")
    @ValueSource(strings = {"released", "current"})
    void releasedAndCurrentClientsSeeEachOther(String server) throws IOException {
        try (Users users = new Users(new StandaloneServer(server.equals("released") ? released : CURRENT, folder))) {
            Session ann = users.join(released, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", NEXT_DOOR);

            for (String granularity : List.of("s2:15", "zones:200:" + writeMap(folder.resolve("map")), "grid:200")) {
                ann.share(cat.user(), Terms.reach(granularity, 1000));
                cat.share(ann.user(), Terms.reach(granularity, 1000));
                // In another granule, and so near by the reach alone.
                users.crowd.place(cat, Crowd.moved(DUOMO, 0, 600));
                BuddiesIT.assertBothHear("NEAR", users, ann, cat);

                users.crowd.place(cat, ROME);
                BuddiesIT.assertBothHear("FAR", users, ann, cat);
            }

            users.crowd.place(cat, NEXT_DOOR);
            users.passInterval();
            assertThat(Crowd.about(cat.user(), ann.ask()).reach())
                    .isPresent()
                    .isEqualTo(cat.shares().get(0).terms().reach());
            assertThat(Crowd.about(ann.user(), cat.ask()).reach())
                    .isPresent()
                    .isEqualTo(ann.shares().get(0).terms().reach());

            List.of(ann, cat).forEach(session -> session.setPaused(true));
            BuddiesIT.assertBothHear("NO_POSITION", users, ann, cat);

            ann.revoke(cat.user());
            assertThat(users.crowd.ask(cat)).containsExactly(entry("ann", "NOT_SHARED"));
            ann.share(cat.user(), Terms.reach("grid:200", 400));
            cat.revoke(ann.user());
            assertThat(users.crowd.ask(ann)).containsExactly(entry("cat", "NOT_SHARED"));
        }
    }
}
