package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Proximity;
import org.vicino.api.Standing;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Answer;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.geo.Position;
import org.vicino.api.server.MapPiece;
import org.vicino.api.server.Monitor;
import org.vicino.api.server.Registration;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Each limit is above real use, and past it comes an error that names it, or a drop that the client survives. */
class LimitsIT extends InWorld {
    private static final String HELLO = Wire.write(new Request.Hello());

    @Test
    void aThousandBuddiesOfBothModesFitAndTheirListsArePaged() {
        Session bob = world.join("bob", HERE);
        Bytes identity =
                world.call(BOB, new Request.Lookup(List.of(BOB))).identities().get(BOB);
        List<Address> many = IntStream.range(0, 1000)
                .mapToObj(i -> World.address("buddy" + i))
                .toList();
        world.call(
                BOB,
                new Request.SetStandings(
                        many.stream().collect(Collectors.toMap(buddy -> buddy, buddy -> Standing.ACCEPTED))));
        for (Address buddy : many) {
            world.call(buddy, new Request.Publish(new Registration(identity, "x"), Optional.empty(), false));
            world.call(buddy, new Request.Leave(List.of(new Request.Parcel(BOB, 1, 1, 0, Bytes.utf8("filler")))));
            world.call(buddy, new Request.Update(1, 1, world.interval().start(), bytes(16), bytes(32)));
        }
        Session zoe = world.join("zoe", CLOSE);
        Session alice = world.join("alice", CLOSE);
        zoe.share(BOB, Terms.seek("grid:200"));
        alice.share(BOB, Terms.hash("grid:200"));

        bob.share(Offer.to(many, Terms.seek("grid:200")));
        crowd.pass(1);

        assertThat(world.store().grantsFrom(BOB)).hasSize(1000);
        assertThat(bob.ask())
                .hasSize(1002)
                .filteredOn(answer -> answer.proximity() == Proximity.NEAR)
                .hasSize(2);
        assertThat(crowd.problems).isEmpty();
    }

    @Test
    void aRequestThatIsTooLargeForOneStanzaIsSplitTheSameWayEverywhere() {
        world.sandbox.configure(Map.of("max-bytes", "65536"));
        Session bob = world.join("bob", HERE);
        List.of("alice", "carol", "dario")
                .forEach(name -> world.join(name, CLOSE).share(BOB, Terms.hash("grid:200")));
        crowd.pass(1);
        Set<List<Integer>> splits = new HashSet<>();
        for (Position place : List.of(new Position(89.99, 0), HERE)) {
            bob.moveTo(place);
            world.seen.clear();

            assertThat(bob.ask(Query.within(2400)))
                    .extracting(Answer::proximity)
                    .containsOnly(place.equals(HERE) ? Proximity.NEAR : Proximity.FAR);
            assertThat(world.requests(BOB, Request.Ask.class))
                    .as("only the later stanza spares the server the tag")
                    .extracting(ask -> ask.inbox().isPresent())
                    .containsExactly(false, true);
            splits.add(world.seen.stream()
                    .map(exchange -> exchange.request().length())
                    .toList());
        }
        assertThat(splits)
                .singleElement()
                .satisfies(lengths -> assertThat(lengths).hasSize(2));
    }

    @Test
    void sizeAndNestingAreLimited() {
        assertThat(world.raw(ALICE, "<hello xmlns='urn:vicino:1'>" + "é".repeat(70_000) + "</hello>"))
                .contains("max-bytes = 131072");
        assertThat(world.raw(
                        ALICE, "<hello xmlns='urn:vicino:1'>" + "<a>".repeat(9000) + "</a>".repeat(9000) + "</hello>"))
                .contains("limit of 8 nested elements");
    }

