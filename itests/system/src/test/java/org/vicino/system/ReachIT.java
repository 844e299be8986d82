package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Proximity;
import org.vicino.api.Reach;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.crypto.KeyedHash;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Region;
import org.vicino.api.geo.Semantics;
import org.vicino.api.keys.IntervalKeys;
import org.vicino.api.keys.Keyring;
import org.vicino.api.server.Envelope;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Each rule of Reach mode, against a curious server, a lying one, and a buddy with a modified client. */
class ReachIT extends InWorld {
    static final ObliviousFunction FUNCTION =
            ServiceLoader.load(ObliviousFunction.class).findFirst().orElseThrow();
    private static final Terms USUAL = within(400);

    private static final String HOME = """
            {"type":"Polygon","coordinates":[[[9.188,45.463],[9.192,45.463],[9.192,45.466],[9.188,45.466],[9.188,45.463]]]}""";

    @TempDir
    Path folder;

    private Session alice;
    private Session bob;

    static Request.Ask probe(Address buddy, Bytes blinded) {
        return new Request.Ask(
                Optional.empty(), Optional.empty(), Optional.empty(), List.of(new Request.Probe(buddy, blinded)));
    }

    @Test
    void anAnswerIsAboutTheSharersReachWhateverTheAskersThreshold() {
        share(within(5000));
        crowd.place(bob, AWAY);

        assertThat(bob.ask(Query.within(10))).singleElement().satisfies(answer -> {
            assertThat(answer.proximity()).isEqualTo(Proximity.NEAR);
            assertThat(answer.reach())
                    .contains(Reach.DEFAULT.withTests(8).withMetres(5000).withProbeCell(1600));
            assertThat(answer.area()).isEmpty();
        });
        crowd.place(bob, Crowd.moved(HERE, 0, 7000));
        assertThat(crowd.ask(bob, ALICE, Query.within(50_000))).isEqualTo("FAR");
    }

    @Test
    void theServerSeesTheSameForEveryPlaceGranularityAndReach() throws IOException {
        Set<String> traces = new HashSet<>();
        List<Terms> choices = List.of(
                USUAL,
                Terms.reach("s2:13", 3000),
                Terms.reach("geojson:" + home(), 400),
                Terms.reach("zones:100:" + home(), 250));
        for (Terms terms : choices) {
            for (Position place : Arrays.asList(HERE, new Position(-90, 0), null)) {
                resetWorld();
                Instant start = world.sandbox.now();
                alice = world.join("alice", place);
                bob = world.join("bob", place);
                alice.share(BOB, terms);
                alice.setPaused(place == HERE && terms.equals(USUAL));
                crowd.pass(3);
                traces.add(trace(ALICE, start) + trace(BOB, start));
                assertThat(probes(BOB)).isNotEmpty();
            }
        }
        assertThat(traces).hasSize(1);
    }

    @Test
    void aBuddyGetsNeitherTheGranularityNorItsMapAndOutsideTheMapThereIsNoPosition() throws IOException {
        share(Terms.reach("geojson:" + home(), 400));
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        crowd.place(alice, AWAY);
        crowd.place(bob, AWAY);
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_POSITION");

        crowd.remove(bob);
        assertThat(world.store().mapPieces(ALICE)).isEmpty();
        try (Keyring keys = world.keysOf("bob")) {
            assertThat(keys.receiving().terms(ALICE).orElseThrow().granularity())
                    .isEqualTo("top");
        }
    }

    @Test
    void twoPositionsInOneGranuleGiveEveryProbeTheSameAnswerAndTheReportHoldsNoGranule() {
        Granularity granules = world.sandbox.vicino().granularity("grid:400", note -> {});
        Granularity cells = world.sandbox.vicino().granularity("grid:200", note -> {});
        List<Region.Point> corners = granules.regionOf(granules.granuleOf(HERE))
                .outline()
                .get(0)
                .rings()
                .get(0);
        share(Terms.reach("grid:400", 400));
        for (int corner : List.of(0, 2)) {
            Region.Point point = corners.get(corner);
            double inward = corner == 0 ? 1e-5 : -1e-5;
            crowd.place(alice, new Position(point.latitude() + inward, point.longitude() + inward));
            crowd.pass(1);
        }
        crowd.remove(bob);

        List<Set<GranuleIndex>> near = new ArrayList<>();
        for (Request.ReachUpdate update : updates().subList(1, 3)) {
            IntervalKeys keys = bobsKeys(update.interval());
            near.add(cells.candidates(new Circle(HERE, 2000), Semantics.MINIMUM_DISTANCE).stream()
                    .filter(cell -> isTagged(keys, update.tags(), FUNCTION.output(update.key(), input(cell))))
                    .collect(Collectors.toSet()));
            Bytes report = ServiceLoader.load(UpdateCipher.class)
                    .findFirst()
                    .orElseThrow()
                    .open(keys.sealKey(), Bytes.join(keys.context(), update.tags()), update.sealed())
                    .orElseThrow();
            assertThat(report.hex()).startsWith("03").endsWith("00".repeat(8));
        }
        assertThat(near.get(0)).hasSizeBetween(25, 40).isEqualTo(near.get(1));
    }

