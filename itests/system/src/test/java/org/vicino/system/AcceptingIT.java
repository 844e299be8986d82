package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Granularity;
import org.vicino.api.server.MapPiece;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Request;

/** A stranger is a request and no more, until the user accepts or blocks them. */
class AcceptingIT extends InWorld {
    private static final Address MALLORY = World.address("mallory");

    private final List<Address> alerts = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @EnumSource(names = {"SEEK", "HASH"})
    void nothingOfAStrangersIsFetchedOrRaisesAnAlertUntilTheyAreAccepted(Mode mode) {
        Session bob = bob(Audience.ACCEPTED);
        world.join("mallory", AWAY).share(BOB, Terms.of(mode, "top"));
        crowd.pass(2);

        assertThat(bob.ask()).isEmpty();
        assertThat(bob.requests()).containsExactly(MALLORY);
        assertThat(alerts).isEmpty();
        assertThat(world.seen)
                .filteredOn(each -> each.sender().equals(BOB))
                .isNotEmpty()
                .noneMatch(each -> each.request().contains("mallory"));
        assertThat(bob.ask(Query.DEFAULT, Audience.ANYONE))
                .extracting(Crowd::verdict)
                .containsExactly("NEAR");
        assertThat(bob.ask()).as("asking about a stranger accepts nobody").isEmpty();

        bob.accept(MALLORY);
        crowd.pass(1);
        assertThat(alerts).containsExactly(MALLORY);
        assertThat(bob.requests()).isEmpty();
        assertThat(world.store().grantsFrom(BOB)).isEmpty();
    }

    @Test
    void aBlockEndsBothDirectionsAtTheServerTooAndCanBeLifted() {
        Session bob = bob(Audience.ANYONE);
        Session mallory = world.join("mallory", HERE);
        mallory.share(BOB, Terms.seek("grid:200"));
        bob.share(MALLORY, Terms.seek("grid:200"));
        crowd.pass(1);

        bob.block(MALLORY);
        crowd.pass(2);
        assertThat(world.store().grantsTo(BOB)).isEmpty();
        assertThat(bob.ask()).isEmpty();
        assertThat(crowd.ask(mallory, bob)).isEqualTo("NOT_SHARED");

        world.call(BOB, new Request.SetStandings(Map.of(MALLORY, Standing.STRANGER)));
        mallory.rotate();
        assertThat(bob.ask()).as("while the server has lost the block").isEmpty();
        crowd.pass(1);
        assertThat(world.store().grantsTo(BOB)).isEmpty();

        bob.setStanding(MALLORY, Standing.STRANGER);
        crowd.pass(2);
        assertThat(crowd.ask(bob, mallory)).isEqualTo("NEAR");
        assertThat(bob.requests()).containsExactly(MALLORY);
    }

    @Test
    void strangersComeAfterThoseWhoAreAcceptedAndShareOneSmallBudget() throws IOException {
        Session bob = bob(Audience.ANYONE);
        Session alice = world.join("alice", HERE);
        alice.share(BOB, Terms.hash("grid:200"));
        bob.accept(ALICE);
        crowd.pass(1);
        bob.ask();
        leaveMap("a-map", 1_600_000);
        for (int i = 0; i < 8; i++) {
            try (ModifiedClient stranger = new ModifiedClient(world, "a" + i)) {
                stranger.share(
                        BOB,
                        Terms.hash("grid:30"),
                        Bytes.EMPTY,
                        world.interval().previous());
            }
        }
        world.seen.clear();

        List<Answer> answers = bob.ask();

        assertThat(Crowd.verdict(Crowd.about(ALICE, answers))).isEqualTo("NEAR");
        assertThat(Crowd.about(World.address("a-map"), answers)
                        .doubt()
                        .orElseThrow()
                        .text())
                .contains("Accept them");
        assertThat(world.requests(BOB, Request.Fetch.class)).hasSize(1);
        assertThat(world.seen.get(0).request()).contains("alice");
        List<Request.SetTest> tests = world.requests(BOB, Request.Ask.class).stream()
                .flatMap(ask -> ask.hash().orElseThrow().tests().stream())
                .toList();
        assertThat(tests)
                .filteredOn(test -> test.buddy().equals(ALICE))
                .as("strangers use up none of her tests")
                .hasSize(1);
        assertThat(tests.stream()
                        .skip(1)
                        .mapToInt(test -> test.elements().length())
                        .sum())
                .isBetween(64 << 10, 96 << 10);
    }

