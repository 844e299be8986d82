package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;
import static org.vicino.compatibility.Users.ROME;
import static org.vicino.compatibility.Users.writeMap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Offer;
import org.vicino.api.Suggestion;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.compatibility.Release.Feature;

/** A released server is upgraded. Ann and Bob run the released client, and Cat and Dan the current one. */
class DatabaseIT extends AgainstEachRelease {
    @Test
    @Tag("openfire")
    void thePluginKeepsAllThatTheReleasedOneStored() throws Exception {
        assertUpgradeKeepsAll(new PluginServer(released));
    }

    @Test
    void theStandaloneServerKeepsAllThatTheReleasedOneStored() throws Exception {
        assertUpgradeKeepsAll(new StandaloneServer(released, folder));
    }

    /**
     * A sharer would restore what the server lost, and a buddy would remember it. So Ann and Cat leave before the
     * upgrade, and Bob and Dan fetch nothing until after it.
     */
    private void assertUpgradeKeepsAll(Server server) throws Exception {
        try (Users users = new Users(server)) {
            Path map = writeMap(folder.resolve("centre.geojson"));
            server.suggest("Centre", map);
            users.leave(users.join(released, "bob", ROME), users.join(CURRENT, "dan", ROME));
            Session ann = users.join(released, "ann", DUOMO);
            Session cat = users.join(CURRENT, "cat", DUOMO);
            List<Address> buddies = List.of(users.address("bob"), users.address("dan"));
            ann.share(Offer.to(buddies, Terms.seek("geojson:" + map)));
            cat.share(Offer.to(buddies, Terms.hash("grid:200")));
            users.passInterval();
            List<Suggestion> catalogue = ann.catalogue();
            Offer suggested = ann.accept(catalogue.get(0), Offer.to(buddies, Terms.seek("top")));
            String safetyNumber = ann.safetyNumber(users.address("dan"));
            boolean later = release.has(Feature.REACH) && release.has(Feature.STANDINGS);
            if (later) {
                storeAReachUpdateAndABlock(users);
            }
            users.leave(ann, cat);

            server.upgrade();

            if (later) {
                assertTheReachUpdateAndTheBlockAreKept(users);
            }
            Session bob = users.join(released, "bob", NEXT_DOOR);
            Session dan = users.join(CURRENT, "dan", NEXT_DOOR);
            for (Session buddy : List.of(bob, dan)) {
                assertThat(users.crowd.ask(buddy)).containsOnly(entry("ann", "NEAR"), entry("cat", "NEAR"));
                assertThat(buddy.catalogue()).isEqualTo(catalogue);
                assertThat(buddy.accept(catalogue.get(0), Offer.to(buddies, Terms.seek("top"))))
                        .isEqualTo(suggested);
            }
            assertThat(dan.safetyNumber(users.address("ann"))).isEqualTo(safetyNumber);

            // The old rows can be changed and deleted too.
            users.join(released, "ann", DUOMO).revoke(dan.user());
            users.join(CURRENT, "cat", ROME).rotate();
            users.passInterval();
            assertThat(users.crowd.ask(bob)).containsOnly(entry("ann", "NEAR"), entry("cat", "FAR"));
            assertThat(users.crowd.ask(dan)).containsOnly(entry("cat", "FAR"));
        }
    }

    /** Eve shares with Fay, who uses one of her two tests of the update, and blocks Mal. */
    private void storeAReachUpdateAndABlock(Users users) throws IOException {
        users.leave(users.join(released, "fay", NEXT_DOOR));
        Session eve = users.join(released, "eve", DUOMO);
        eve.share(users.address("fay"), Terms.reach("grid:200", 400));
        users.passInterval();
        Session fay = users.join(released, "fay", NEXT_DOOR);
        fay.accept(eve.user());
        fay.block(users.address("mal"));
        assertThat(users.crowd.ask(fay)).containsOnly(entry("eve", "NEAR"));
        users.leave(eve, fay);
    }

    private static void assertTheReachUpdateAndTheBlockAreKept(Users users) {
        List<String> stanzas = new CopyOnWriteArrayList<>();
        Session fay =
                users.join(CURRENT, "fay", NEXT_DOOR, options -> options.withTap(stanza -> stanzas.add(stanza.xml())));

        assertThat(users.crowd.ask(fay)).containsOnly(entry("eve", "NEAR"));
        // In the same cell, her client would repeat its last answer.
        users.crowd.place(fay, ROME);
        assertThat(users.crowd.ask(fay)).as("her third test").containsOnly(entry("eve", "LIMIT"));

        // This changes nothing, but has her client compare its standings with the server's.
        fay.accept(users.address("eve"));
        assertThat(stanzas)
                .anySatisfy(xml -> assertThat(xml).contains("standing-list", "eve@", "accepted", "mal@", "blocked"))
                .noneMatch(xml -> xml.contains("set-standings"));
        users.leave(fay);
    }
}
