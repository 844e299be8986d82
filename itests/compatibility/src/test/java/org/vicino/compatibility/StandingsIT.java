package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Grant;
import org.vicino.api.Reach;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Session;

/** Whom a user has accepted or blocked, between a released build and the current one. */
class StandingsIT extends AgainstEachRelease {
    static List<Release> releases() {
        return Release.with(Release.Feature.STANDINGS);
    }

    /** Bob, Eve and Mal share with Ann. She accepts Bob, blocks Mal, and shares with Cat. */
    @Test
    void theKeyFileOpensWithItsStandingsAndItsReachGroup() throws IOException {
        try (Users users = new Users(new StandaloneServer(CURRENT, folder))) {
            Session ann = users.join(released, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", NEXT_DOOR);
            for (String name : List.of("bob", "eve", "mal")) {
                users.join(released, name, NEXT_DOOR).share(ann.user(), Terms.reach("grid:200", 400));
            }
            ann.share(
                    cat.user(),
                    Terms.reach("grid:400", 800)
                            .withReach(Reach.DEFAULT.withMetres(800).withTests(5)));
            users.passInterval();
            assertThat(users.crowd.ask(ann)).containsKeys("bob", "eve", "mal");
            ann.accept(users.address("bob"));
            ann.block(users.address("mal"));
            List<Share> shares = ann.shares();
            users.leave(ann);

            ann = users.join(CURRENT, "ann", DUOMO, options -> options.withAudience(Audience.ACCEPTED));

            assertThat(ann.standings())
                    .containsOnly(
                            entry(users.address("bob"), Standing.ACCEPTED),
                            entry(cat.user(), Standing.ACCEPTED),
                            entry(users.address("mal"), Standing.BLOCKED));
            assertThat(ann.shares()).hasSize(1).isEqualTo(shares);
            users.passInterval();
            assertThat(users.crowd.ask(ann)).isEqualTo(Map.of("bob", "NEAR", "cat", "NOT_SHARED"));
            assertThat(ann.requests()).containsExactly(users.address("eve"));
            assertThat(users.crowd.ask(cat)).containsOnly(entry("ann", "NEAR"));
        }
    }

    @ParameterizedTest(name = "on the {0} server")
    @ValueSource(strings = {"released", "current"})
    void aBlockHoldsAtTheServerOfTheOtherBuildUntilItIsLifted(String build) throws IOException {
        Build ofServer = build.equals("released") ? released : CURRENT;
        StandaloneServer server = new StandaloneServer(ofServer, folder);
        try (Users users = new Users(server)) {
            Session ann = users.join(ofServer == CURRENT ? released : CURRENT, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", NEXT_DOOR);
            Session mal = users.join(released, "mal", NEXT_DOOR);
            List.of(cat, mal).forEach(sharer -> sharer.share(ann.user(), Terms.seek("grid:200")));

            ann.block(mal.user());
            users.passInterval();
            assertThat(server.store().grantsTo(ann.user()))
                    .extracting(Grant::owner)
                    .containsExactly(cat.user());

            ann.accept(mal.user());
            users.pass(Server.INTERVAL.multipliedBy(2));
            assertThat(users.crowd.ask(ann)).containsOnly(entry("cat", "NEAR"), entry("mal", "NEAR"));
        }
    }
}