    @Test
    void aFailureOverStrangersCostsNoOtherAnswer() {
        Session bob = bob(Audience.ANYONE);
        world.join("alice", HERE).share(BOB, Terms.seek("grid:200"));
        bob.accept(ALICE);
        crowd.pass(1);
        bob.ask();
        world.join("mallory", HERE).share(BOB, Terms.seek("grid:200"));
        world.lie((sender, request, honest) ->
                request instanceof Request.Collect ? "<done xmlns='urn:vicino:1'/>" : honest.get());

        assertThat(bob.ask()).extracting(Crowd::verdict).containsExactly("NEAR", "NO_UPDATE");
    }

    @Test
    void aRequestThatWaitsOnAStrangerHoldsUpNoOther() {
        Session bob = bob(Audience.ANYONE);
        world.join("alice", HERE).share(BOB, Terms.seek("grid:200"));
        bob.accept(ALICE);
        crowd.pass(1);
        crowd.remove(bob);
        world.join("mallory", HERE).share(BOB, Terms.seek("grid:200"));
        CompletableFuture<Void> reached = new CompletableFuture<>();
        CompletableFuture<Void> gate = new CompletableFuture<>();
        Session held = world.join("bob", CLOSE, world.options().withTap(stanza -> {
            if (stanza.xml().contains("<collect")) {
                reached.complete(null);
                gate.join();
            }
        }));
        CompletableFuture<List<Answer>> slow = CompletableFuture.supplyAsync(held::ask);
        reached.join();

        assertThat(CompletableFuture.supplyAsync(
                        () -> held.ask(Query.DEFAULT, Audience.ACCEPTED), work -> new Thread(work).start()))
                .succeedsWithin(Duration.ofSeconds(10))
                .satisfies(answers ->
                        assertThat(answers).extracting(Crowd::verdict).containsExactly("NEAR"));
        gate.complete(null);
        assertThat(slow.join()).hasSize(2);
    }

    @Test
    void aMapPushesOutOnlyOneThatHasMoreThanItsShareAndOnlyToGetItsOwn() throws IOException {
        Session bob = bob(Audience.ANYONE);
        leaveMap("first", 700_000);
        bob.ask();
        world.sandbox.setTime(world.sandbox.now().plusSeconds(60));
        leaveMap("second", 600_000);
        assertThat(bob.ask()).extracting(Crowd::verdict).containsExactly("NO_UPDATE", "LIMIT");

        world.sandbox.setTime(world.sandbox.now().plusSeconds(60));
        leaveMap("within-its-share", 349_000);
        assertThat(bob.ask()).extracting(Crowd::verdict).containsExactly("LIMIT", "LIMIT", "NO_UPDATE");
    }

    @Test
    void aMapIsUsedOnlyForThoseWhoSentIt(@TempDir Path folder) throws IOException {
        Path square = Files.writeString(
                folder.resolve("square.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[9.1,45.4],[9.3,45.4],[9.3,45.5],[9.1,45.5],[9.1,45.4]]]}");
        Granularity map = world.felix.require(Vicino.class).granularity("geojson:" + square, note -> {});
        Session bob = bob(Audience.ANYONE);
        world.join("alice", HERE)
                .share(Offer.to(List.of(BOB), Terms.hash(map.spec())).withMap(map.map()));
        try (ModifiedClient prober = new ModifiedClient(world, "prober")) {
            prober.share(BOB, Terms.hash(map.spec()), map.map(), world.interval());
        }
        crowd.pass(1);

        assertThat(bob.ask()).extracting(Crowd::verdict).containsExactly("NEAR", "UNSUPPORTED");
        assertThat(world.seen).noneMatch(each -> each.request().contains("<test buddy='prober"));
    }

    /** The client holds any bytes as a map until it needs them. */
    private void leaveMap(String name, int length) throws IOException {
        Bytes map = Bytes.random(length, new Random(length));
        try (ModifiedClient stranger = new ModifiedClient(world, name)) {
            List<Bytes> pieces = stranger.share(
                            BOB, Terms.seek("geojson:#" + map.sha256().hex()), map, world.interval())
                    .orElseThrow()
                    .split(MapPiece.LENGTH);
            long generation = world.store().grantsFrom(stranger.user()).get(0).generation();
            IntStream.range(0, pieces.size())
                    .forEach(i -> world.store().putMapPiece(stranger.user(), generation, i, pieces.get(i)));
        }
    }

    private Session bob(Audience audience) {
        alerts.clear();
        Session bob = world.join("bob", CLOSE, world.options().withAudience(audience));
        bob.onAlert(alert -> alerts.add(alert.buddy()));
        return bob;
    }
}
