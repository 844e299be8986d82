package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;
import static org.vicino.compatibility.Users.writeMap;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;

/** A released client stops delivering at the first error, so a block must cause none. */
class BlockedSharerIT extends AgainstEachRelease {
    @Test
    void aReleasedClientThatIsBlockedStillDeliversItsOtherGroupsMap() throws IOException {
        StandaloneServer server = new StandaloneServer(CURRENT, folder);
        try (Users users = new Users(server)) {
            Session ann = users.join(released, "ann", DUOMO);
            Session bob = users.join(released, "bob", NEXT_DOOR);
            Session cat = users.join(released, "cat", NEXT_DOOR);
            if (release.has(Release.Feature.STANDINGS)) {
                bob.block(ann.user());
            } else {
                String block = "<set-standings xmlns='urn:vicino:1'><item buddy='" + ann.user()
                        + "' standing='blocked'/></set-standings>";
                server.answer(bob.user().text(), block).toCompletableFuture().join();
            }
            Terms map = Terms.seek("geojson:" + writeMap(folder.resolve("map")));

            ann.share(bob.user(), map);
            ann.share(Offer.to(List.of(cat.user()), map).inGroup("later"));
            users.passInterval();

            assertThat(users.crowd.ask(cat)).containsExactly(entry("ann", "NEAR"));
            assertThat(users.crowd.ask(bob)).isEmpty();
        }
    }
}
