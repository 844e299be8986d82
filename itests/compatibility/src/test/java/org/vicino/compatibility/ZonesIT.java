package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.vicino.api.client.Account;
import org.vicino.api.client.Session;
import org.vicino.api.web.WebClient;

/** What the user chose on a released page holds in the current terminal. */
class ZonesIT extends AgainstEachRelease {
    static List<Release> releases() {
        return Release.with(Release.Feature.ZONES);
    }

    @Test
    void theZonesAndTheVerifiedKeysMoveIntoTheAccount() throws Exception {
        try (Users users = new Users(new StandaloneServer(CURRENT, folder))) {
            Account account = users.server.account("ann");
            Path home = account.home();
            users.server.setTime(Instant.now());
            Session bob = users.join(released, "bob", NEXT_DOOR);
            Session ann = users.join(released, account, DUOMO);
            try (WebClient.Page page = released.client(WebClient.class).serve(home, OptionalInt.of(0), login -> ann)) {
                page.show(ann);
                HomeIT.post(page, "add-zone", "{'zone':'{\\'points\\':[[45.4642,9.19]],\\'radius\\':500}'}");
                HomeIT.post(page, "share", "{'buddy':'bob','group':'g','mode':'SEEK','granularity':'grid:200'}");
                HomeIT.post(page, "verify", "{'buddy':'bob','number':'" + bob.safetyNumber(ann.user()) + "'}");
                HomeIT.post(page, "decline", "{'buddy':'bob'}");
            }
            users.leave(ann);
            HomeIT.logIn(released, account);

            assertThat(CURRENT.vicino(home, Map.of(), "status"))
                    .contains("Zone 1: 500 m round 45.4642,9.19")
                    .containsPattern("Verified:\\s+bob@")
                    .doesNotContain("NOT hide");
            assertThat(CURRENT.vicino(home, Map.of(), "nearby"))
                    .as("he is no stranger")
                    .contains("bob@");
            assertThat(CURRENT.vicino(home, Map.of(), "share", "bob", "--granularity=grid:400"))
                    .contains("zones:400");
        }
    }
}