    @Test
    void keysTagsAndBlindsAreFreshAndTheServerNeverShowsAKey() {
        share(USUAL);
        Session carol = world.join("carol", HERE);
        carol.share(BOB, USUAL);
        crowd.pass(1);
        alice.setPaused(true);
        crowd.pass(2);

        assertThat(updates()).hasSize(4).extracting(Request.ReachUpdate::key).doesNotHaveDuplicates();
        assertThat(updates())
                .allSatisfy(update -> assertThat(update.tags().split(4))
                        .hasSize(64)
                        .isSorted()
                        .doesNotHaveDuplicates());
        assertThat(probes(BOB))
                .hasSizeGreaterThan(5)
                .extracting(Request.Probe::blinded)
                .doesNotHaveDuplicates();
        List<Reply.Probed> replies = world.seen.stream()
                .map(exchange -> Wire.readResponse(exchange.reply()).reply())
                .flatMap(reply -> reply instanceof Reply.Answers answers ? answers.entries().stream() : Stream.empty())
                .map(Reply.Probed.class::cast)
                .toList();
        assertThat(replies).isNotEmpty();
        updates()
                .forEach(update -> assertThat(replies.toString() + world.store().holdings())
                        .doesNotContain(Bytes.of(update.key().reveal()).hex()));
    }

    /** He holds the group key and can send any element. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8})
    void aModifiedClientGainsOneBitATestAndNoMoreTestsThanTheSharerAllows(int tests) {
        share(USUAL.withReach(Reach.DEFAULT.withTests(tests)));
        crowd.remove(bob);
        crowd.pass(1);
        Granularity cells = world.sandbox.vicino().granularity("grid:200", note -> {});
        Bytes there = input(cells.granuleOf(HERE));
        IntervalKeys keys = bobsKeys(world.interval().previous().start());

        for (int test = 0; test < tests; test++) {
            boolean right = test % 2 == 0;
            ObliviousFunction.Blinded blinded = FUNCTION.blind(right ? there : input(cells.granuleOf(AWAY)));
            Reply.Probed reply = (Reply.Probed)
                    world.call(BOB, probe(ALICE, blinded.element())).entries().get(0);

            assertThat(isTagged(keys, reply.tags(), blinded.finish(reply.evaluated())))
                    .isEqualTo(right);
            assertThat(isTagged(keys, reply.tags(), FUNCTION.blind(there).finish(reply.evaluated())))
                    .isFalse();
        }
        // Not even a new grant starts the count again.
        List<Envelope> envelopes = world.store().envelopes(BOB, List.of(ALICE));
        world.store().withdraw(ALICE, List.of(BOB));
        world.store().putEnvelopes(envelopes);
        Request.Ask again = probe(ALICE, FUNCTION.blind(there).element());
        assertThat(world.call(BOB, again).entries()).containsExactly(new Reply.Refused(ALICE, Reply.Refused.PROBES));
        String twice = Wire.write(again).replaceFirst("<probe .*</probe>", "$0$0");
        assertThat(world.raw(BOB, twice)).contains("twice");
    }

    @Test
    void onceTheTestsAreUsedUpTheLastAnswerStandsOnlyInTheSameCell() {
        share(Terms.reach("grid:200", 400));
        assertThat(Stream.generate(() -> crowd.ask(bob, alice)).limit(4)).containsOnly("NEAR");
        crowd.place(bob, AWAY);
        assertThat(crowd.ask(bob, alice)).isEqualTo("LIMIT");
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
    }

    @Test
    void aHigherLimitDoesNotApplyToAnUpdateThatWasSentUnderALowerOne() {
        share(USUAL.withReach(Reach.DEFAULT.withTests(1)));
        crowd.remove(bob);
        crowd.pass(1);
        alice.share(BOB, USUAL);

        assertThat(Stream.generate(() -> world.call(
                                        BOB,
                                        probe(ALICE, FUNCTION.blind(Bytes.EMPTY).element()))
                                .entries()
                                .get(0))
                        .limit(2))
                .hasExactlyElementsOfTypes(Reply.Probed.class, Reply.Refused.class);
    }

    @Test
    void withNoFixAProbeStillGoesOutAndTheAnswerIsUnknown() {
        share(USUAL);
        crowd.loseFix(bob);
        crowd.pass(3);
        int before = probes(BOB).size();

        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_OWN_POSITION");
        assertThat(probes(BOB)).hasSize(before + 1);
    }

    @Test
    void anUpdateOfAnotherGenerationThanWasProbedForIsUnknown() {
        share(USUAL);
        alice.share(BOB, within(1000));

        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_UPDATE");
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void aLyingServerCanMakeNearFarButCannotTouchTheTags() {
        share(USUAL);
        Bytes other = FUNCTION.blind(Bytes.EMPTY).element();

        assertThat(hearing(tags -> tags, evaluated -> other)).isEqualTo("FAR");
        assertThat(hearing(tags -> Bytes.join(tags.slice(4, 256), tags.slice(0, 4)), evaluated -> evaluated))
                .isEqualTo("BAD_UPDATE");
        assertThat(hearing(tags -> tags, evaluated -> Bytes.of(new byte[32]))).isEqualTo("BAD_UPDATE");
        assertThat(hearing(tags -> Bytes.EMPTY, evaluated -> evaluated)).isEqualTo("BAD_UPDATE");
    }

    @Test
    void aSharersBadKeyCostsNobodyElseAnAnswer() {
        share(USUAL);
        Session carol = world.join("carol", HERE);
        carol.share(BOB, USUAL);
        crowd.remove(carol);
        Request.ReachUpdate good = updates().get(0);
        world.call(
                CAROL,
                new Request.ReachUpdate(
                        1,
                        1,
                        world.interval().start(),
                        good.tests(),
                        good.function(),
                        Secret.of(new byte[32]),
                        good.sealed(),
                        good.tags()));

        assertThat(crowd.ask(bob)).isEqualTo(Map.of("alice", "NEAR", "carol", "UNSUPPORTED"));
    }

    @Test
    void oneRequestCoversAllThreeModesAndMoreProbesThanFitInAStanza() {
        share(USUAL);
        world.join("carol", HERE).share(BOB, Terms.hash("grid:200"));
        world.join("dario", AWAY).share(BOB, Terms.seek("grid:200"));
        IntStream.range(0, Wire.MAX_PROBES)
                .parallel()
                .forEach(number -> world.join("user" + number, HERE).share(BOB, USUAL));
        crowd.remove(bob);
        crowd.pass(1);
        bob = world.join("bob", CLOSE);
        world.store().grantsTo(BOB).forEach(grant -> bob.accept(grant.owner()));

        assertThat(crowd.ask(bob))
                .hasSize(Wire.MAX_PROBES + 3)
                .allSatisfy((name, verdict) -> assertThat(verdict).isEqualTo(name.equals("dario") ? "FAR" : "NEAR"));
    }

    /** With enough tests that a scheduled request leaves some. */
    private static Terms within(int metres) {
        return Terms.seek("grid:200").withReach(Reach.DEFAULT.withMetres(metres).withTests(8));
    }

