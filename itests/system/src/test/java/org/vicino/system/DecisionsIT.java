package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Offer;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.VicinoException.Remedy;
import org.vicino.api.client.Account;
import org.vicino.api.client.Session;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** What a session says of the user's decisions: before they are made, and when the server cannot hear of them. */
class DecisionsIT extends InWorld {
    private static final Terms SEEK = Terms.seek("grid:200");

    @Test
    void everyDecisionIsSavedInAnOutageAndSaysSo() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        Address dave = world.join("dave", CLOSE).user();
        alice.share(Offer.to(List.of(BOB, dave), SEEK));
        String number = bob.safetyNumber(ALICE);
        world.setReachable(false);

        assertUndelivered(() -> alice.share(CAROL, Terms.reach("grid:200", 400)));
        assertUndelivered(() -> alice.verify(BOB, number));
        assertUndelivered(alice::rotate);
        assertUndelivered(() -> alice.remove(dave));
        assertUndelivered(() -> alice.block(BOB));

        assertThat(alice.standings()).isEqualTo(Map.of(BOB, Standing.BLOCKED, CAROL, Standing.ACCEPTED));
        assertThat(alice.undelivered()).containsExactly(BOB, CAROL, dave);
        assertThat(alice.whyWaiting(CAROL)).contains("yet to reach the server").doesNotContain("signed in");
        world.setReachable(true);
        crowd.pass(1);
        assertThat(alice.undelivered()).isEmpty();
        assertThat(alice.whyWaiting(CAROL)).contains("Nobody of that name");
        assertThat(world.store().grantsFrom(ALICE)).isEmpty();
    }

    @Test
    void aShareIsSavedIfTheServerFailsWhileItIsAskedForReachMode() {
        world.sandbox.hideFeatures(Set.of(Wire.OBLIVIOUS_FEATURE + Reach.DEFAULT.function()));
        Session alice = world.join("alice", HERE);
        world.lie((sender, request, honest) -> MockXmppServer.error("cancel", "remote-server-not-found", "Gone."));

        assertUndelivered(() -> alice.share(BOB, Terms.reach("grid:200", 400)));
        assertThat(alice.shares()).hasSize(1);
    }

    @Test
    void aRefusedCertificateIsNamedAlsoUnderAChangeThatIsSaved() {
        Session alice = world.open(account().withPin("ab".repeat(32)), HERE, world.options());

        VicinoException failure = assertUndelivered(() -> alice.share(BOB, SEEK));

        assertThat(failure.kind()).isEqualTo(Kind.UNTRUSTED);
        assertThat(failure.remedy()).contains(Remedy.PIN);
        assertThat(failure.detail(Detail.Certificate.class))
                .contains(new Detail.Certificate(account().pin().orElseThrow()));
    }

    @Test
    void anEmptyPasswordIsNeverSent() {
        Account empty = Account.of(ALICE, Secret.utf8(""), world.home("alice"))
                .withServer(world.server.host(), world.server.port())
                .withPin(world.server.pin());
        // Any attempt to connect would now fail in another way.
        world.setReachable(false);

        VicinoException failure = failure(() -> world.connect(empty, world.options()));

        assertThat(failure.kind()).isEqualTo(Kind.NOT_AUTHORIZED);
        assertThat(failure.remedy()).contains(Remedy.PASSWORD);
        Session offline = world.open(empty, HERE, world.options());
        offline.setChoices(Bytes.utf8("zones"));
        assertThat(offline.choices()).isEqualTo(Bytes.utf8("zones"));
        assertThat(assertUndelivered(offline::rotate).remedy()).contains(Remedy.PASSWORD);
    }

    @Test
    void aCheckRefusesWhatSharingWouldAndChangesNothing(@TempDir Path folder) throws IOException {
        world.sandbox.configure(Map.of("max-buddies", "2"));
        Session alice = world.join("alice", HERE);
        alice.share(Offer.to(List.of(BOB), SEEK).inGroup("work"));
        byte[] keys = Files.readAllBytes(world.home("alice").resolve("keys"));
        List<Share> before = alice.shares();
        Path map = Files.writeString(folder.resolve("campus.json"), MapsIT.CAMPUS);
        world.seen.clear();

        for (Offer offer : List.of(
                Offer.to(List.of(ALICE), SEEK),
                Offer.to(List.of(), SEEK).inGroup("none"),
                Offer.to(List.of(CAROL), SEEK).endingAt(world.sandbox.now()),
                Offer.to(List.of(CAROL, World.address("dave")), SEEK),
                Offer.to(List.of(CAROL), Terms.seek("geojson:" + map)),
                Offer.to(List.of(BOB), Terms.hash("bottom")),
                Offer.to(List.of(BOB), Terms.reach("grid:6400", 100)))) {
            assertThat(failure(() -> alice.check(offer)))
                    .hasMessage(failure(() -> alice.share(offer)).getMessage())
                    .message()
                    .doesNotContainPattern("[0-9a-f]{64}");
        }
        Offer checked = alice.check(Offer.to(List.of(BOB), Terms.reach("geojson:" + map, 1000)));

        assertThat(alice.shares()).isEqualTo(before);
        assertThat(world.home("alice").resolve("keys")).hasBinaryContent(keys);
        assertThat(world.seen).isEmpty();
        assertThat(checked.terms().mapHash()).contains(checked.map().sha256());
        alice.share(Offer.to(List.of(BOB), Terms.reach("geojson:" + map, 1000)));
        assertThat(alice.shares()).extracting(Share::terms).containsExactly(checked.terms());
    }

    @Test
    void aRefusalNamesTheWayOutWhichThenWorks() {
        Session alice = world.join("alice", HERE);
        alice.share(Offer.to(List.of(BOB), SEEK).inGroup("work"));

        VicinoException clash = failure(() -> alice.share(CAROL, Terms.seek("grid:500")));
        assertThat(clash).hasMessageContainingAll("the group 'work'", "Choose squares of 400 m or squares of 800 m");
        assertThat(clash.detail(Detail.NotNesting.class)).contains(new Detail.NotNesting("work"));
        alice.share(CAROL, Terms.seek("grid:800"));

        int enough = failure(() -> alice.share(CAROL, Terms.reach("grid:6400", 100)))
                .detail(Detail.ReachTooShort.class)
                .orElseThrow()
                .enoughMetres();
        alice.share(CAROL, Terms.reach("grid:6400", enough));
    }

    @Test
    void updateNowSaysWhyItCannot() {
        Session manual = world.join("alice", HERE);
        assertThat(manual.canUpdateNow()).isFalse();
        assertFails(Kind.UNSUPPORTED, "prompt answers", manual::updateNow);

        world.sandbox.hideFeatures(Set.of(Wire.PROMPT_FEATURE));
        Session bob = world.open(
                world.sandbox.account("bob", world.home("bob")),
                HERE,
                world.options().withPromptAnswers(true));
        assertFails(Kind.UNSUPPORTED, "too old", bob::updateNow);
        assertThat(bob.canUpdateNow()).isFalse();
    }

    @Test
    void anUpdateThatFailsForTheClockOrForReachModeSaysSo() {
        Session alice = world.join("alice", HERE);
        world.join("bob", CLOSE);
        alice.share(BOB, Terms.reach("grid:200", 400));
        world.sandbox.skewServerClock(Duration.ofHours(1));
        crowd.pass(2);
        assertThat(alice.updateFailure()).map(VicinoException::kind).contains(Kind.CLOCK);

        world.sandbox.skewServerClock(Duration.ZERO);
        world.sandbox.hideFeatures(Set.of(Wire.OBLIVIOUS_FEATURE + Reach.DEFAULT.function()));
        world.server.dropConnections();
        crowd.pass(2);
        assertThat(alice.updateFailure()).map(VicinoException::kind).contains(Kind.UNSUPPORTED);
    }

    @ParameterizedTest
    @ValueSource(classes = {Request.Retract.class, Request.Update.class})
    void theStateIsReadWhileTheServerHoldsUpTheSenderAndReadingSendsNothing(Class<?> held) {
        Session alice = world.join("alice", HERE, world.options().withPromptAnswers(true));
        crowd.remove(world.join("bob", CLOSE));
        alice.share(BOB, SEEK);
        alice.goOnline(message -> {});
        crowd.pass(1);
        Runnable readAll = () -> List.of(
                alice.exposures(),
                alice.undelivered(),
                alice.updateFailure(),
                alice.canUpdateNow(),
                alice.outlook(),
                alice.shares(),
                alice.standings(),
                alice.requests(),
                alice.isPaused(),
                alice.pausedUntil(),
                alice.choices(),
                alice.changedKeys(),
                alice.pinnedSafetyNumber(BOB),
                alice.position(),
                alice.interval(),
                alice.query(),
                alice.granularity(Offer.to(List.of(), SEEK)),
                alice.whyWaiting(CAROL));
        world.seen.clear();
        readAll.run();
        assertThat(world.seen).isEmpty();

        List<Boolean> finished = new CopyOnWriteArrayList<>();
        world.lie((sender, request, honest) -> {
            if (held.isInstance(request)) {
                finished.add(CompletableFuture.runAsync(readAll)
                        .orTimeout(5, TimeUnit.SECONDS)
                        .handle((done, failure) -> failure == null)
                        .join());
            }
            return honest.get();
        });
        alice.updateNow();
        crowd.pass(Duration.ofSeconds(3));

        assertThat(finished).containsOnly(true);
    }

    private Account account() {
        return world.sandbox.account("alice", world.home("alice"));
    }

    private static VicinoException assertUndelivered(Runnable decision) {
        VicinoException failure = failure(decision);
        assertThat(failure.detail(Detail.Undelivered.class)).isPresent();
        assertThat(failure.isOutage()).isTrue();
        return failure;
    }

    private static VicinoException failure(Runnable attempt) {
        VicinoException failure = catchThrowableOfType(VicinoException.class, attempt::run);
        assertThat(failure).isNotNull();
        return failure;
    }
}
