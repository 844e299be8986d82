package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.crypto.agreement.DHStandardGroups;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.Position;
import org.vicino.api.geo.Semantics;
import org.vicino.api.keys.Keyring;
import org.vicino.api.server.StoredUpdate;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** What an honest but curious server, and curious buddies, can learn. {@link DishonestServerIT} has the liars. */
class PrivacyIT extends InWorld {
    private static final BigInteger P = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));

    @ParameterizedTest
    @EnumSource(names = {"SEEK", "HASH"})
    void theServerSeesTheSameOfEveryoneWhateverTheyDo(Mode mode) {
        List<String> traces = new ArrayList<>();
        for (String habit : List.of("stays", "crosses cells", "other continent", "paused", "no fix", "fix expires")) {
            resetWorld();
            Session alice = world.join(
                    "alice",
                    switch (habit) {
                        case "no fix" -> null;
                        case "other continent" -> new Position(-77.85, 166.67);
                        default -> HERE;
                    });
            Session bob = world.join("bob", CLOSE);
            alice.share(BOB, Terms.of(mode, "grid:200"));
            bob.share(ALICE, Terms.of(mode, "grid:200"));
            alice.setPaused(habit.equals("paused"));
            Instant start = world.sandbox.now();
            for (int step = 1; step <= 20; step++) {
                if (habit.equals("crosses cells")) {
                    crowd.place(alice, Crowd.moved(HERE, 30, step * 130));
                } else if (habit.equals("fix expires")) {
                    crowd.loseFix(alice);
                }
                crowd.passUntil(start.plusSeconds(60 * step));
            }
            traces.add(trace(ALICE, start) + trace(BOB, start));
            assertThat(world.requests(ALICE, Request.Update.class))
                    .extracting(Request.Update::interval)
                    .hasSize(5)
                    .doesNotHaveDuplicates();
            assertThat(world.requests(ALICE, Request.Update.class).stream()
                            .flatMap(update -> Stream.of(update.hash(), update.sealed())))
                    .doesNotHaveDuplicates();
        }
        assertThat(new HashSet<>(traces)).hasSize(1);
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aBuddyWhoIsPausedOrHasNoFixIsUnknownAndNeverFar(Mode mode) {
        Session alice = world.join("alice", AWAY);
        Session bob = world.join("bob", HERE);
        alice.share(BOB, Terms.of(mode, "grid:200"));
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");

        alice.setPaused(true);
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_POSITION");
        alice.setPaused(false);
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
        crowd.loseFix(alice);
        crowd.pass(4);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NO_POSITION");
    }

    @ParameterizedTest
    @EnumSource(names = {"SEEK", "HASH"})
    void twoPositionsInOneGranuleGiveEveryBuddyTheSameAnswers(Mode mode) {
        world.sandbox.configure(Map.of("max-tests", "1000"));
        Random random = new Random(2026);
        Session alice = world.join("alice", null);
        Session carol = world.join("carol", null);
        Session bob = world.join("bob", null);
        Set<String> verdicts = new HashSet<>();
        for (String spec : List.of("grid:200", "grid:800", "s2:14", "grid:200", "s2:15")) {
            Granularity granularity = world.felix.require(Vicino.class).granularity(spec, note -> {});
            Position one = new Position(random.nextDouble(-85, 85), random.nextDouble(-180, 180));
            Position twin = Stream.generate(() -> Crowd.moved(one, random.nextDouble(360), random.nextDouble(100, 900)))
                    .filter(each -> granularity.granuleOf(each).equals(granularity.granuleOf(one)))
                    .findFirst()
                    .orElseThrow();
            crowd.place(alice, one);
            crowd.place(carol, twin);
            List.of(alice, carol).forEach(sharer -> sharer.share(BOB, Terms.of(mode, spec)));
            crowd.pass(1);
            for (int i = 0; i < 15; i++) {
                double threshold = random.nextDouble(20, 900);
                bob.moveTo(Crowd.moved(one, random.nextDouble(360), threshold * random.nextDouble(0.2, 1.8)));
                List<Answer> answers = bob.ask(new Query(threshold, Semantics.values()[i % 3]));

                assertThat(Crowd.verdict(Crowd.about(ALICE, answers)))
                        .isEqualTo(Crowd.verdict(Crowd.about(CAROL, answers)));
                verdicts.add(Crowd.verdict(answers.get(0)));
            }
        }
        assertThat(verdicts).containsExactlyInAnyOrder("NEAR", "FAR");
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void withoutAGrantAUserLooksLikeAnAccountThatDoesNotExist(Mode mode) {
        Session alice = world.join("alice", HERE);
        world.join("bob", CLOSE);
        world.join("carol", CLOSE);
        alice.share(Offer.to(List.of(BOB, CAROL), Terms.of(mode, "grid:200")));
        crowd.pass(1);
        assertThat(probe(CAROL, ALICE)).isNotEqualTo(probe(CAROL, World.address("nobody")));
        alice.revoke(CAROL);

        for (Address asker : List.of(World.address("stranger"), CAROL)) {
            assertThat(probe(asker, ALICE))
                    .isEqualTo(probe(asker, World.address("nobody")))
                    .doesNotContain("alice");
        }
    }

    @Test
    void evenWithTheServersHelpARemovedBuddyOpensNothingLaterAndANewcomerNothingEarlier() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        Session carol = world.join("carol", CLOSE);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(1);
        alice.share(CAROL, Terms.seek("grid:200"));
        crowd.pass(1);
        crowd.remove(bob);
        alice.revoke(BOB);
        crowd.pass(1);
        crowd.remove(carol);

        assertThat(opened("bob")).containsExactly(true, true, false);
        assertThat(opened("carol")).containsExactly(false, true, true);
    }

    @Test
    void aTimedShareEndsByItselfAndItsGrantGoes() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        alice.share(Offer.to(List.of(BOB), Terms.seek("grid:200"))
                .endingAt(world.sandbox.now().plus(Duration.ofMinutes(8))));
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");

        crowd.pass(2);

        assertThat(bob.ask()).isEmpty();
        assertThat(world.store().grantsFrom(ALICE)).isEmpty();
        assertThat(world.requests(ALICE, Request.Update.class)).hasSize(2);
    }

    @Test
    void eachGroupGetsItsOwnTermsAndOnesThatDoNotNestAreRefused() {
        Session alice = world.join("alice", HERE);
        Position between = Crowd.moved(HERE, 0, 1000);
        Session bob = world.join("bob", between);
        Session carol = world.join("carol", between);
        alice.share(BOB, Terms.seek("grid:200"));

        assertFails(
                VicinoException.Kind.INVALID,
                "do not nest with the squares of 200 m",
                () -> alice.share(CAROL, Terms.hash("grid:500")));
        assertFails(VicinoException.Kind.INVALID, "do not nest", () -> alice.share(CAROL, Terms.hash("s2:10")));
        alice.share(CAROL, Terms.hash("grid:51200"));
        crowd.pass(1);

        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
        assertThat(crowd.ask(carol, alice)).isEqualTo("NEAR");
        assertThat(world.call(CAROL, seek()).entries())
                .as("a Hash buddy gets nothing by seeking")
                .isEmpty();
    }

    @Test
    void aBuddyWhoRepeatsTestsOrSendsTooLargeASetIsRefused() {
        world.sandbox.configure(Map.of("max-tests", "3", "max-set", "64"));
        Session alice = world.join("alice", HERE);
        crowd.remove(world.join("bob", CLOSE));
        alice.share(BOB, Terms.hash("grid:200").withMaxSet(32));
        crowd.pass(1);

        assertThat(world.raw(BOB, Wire.write(test(ALICE, 65)))).contains("not-acceptable", "max-set = 64");
        assertThat(world.call(BOB, test(ALICE, 33)).entries()).containsExactly(new Reply.Refused(ALICE, "max-set"));
        assertThat(IntStream.range(0, 5)
                        .mapToObj(
                                i -> world.call(BOB, test(ALICE, 32)).entries().get(0) instanceof Reply.Tested))
                .containsExactly(true, true, true, false, false);
        alice.rotate();
        assertThat(world.call(BOB, test(ALICE, 8)).entries()).containsExactly(new Reply.Refused(ALICE, "max-tests"));
        crowd.pass(1);
        assertThat(world.call(BOB, test(ALICE, 8)).entries())
                .hasOnlyElementsOfType(Reply.Tested.class)
                .hasSize(1);
    }

    @Test
    void theServerTakesAFreshKeyForEachBuddyAndRequestSortsAndNeverReturnsAHash() {
        crowd.remove(world.join("bob", CLOSE));
        List.of("alice", "carol").forEach(name -> world.join(name, HERE).share(BOB, Terms.hash("grid:200")));
        crowd.pass(1);
        Bytes same = elements(24);
        Request.Ask twice = hash(new Request.SetTest(ALICE, same), new Request.SetTest(CAROL, same));

        List<Reply.Tested> replies = Stream.of(world.call(BOB, twice), world.call(BOB, twice))
                .flatMap(reply -> reply.entries().stream())
                .map(Reply.Tested.class::cast)
                .toList();

        assertThat(replies.stream().flatMap(reply -> reply.digests().split(8).stream()))
                .hasSize(96)
                .doesNotHaveDuplicates();
        String hash = world.requests(ALICE, Request.Update.class).get(0).hash().hex();
        assertThat(replies).allSatisfy(reply -> {
            assertThat(reply.digests().split(8)).isSorted();
            assertThat(Bytes.join(reply.sealed(), reply.blinded(), reply.digests())
                            .hex())
                    .doesNotContain(hash);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"x25519", "modp2048"})
    void nothingThatSurvivesBlindingDependsOnTheGranule(String commutative) {
        Session alice = world.join("alice", HERE);
        world.join("bob", CLOSE, world.options().withCommutative(commutative));
        alice.share(BOB, Terms.hash("grid:400"));
        crowd.pass(20);

        List<Bytes> elements = new ArrayList<>();
        int length = commutative.equals("x25519") ? 32 : 256;
        for (World.Exchange exchange : world.seen) {
            if (exchange.parsed() instanceof Request.Ask ask && ask.hash().isPresent()) {
                elements.addAll(ask.hash().get().tests().get(0).elements().split(length));
                ((Reply.Answers) Wire.readResponse(exchange.reply()).reply())
                        .entries()
                        .forEach(entry -> elements.add(((Reply.Tested) entry).blinded()));
            }
        }
        assertThat(elements)
                .hasSizeGreaterThan(19 * 9)
                .allMatch(length == 32 ? PrivacyIT::isOnTheCurve : PrivacyIT::isAResidue);
    }

    @Test
    void theServerKeepsTwoIntervalsAndDeletesThemWithNoTrafficAtAll() {
        Session alice = world.join("alice", HERE);
        crowd.remove(world.join("bob", CLOSE));
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(3);
        crowd.passUntil(world.interval().end().minusMillis(1));
        assertThat(world.store().updatesOf(List.of(ALICE), Instant.EPOCH))
                .extracting(StoredUpdate::interval)
                .containsExactlyInAnyOrder(
                        world.interval().start(), world.interval().previous().start());

        crowd.remove(alice);
        crowd.pass(2);
        await().until(() ->
                world.store().updatesOf(List.of(ALICE), Instant.EPOCH).isEmpty());
    }

    @Test
    void deletingOnesDataLeavesNothingAndBuddiesDoNotPutItBack() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        alice.share(BOB, Terms.seek("grid:200"));
        bob.share(ALICE, Terms.seek("grid:200"));
        crowd.pass(1);

        alice.deleteFromServer();
        crowd.remove(alice);
        crowd.pass(2);

        assertThat(world.store().registrations(List.of(ALICE))).isEmpty();
        assertThat(world.store().grantsFrom(ALICE)).isEmpty();
        assertThat(world.store().grantsTo(ALICE)).isEmpty();
    }

    @Test
    void theVelocityDefenceHoldsBackAGranuleUntilAllOfItCouldBeReached() {
        Session alice = world.join("alice", HERE, world.options().withMaxSpeed(3));
        Position there = Crowd.moved(HERE, 0, 1000);
        Session bob = world.join("bob", there);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.pass(1);
        crowd.place(alice, there);

        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("FAR");
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
    }

    @Test
    void weakAlgorithmsAreOffOnBothSidesUntilTurnedOn() {
        Session bob = world.join("bob", CLOSE);
        Terms weak = Terms.hash("grid:200").withCipher("rc4");
        assertFails(VicinoException.Kind.UNSUPPORTED, "'rc4' is weak", () -> bob.share(ALICE, weak));
        assertFails(
                VicinoException.Kind.UNSUPPORTED,
                "'salted-md5' is weak",
                () -> bob.share(ALICE, Terms.hash("grid:200").withHash("salted-md5")));

        Session alice = world.join("alice", HERE, world.options().withWeakAlgorithms());
        alice.share(BOB, weak);
        crowd.pass(1);
        assertThat(crowd.ask(bob, alice)).isEqualTo("UNSUPPORTED");
    }

    /** Every way to ask about a buddy, and what comes back. */
    private String probe(Address asker, Address buddy) {
        return Stream.of(
                        test(buddy, 8),
                        ReachIT.probe(buddy, ReachIT.FUNCTION.blind(Bytes.EMPTY).element()),
                        new Request.Collect(List.of(buddy)),
                        new Request.Fetch(buddy, 0),
                        seek())
                .map(request -> world.raw(asker, Wire.write(request)))
                .collect(Collectors.joining());
    }

    /** For each of Alice's updates, whether any key that the buddy kept opens it. */
    private List<Boolean> opened(String buddy) {
        try (Keyring keys = world.keysOf(buddy)) {
            UpdateCipher cipher =
                    ServiceLoader.load(UpdateCipher.class).findFirst().orElseThrow();
            return world.requests(ALICE, Request.Update.class).stream()
                    .map(update -> keys.receiving()
                            .keys(ALICE, update.interval())
                            .flatMap(held -> cipher.open(held.sealKey(), held.context(), update.sealed()))
                            .isPresent())
                    .toList();
        }
    }

    private static Request.Ask seek() {
        return new Request.Ask(Optional.of(new Request.Seek(Optional.empty())), Optional.empty());
    }

    private Request.Ask test(Address buddy, int size) {
        return hash(new Request.SetTest(buddy, elements(size)));
    }

    private Request.Ask hash(Request.SetTest... tests) {
        return new Request.Ask(
                Optional.empty(),
                Optional.of(new Request.Hash(world.interval().previous().start(), "x25519", List.of(tests))));
    }

    private static Bytes elements(int count) {
        return Bytes.random(32 * count, new Random(count));
    }

    /** Whether u³ + 486662u² + u is a square: if not, the point is on the twist. */
    private static boolean isOnTheCurve(Bytes element) {
        byte[] little = element.toArray();
        BigInteger u = BigInteger.ZERO;
        for (int i = 31; i >= 0; i--) {
            u = u.shiftLeft(8).or(BigInteger.valueOf(little[i] & 0xff));
        }
        return isSquare(
                u.pow(3).add(u.pow(2).multiply(BigInteger.valueOf(486_662))).add(u), P);
    }

    private static boolean isAResidue(Bytes element) {
        return isSquare(new BigInteger(1, element.toArray()), DHStandardGroups.rfc3526_2048.getP());
    }

    private static boolean isSquare(BigInteger value, BigInteger prime) {
        return value.modPow(prime.shiftRight(1), prime).equals(BigInteger.ONE);
    }
}
