package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.sandbox.Checkout;
import org.vicino.wire.Request;

/** Users' own regions, end to end. */
class MapsIT extends InWorld {
    static final String CAMPUS = """
            {"type":"Feature","properties":{"name":"Secret Campus"},"geometry":{"type":"Polygon",
             "coordinates":[[[9.18,45.455],[9.2,45.455],[9.2,45.475],[9.18,45.475],[9.18,45.455]]]}}""";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"SEEK, grid:200", "HASH, grid:200", "SEEK, s2:15", "HASH, s2:15"})
    void buddiesOnEitherSideOfTheAntimeridianAreNear(Mode mode, String spec) {
        Session alice = world.join("alice", new Position(-16.8, 179.999));
        Session bob = world.join("bob", new Position(-16.8, -179.999));
        alice.share(BOB, Terms.of(mode, spec));
        crowd.pass(1);

        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @ParameterizedTest
    @EnumSource(names = {"SEEK", "HASH"})
    void withTheCountriesMapFijiIsFarFromBrasilia(Mode mode) {
        Path countries = Checkout.root().resolveSibling("shared/data/geojson/ne-110m-countries.geojson");
        assumeTrue(Files.exists(countries), "The public test data is not beside the checkout");
        Session alice = world.join("alice", new Position(-17.8, 178.0));
        Session bob = world.join("bob", new Position(-15.79, -47.88));
        Session carol = world.join("carol", new Position(-16.6, 179.3));
        alice.share(Offer.to(List.of(BOB, CAROL), Terms.of(mode, "geojson:" + countries)));
        crowd.pass(1);

        assertThat(List.of(crowd.ask(bob, alice), crowd.ask(carol, alice))).containsExactly("FAR", "NEAR");
        assertThat(world.requests(ALICE, Request.Deposit.class))
                .as("once for the group")
                .extracting(Request.Deposit::index)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource(names = {"SEEK", "HASH"})
    void aBuddyWhoMayBeElsewhereIsUnknownOnlyIfTheCircleReachesThere(Mode mode) throws IOException {
        Session alice = world.join("alice", AWAY);
        Session bob = world.join("bob", HERE);
        alice.share(BOB, Terms.of(mode, "geojson:" + campus()));
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
        assertThat(crowd.ask(bob, ALICE, Query.within(1000))).isEqualTo("ELSEWHERE");

        crowd.place(alice, CLOSE);
        crowd.pass(1);
        assertThat(crowd.ask(bob, ALICE, Query.within(1000))).isEqualTo("NEAR");
        assertThat(crowd.ask(bob, ALICE, new Query(400, Semantics.MAXIMUM_DISTANCE)))
                .isEqualTo("FAR");
        assertThat(crowd.ask(bob, ALICE, new Query(900, Semantics.MOSTLY_IN_PROXIMITY)))
                .isEqualTo("NEAR");
    }

    @ParameterizedTest
    @EnumSource(names = {"SEEK", "HASH"})
    void aPrivateZoneOutlivesItsFileARestartAndItsLossAtTheServer(Mode mode) throws IOException {
        Session alice = world.join("alice", new Position(45.456, 9.181));
        Session bob = world.join("bob", new Position(45.474, 9.199));
        Path file = campus();
        alice.share(BOB, Terms.of(mode, "zones:200:" + file));
        Files.delete(file);
        crowd.remove(alice);
        world.sandbox.provider().deleteUser(ALICE);

        alice = world.join("alice", new Position(45.456, 9.181));
        crowd.pass(2);

        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        assertThat(world.store().mapPieces(ALICE)).hasSize(1);
        alice.revoke(BOB);
        assertThat(world.store().mapPieces(ALICE)).isEmpty();
    }

    @Test
    void bottomUnderHashIsRefusedWithWhatToChange() {
        Session alice = world.join("alice", HERE);

        assertFails(
                VicinoException.Kind.INVALID,
                "Choose a coarser granularity, or Seek mode",
                () -> alice.share(BOB, Terms.hash("bottom")));
    }

    private Path campus() throws IOException {
        return Files.writeString(folder.resolve("campus.geojson"), CAMPUS);
    }
}
