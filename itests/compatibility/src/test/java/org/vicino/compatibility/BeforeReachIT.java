package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;

/** Reach mode does no harm to a client or a server that lacks it. */
class BeforeReachIT extends AgainstEachRelease {
    static List<Release> releases() {
        return Release.without(Release.Feature.REACH);
    }

    @Test
    void toAReleasedClientAReachBuddyIsUnknownAndTheOthersAreNot() throws IOException {
        try (Users users = new Users(new StandaloneServer(CURRENT, folder))) {
            Session ann = users.join(released, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", NEXT_DOOR);
            Session dan = users.join(CURRENT, "dan", NEXT_DOOR);
            List.of(cat, dan).forEach(sharer -> sharer.share(ann.user(), Terms.hash("grid:200")));
            ann.share(cat.user(), Terms.hash("grid:200"));
            users.passInterval();
            cat.share(ann.user(), Terms.reach("grid:200", 400));
            users.passInterval();

            assertThat(users.crowd.ask(ann)).containsOnly(entry("cat", "BAD_ENVELOPE"), entry("dan", "NEAR"));
            assertThat(users.crowd.ask(cat)).containsOnly(entry("ann", "NEAR"));
        }
    }

    @Test
    void onAReleasedServerReachIsRefusedWithTheCauseAndWorksOnceItIsUpgraded() throws IOException {
        try (Users users = new Users(new StandaloneServer(released, folder))) {
            Session cat = users.join(CURRENT, "cat", DUOMO);
            Session dan = users.join(CURRENT, "dan", NEXT_DOOR);
            Terms terms = Terms.reach("grid:200", 400);

            assertThatThrownBy(() -> cat.share(dan.user(), terms)).hasMessageContaining("does not support Reach");
            assertThat(cat.shares()).isEmpty();

            users.server.upgrade();
            cat.share(dan.user(), terms);
            users.passInterval();
            assertThat(users.crowd.ask(dan)).containsOnly(entry("cat", "NEAR"));
        }
    }

    @Test
    void aReachShareThatWasMadeOfflineWaitsForTheServersUpgrade() throws IOException {
        try (Users users = new Users(new StandaloneServer(released, folder))) {
            Session dan = users.join(CURRENT, "dan", NEXT_DOOR);
            Session cat = CURRENT.client(Vicino.class).open(users.server.account("cat"), users.server.options());
            users.crowd.add(cat, DUOMO);
            cat.share(dan.user(), Terms.reach("grid:200", 400));

            users.server.upgrade();
            users.passInterval();
            users.passInterval();

            assertThat(users.crowd.ask(dan)).containsOnly(entry("cat", "NEAR"));
        }
    }
}