    private void share(Terms terms) {
        alice = world.join("alice", HERE);
        bob = world.join("bob", CLOSE);
        alice.share(BOB, terms);
        bob.accept(ALICE);
        crowd.pass(1);
    }

    private String hearing(UnaryOperator<Bytes> tags, UnaryOperator<Bytes> evaluated) {
        world.alter(
                BOB,
                Reply.Answers.class,
                answers -> new Reply.Answers(
                        answers.entries().stream()
                                .map(Reply.Probed.class::cast)
                                .<Reply.Entry>map(real -> new Reply.Probed(
                                        ALICE,
                                        real.interval(),
                                        real.sealed(),
                                        tags.apply(real.tags()),
                                        evaluated.apply(real.evaluated())))
                                .toList(),
                        answers.inbox(),
                        answers.next()));
        return crowd.ask(bob, alice);
    }

    private List<Request.ReachUpdate> updates() {
        return world.requests(ALICE, Request.ReachUpdate.class);
    }

    private List<Request.Probe> probes(Address asker) {
        return world.requests(asker, Request.Ask.class).stream()
                .flatMap(ask -> ask.probes().stream())
                .toList();
    }

    private IntervalKeys bobsKeys(Instant interval) {
        try (Keyring keys = world.keysOf("bob")) {
            return keys.receiving().keys(ALICE, interval).orElseThrow();
        }
    }

    /** As docs/protocol.md has it. */
    private static Bytes input(GranuleIndex cell) {
        return Bytes.join(Bytes.utf8("grid:200"), Bytes.fromHex("%032x".formatted(cell.value())));
    }

    private static boolean isTagged(IntervalKeys keys, Bytes tags, Bytes output) {
        KeyedHash hash = ServiceLoader.load(KeyedHash.class).findFirst().orElseThrow();
        return tags.split(4).contains(hash.hash(keys.hashKey(), output).slice(0, 4));
    }

    private Path home() throws IOException {
        return Files.writeString(folder.resolve("home.geojson"), HOME);
    }
}
