package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Mode;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Semantics;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.choices.Zone;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.dialogue.Warning;
import org.vicino.app.status.Contact;
import org.vicino.sandbox.Crowd;

/** What a choice leaves out stays, and what would tell a buddy more is said first. */
class NothingWeakenedIT extends InApp {
    @Test
    void aBuddyWhoIsMovedToANewGroupKeepsHisModeAndHerZones() {
        share("bob mode=REACH tests=1 for=9000", NO);
        hideHome();
        Share before = alice.session().shares().get(0);

        share("bob group=work", NO);

        assertThat(alice.session().shares())
                .containsExactly(new Share(BOB, "work", before.terms(), before.until(), Share.State.ACTIVE));
        assertThat(before.terms().granularity()).startsWith("zones:200");
    }

    @Test
    void everyNewGridHasTheZones() {
        hideHome();
        assertThat(refused(consent -> share("bob mode=SEEK", consent)).get(0).text())
                .contains("outlines of your private zones");
        share("bob mode=SEEK", YES);
        assertThat(bobSees()).isEqualTo("private zone");

        share("bob regions=grid:400", NO);
        assertThat(bobSees()).isEqualTo("private zone");
    }

    @Test
    void buddiesWithDifferentTermsEachKeepTheirOwn() {
        world.join("carol", CLOSE);
        share("bob mode=REACH", NO);
        share("carol group=close mode=SEEK", NO);

        share("bob carol for=600", NO);

        assertThat(alice.session().shares()).allMatch(share -> share.until().isPresent());
        assertThat(alice.session().shares())
                .extracting(share -> share.terms().mode())
                .containsExactly(Mode.REACH, Mode.SEEK);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mode=REACH       | mode=HASH        | LEARNS_MORE  | could find your region",
                "mode=HASH        | mode=SEEK        | LEARNS_MORE  | would see which region",
                "regions=grid:400 | regions=grid:200 | LEARNS_MORE  | 200 m squares in place of 400 m squares",
                "regions=grid:400 | regions=grid:500 | LEARNS_MORE  | 500 m squares in place of",
                "mode=REACH       | reach=900        | LEARNS_MORE  | near within 900 m",
                "mode=REACH       | tests=8          | LEARNS_MORE  | 8 places",
                "within=400       | within=0         | LEARNS_MORE  | any distance",
                "within=400       | regions=grid:6400| LEARNS_MORE  | could ask within",
                "for=600          | for=900          | LASTS_LONGER | for longer"
            })
    void aChangeThatTellsMoreIsNamedBeforeItIsMade(String first, String change, Warning.Kind kind, String text) {
        share("bob group=g " + first, NO);

        for (String whom : List.of("bob ", "group=g ")) {
            assertThat(refused(consent -> share(whom + change, consent)))
                    .singleElement()
                    .satisfies(warning -> {
                        assertThat(warning.kind()).isEqualTo(kind);
                        assertThat(warning.text()).startsWith(BOB.text()).contains(text);
                    });
        }
    }

    @ParameterizedTest
    @CsvSource({"mode=SEEK, mode=HASH", "mode=HASH, mode=REACH", "mode=SEEK, regions=grid:800", "for=900, for=600"})
    void aChangeThatTellsLessIsNotAskedAbout(String first, String change) {
        share("bob " + first, NO);
        List<Share> before = alice.session().shares();

        share("bob " + change, NO);

        assertThat(alice.session().shares()).isNotEqualTo(before);
    }

    @Test
    void theOtherMembersOfAGroupAreNamedToo() {
        world.join("carol", CLOSE);
        share("carol group=g mode=REACH", NO);

        assertThat(refused(consent -> share("bob group=g mode=SEEK", consent)))
                .extracting(Warning::text)
                .singleElement()
                .asString()
                .startsWith(CAROL + " would see");
    }

    @ParameterizedTest
    @CsvSource({"s2:15", "geojson:FILE", "zones:200:FILE", "bottom"})
    void regionsWithoutAZoneNeedAnAnswer(String spec, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("map"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[9.3,45.5],[9.31,45.5],[9.31,45.51],[9.3,45.5]]]}");
        share("bob mode=SEEK", NO);
        hideHome();
        String change = "group=buddies regions=" + spec.replace("FILE", file.toString());

        assertThat(refused(consent -> share(change, consent)))
                .filteredOn(Warning::needsAnswer)
                .extracting(Warning::text)
                .singleElement()
                .asString()
                .contains("zone 'Home'")
                .doesNotContainPattern("\\p{XDigit}{64}");
        assertThat(bobSees()).isEqualTo("private zone");

        share(change, YES);
        assertThat(alice.status().groups().get(0).exposedZones()).containsExactly("Home");
        world.join("carol", CLOSE);
        assertThat(refused(consent -> share("carol", consent))).anyMatch(Warning::needsAnswer);
    }

    @Test
    void zonesFromAFileAreNotDroppedUnasked(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("map"), "{\"type\":\"Point\",\"coordinates\":[9.19,45.4642],\"radius\":600}");
        share("bob mode=REACH regions=zones:200:" + file, NO);

        assertThat(refused(consent -> share("bob regions=grid:400", consent))).anyMatch(Warning::needsAnswer);
    }

    @Test
    void aNewcomerWhoWouldLackTheZonesOfAFileIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("map"), "{\"type\":\"Point\",\"coordinates\":[9.19,45.4642],\"radius\":600}");
        share("bob mode=REACH regions=zones:200:" + file, NO);

        assertThat(refused(consent -> share("carol group=work", consent)).get(0).text())
                .contains("would not have the private zones that the group 'buddies' has");
    }

    @Test
    void aShareThatEndsWhileTheUserIsAskedDoesNotStartAgain() {
        List<String> tokens = new ArrayList<>();
        share("bob mode=REACH for=100", NO);

        assertFails(
                Kind.INVALID,
                "no longer as they were",
                () -> share("bob mode=SEEK", question -> {
                    world.sandbox.setTime(now().plusSeconds(101));
                    return tokens.add(question.token());
                }));
        assertFails(
                Kind.INVALID,
                "no longer as they were",
                () -> share("bob mode=SEEK", Consent.to(Optional.of(tokens.get(0)))));

        assertThat(alice.session().shares()).isEmpty();
    }

    @Test
    void zonesThatCannotBeReadStopSharingButNotAPause() throws IOException {
        share("bob", NO);
        Files.writeString(world.home("alice").resolve("zones.json"), "{\"version\":1,");
        try {
            alice = attend(alice.session(), world.home("alice"));
        } finally {
            Files.delete(world.home("alice").resolve("zones.json"));
        }

        assertFails(Kind.STORAGE, "zones.json", () -> share("bob regions=grid:400", YES));
        alice.decisions().pause(Optional.empty(), NO);
        assertThat(alice.session().isPaused()).isTrue();
    }

    @Test
    void removingAZoneNeedsAnAnswer() {
        share("bob mode=SEEK", NO);
        hideHome();

        assertThat(refused(consent -> alice.zones().remove("home", consent))).allMatch(Warning::needsAnswer);

        alice.zones().remove("home", YES);
        assertThat(bobSees()).isNotEqualTo("private zone");
    }

    @Test
    void zonesThatShareACellBecomeOneAndOthersStayApart() {
        share("bob mode=SEEK", NO);
        for (int east : List.of(0, 700, 5000)) {
            alice.zones().add(new Zone("at " + east, List.of(Zone.point(Crowd.moved(HERE, 90, east))), 400), YES);
        }

        assertThat(alice.regions()
                        .find(alice.status().groups().get(0).granularity(), note -> {})
                        .mappedGranules())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.001, 0", "0.001, 0.001"})
    void anAreaOfNoSizeIsRefused(double north, double east) {
        List<List<Double>> line =
                List.of(List.of(45.0, 9.0), List.of(45 + north, 9 + east), List.of(45 + 2 * north, 9 + 2 * east));

        assertFails(Kind.INVALID, "no size", () -> alice.zones().add(new Zone("Line", line, 0), YES));
        assertThat(alice.zones().list()).isEmpty();
    }

    @Test
    void anEndForAGroupHoldsForEachMember() {
        Session carol = world.join("carol", CLOSE);
        share("bob carol group=g mode=SEEK", NO);
        share("group=g for=600", NO);
        crowd.pass(2);
        assertThat(crowd.ask(bob)).containsEntry("alice", "NEAR");

        crowd.pass(1);

        assertThat(crowd.ask(bob)).isEmpty();
        assertThat(crowd.ask(carol)).isEmpty();
    }

    @Test
    void aHashLimitKeepsItsDistanceWhenTheSquaresChangeAndIsShownAsItHolds() {
        share("bob within=400", NO);
        for (String spec : List.of("grid:800", "grid:100", "grid:400", "grid:200")) {
            share("bob regions=" + spec, YES);
            crowd.pass(3);
            double inEffect =
                    alice.status().groups().get(0).limit().orElseThrow().inEffect();

            assertThat(alice.status().groups().get(0).text()).contains("limited to 400 m");
            assertThat(inEffect).as(spec).isBetween(400.0, 800.0);
            assertThat(crowd.ask(bob, ALICE, Query.within(inEffect))).isEqualTo("NEAR");
            assertThat(crowd.ask(bob, ALICE, Query.within(inEffect + 2))).isEqualTo("LIMIT");
        }
    }

    @Test
    void theChoicesMoveWithTheKeys() {
        world.join("carol", CLOSE).share(ALICE, Terms.seek("top"));
        share("bob mode=SEEK", NO);
        hideHome();
        alice.setQuery(750, Semantics.MAXIMUM_DISTANCE);
        alice.decisions().verify("bob", bob.safetyNumber(ALICE));
        alice.decisions().decline(List.of("carol"));
        crowd.remove(alice.session());
        Path second = world.otherHome("alice");
        Path file = world.home("alice").resolve("exported");
        Secret passphrase = Secret.utf8("open sesame");
        try (Keyring keys = app(world.home("alice")).openKeys(SavedAccount.of(ALICE), Optional.empty())) {
            keys.moveTo(file, passphrase);
        }
        world.felix.require(Keyrings.class).importFile(file, () -> passphrase, second);

        alice = attend(
                crowd.add(
                        world.connect(
                                world.sandbox.account("alice", second).withPassphrase(passphrase), world.options()),
                        HERE),
                second);
        share("bob regions=grid:400", NO);

        assertThat(bobSees()).isEqualTo("private zone");
        assertThat(alice.status().threshold()).isEqualTo(750);
        assertThat(alice.status().declined()).containsExactly(CAROL);
        assertThat(contact(BOB).map(Contact::verified)).contains(true);
    }

    private void hideHome() {
        alice.zones().add(alice.zones().round(Optional.empty(), HERE, 800), YES);
    }

    /** The name of Alice's granule. */
    private String bobSees() {
        crowd.pass(2);
        return bob.ask().get(0).area().orElseThrow().regions().get(0).name();
    }
}
