package org.vicino.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.vicino.compatibility.Build.CURRENT;
import static org.vicino.compatibility.Users.DUOMO;
import static org.vicino.compatibility.Users.NEXT_DOOR;
import static org.vicino.compatibility.Users.ROME;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Terms;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.api.server.StoredUpdate;
import org.vicino.sandbox.Crowd;

/** The released client writes Ann's {@code notes/}, and the current one acts on each. */
class NotesIT extends AgainstEachRelease {
    private StandaloneServer server;
    private Users users;

    static List<Release> releases() {
        return Release.with(Release.Feature.NOTES);
    }

    @BeforeEach
    void startServer() throws IOException {
        server = new StandaloneServer(CURRENT, folder);
        users = new Users(server);
    }

    @AfterEach
    void stopServer() throws IOException {
        if (users != null) {
            users.close();
        }
    }

    @Test
    void aBuddyWhoWasNearRaisesNoSecondAlertAndTheDepartureIsTold() throws IOException {
        List<Alert> alerts = new CopyOnWriteArrayList<>();
        Session bob = users.join(CURRENT, "bob", NEXT_DOOR);
        Session ann = users.join(released, "ann", DUOMO);
        ann.onAlert(alerts::add);
        bob.share(ann.user(), Terms.seek("grid:200"));
        users.crowd.pass(2);
        users.leave(ann);

        users.join(CURRENT, "ann", DUOMO).onAlert(alerts::add);
        users.crowd.pass(1);
        users.crowd.place(bob, ROME);
        users.crowd.pass(4);

        assertThat(alerts).extracting(Alert::change).containsExactly(Alert.Change.CAME_NEAR, Alert.Change.LEFT);
    }

    @Test
    void anUpdateFromBeforeOneThatWasOpenedIsUnknown() throws IOException {
        Session bob = users.join(CURRENT, "bob", NEXT_DOOR);
        Session ann = users.join(released, "ann", DUOMO);
        bob.share(ann.user(), Terms.seek("grid:200"));
        users.passInterval();
        StoredUpdate near =
                server.store().updatesOf(List.of(bob.user()), Server.START).get(0);
        users.crowd.place(bob, ROME);
        users.pass(Server.INTERVAL.minusMillis(1));
        assertThat(users.crowd.ask(ann)).containsOnly(entry("bob", "FAR"));
        users.leave(ann);

        server.store().deleteUpdates(bob.user(), near.group());
        server.store().putUpdate(near);

        assertThat(users.crowd.ask(users.join(CURRENT, "ann", DUOMO))).containsOnly(entry("bob", "BAD_UPDATE"));
    }

    /** Ann has moved by 1 km, which at 3 m/s takes her more than one interval, and less than two. */
    @Test
    void theVelocityDefenceHoldsTheLastGranuleBack() throws IOException {
        Position there = Crowd.moved(DUOMO, 0, 1000);
        Session bob = users.join(CURRENT, "bob", there);
        Session ann = users.join(released, "ann", DUOMO, options -> options.withMaxSpeed(3));
        ann.share(bob.user(), Terms.seek("grid:200"));
        users.passInterval();
        users.leave(ann);

        users.join(CURRENT, "ann", there, options -> options.withMaxSpeed(3));

        users.passInterval();
        assertThat(users.crowd.ask(bob)).containsOnly(entry("ann", "FAR"));
        users.passInterval();
        assertThat(users.crowd.ask(bob)).containsOnly(entry("ann", "NEAR"));
    }
}