    @Test
    void buddiesAndStoredBytesAreLimitedButEnvelopesCanStillBeReplaced() {
        world.sandbox.configure(Map.of("max-buddies", "3", "max-stored-bytes", "20000"));
        world.call(ALICE, new Request.Publish(new Registration(bytes(8), "x"), Optional.empty(), false));

        assertThat(leave(4, 1, 100)).contains("not-acceptable", "max-buddies = 3");
        assertThat(leave(3, 1, 8000)).contains("not-acceptable", "max-stored-bytes = 20000");
        assertThat(leave(3, 1, 100)).startsWith("<done");
        assertThat(world.raw(ALICE, Wire.write(new Request.Deposit(1, 0, bytes(MapPiece.LENGTH)))))
                .contains("max-stored-bytes");
        world.sandbox.configure(Map.of("max-buddies", "2"));
        assertThat(leave(3, 2, 100)).startsWith("<done");
        assertThat(leave(3, 1, 100)).contains("conflict", "newer generation");
    }

    @Test
    void aBlockedSharerStillDeliversItsOtherGroupsMap(@TempDir Path folder) throws IOException {
        Path square = Files.writeString(
                folder.resolve("square.geojson"),
                "{\"type\":\"Polygon\",\"coordinates\":[[[9.1,45.4],[9.3,45.4],[9.3,45.5],[9.1,45.5],[9.1,45.4]]]}");
        Terms map = Terms.seek("geojson:" + square);
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        Session carol = world.join("carol", CLOSE);
        alice.share(BOB, map);

        bob.block(ALICE);
        assertThat(world.store().mapPieces(ALICE)).isEmpty();
        alice.share(Offer.to(List.of(CAROL), map).inGroup("later"));
        crowd.pass(2);

        assertThat(crowd.ask(carol, alice)).isEqualTo("NEAR");
        assertThat(world.store().grantsTo(BOB)).isEmpty();
        assertThat(world.store().mapPieces(ALICE)).hasSize(1);
        assertThat(world.felix.require(Monitor.class).statistics().refusals()).containsKey("blocked");

        bob.setStanding(ALICE, Standing.STRANGER);
        crowd.pass(2);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        assertThat(crowd.problems).isEmpty();
    }

    @Test
    void aStrangerWhoFoundNoRoomGetsThroughOnceAccepted() {
        assertThat(world.sandbox.provider().features()).contains(Wire.STANDINGS_FEATURE);
        world.sandbox.configure(Map.of("max-strangers", "1"));
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        Session carol = world.join("carol", CLOSE);
        carol.share(BOB, Terms.seek("grid:200"));

        alice.share(Offer.to(List.of(BOB, CAROL), Terms.seek("grid:200")));
        crowd.pass(2);
        assertThat(world.store().grantsTo(BOB)).extracting(Grant::owner).containsExactly(CAROL);
        assertThat(crowd.ask(carol, alice)).isEqualTo("NEAR");

        bob.accept(ALICE);
        crowd.pass(2);
        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        assertThat(crowd.problems).isEmpty();
    }

    @Test
    void theRequestRateIsLimitedForEachUserAndMinute() {
        world.sandbox.configure(Map.of("max-requests", "5"));

        assertThat(IntStream.range(0, 6).mapToObj(i -> world.raw(ALICE, HELLO).startsWith("<welcome")))
                .containsExactly(true, true, true, true, true, false);
        assertThat(world.raw(ALICE, HELLO)).contains("resource-constraint", "max-requests = 5");
        assertThat(world.raw(BOB, HELLO)).startsWith("<welcome");
        world.sandbox.setTime(world.sandbox.now().plusSeconds(60));
        assertThat(world.raw(ALICE, HELLO)).startsWith("<welcome");
    }

    @Test
    void anUpdateIsTakenOnceAndOnlyForALiveInterval() {
        Function<Interval, String> update = interval ->
                world.raw(ALICE, Wire.write(new Request.Update(1, 1, interval.start(), bytes(16), bytes(32))));

        assertThat(update.apply(world.interval())).startsWith("<stored");
        assertThat(update.apply(world.interval())).contains("conflict");
        assertThat(update.apply(world.interval().next())).contains("not-acceptable");
        assertThat(update.apply(world.interval().previous().previous())).contains("not-acceptable");
    }

    @ParameterizedTest
    @CsvSource({"240, 15, 1", "240, 16, 0", "30, 10, 1", "30, 11, 0"})
    void anUpdateIsLateAfter15SecondsOrAThirdOfTheInterval(int length, int delay, int sent) {
        world.sandbox.configure(Map.of("interval", "" + length));
        Session alice = world.join("alice", HERE);
        alice.share(BOB, Terms.seek("grid:200"));
        crowd.passUntil(world.sandbox.now().plusSeconds(3L * length));
        Instant slot = updates().get(updates().size() - 1).time();
        world.seen.clear();

        world.sandbox.setTime(slot.plusSeconds(2L * length + delay));
        alice.runDue();

        assertThat(updates()).hasSize(sent);
    }

    @Test
    void anUpdateThatIsRetriedIsTheSameBytes() {
        world.join("alice", HERE).share(BOB, Terms.seek("grid:200"));
        world.lie((sender, request, honest) ->
                request instanceof Request.Update && updates().isEmpty()
                        ? MockXmppServer.error("wait", "service-unavailable", "Restarting.")
                        : honest.get());
        crowd.pass(1);

        assertThat(updates().get(1).request()).isEqualTo(updates().get(0).request());
        assertThat(updates().get(1).reply()).startsWith("<stored");
    }

    @Test
    void onlyUsersOfAllowedDomainsAreServed() {
        Address foreign = Address.of("eve@elsewhere.test");
        assertThat(world.raw(foreign, HELLO)).contains("forbidden", "elsewhere.test");

        world.sandbox.configure(Map.of("domains", "mock.test, Elsewhere.test"));
        assertThat(world.raw(foreign, HELLO)).startsWith("<welcome");
    }

    @Test
    void hashWorkRunsOnTheServicesOwnThreadsAndHoldsUpNeitherUpdatesNorOtherUsers() throws Exception {
        world.join("alice", HERE)
                .share(Offer.to(List.of(world.join("bob", CLOSE).user()), Terms.hash("grid:200")));
        crowd.pass(1);
        CompletableFuture<Thread> blocked = new CompletableFuture<>();
        CompletableFuture<Void> gate = new CompletableFuture<>();
        world.felix.register(CommutativeCipher.class, new CommutativeCipher() {
            @Override
            public String name() {
                return "endless";
            }

            @Override
            public int elementLength() {
                return 4096;
            }

            @Override
            public Key newKey() {
                blocked.complete(Thread.currentThread());
                gate.join();
                throw VicinoException.invalid("Enough.");
            }
        });
        String greedy = Wire.write(new Request.Ask(
                Optional.empty(),
                Optional.of(new Request.Hash(
                        world.interval().previous().start(),
                        "endless",
                        List.of(new Request.SetTest(ALICE, bytes(4096)))))));
        try {
            IntStream.range(0, 50).forEach(i -> world.sandbox.provider().handle(BOB, greedy));
            assertThat(blocked.get().getName()).startsWith("vicino-hash");

            assertThat(world.raw(
                            CAROL,
                            Wire.write(new Request.Update(1, 1, world.interval().start(), bytes(16), bytes(32)))))
                    .startsWith("<stored");
            assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
            assertThat(world.raw(CAROL, greedy)).startsWith("<answers");
        } finally {
            gate.complete(null);
        }
    }

    /** Behind the back of Bob's client, so that only the service provider is at work. */
    private List<World.Exchange> updates() {
        return world.seen.stream()
                .filter(each -> each.parsed() instanceof Request.Update)
                .toList();
    }

    private String leave(int buddies, long generation, int length) {
        return world.raw(
                ALICE,
                Wire.write(new Request.Leave(IntStream.range(0, buddies)
                        .mapToObj(i -> new Request.Parcel(World.address("buddy" + i), 1, generation, 0, bytes(length)))
                        .toList())));
    }

    private static Bytes bytes(int length) {
        return Bytes.random(length, new Random(length));
    }
}
