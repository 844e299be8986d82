package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.server.MapPiece;
import org.vicino.contract.WorstMaps;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Response;
import org.vicino.wire.Wire;

/** A client with a heap of 256 MB, among sharers who send the worst maps that there are. */
class HostileMapsIT extends InWorld {
    /** Too large for a stranger, the most that all strangers may have, and small enough for several to fit. */
    private static final List<Integer> STRANGERS_SIZES = List.of(1_600_000, 1_048_000, 130_000, 130_000, 32_000);

    /** Served from here, which spares the database. */
    private final Map<Address, Bytes> maps = new ConcurrentHashMap<>();

    @Test
    @Timeout(240)
    void aHundredStrangersAndAcceptedBuddiesCostNobodyElseAnAnswer() throws Exception {
        world.sandbox.configure(Map.of("interval", "6"));
        world.lie((sender, request, honest) -> request instanceof Request.Fetch fetch ? piece(fetch) : honest.get());
        Session alice = world.join("alice", HERE);
        world.join("bob", CLOSE).share(ALICE, Terms.hash("grid:200"));
        world.join("carol", AWAY).share(ALICE, Terms.seek("grid:200"));
        List<ModifiedClient> accepted = List.of(new ModifiedClient(world, "mal0"), new ModifiedClient(world, "mal1"));
        alice.share(Offer.to(
                List.of(BOB, CAROL, accepted.get(0).user(), accepted.get(1).user()), Terms.seek("grid:200")));
        crowd.remove(alice);
        List<WorstMaps.Sample> small = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            if (small.isEmpty()) {
                small.addAll(WorstMaps.all(i, STRANGERS_SIZES.get(i % STRANGERS_SIZES.size())));
            }
            try (ModifiedClient stranger = new ModifiedClient(world, "s" + i)) {
                send(stranger, small.remove(0), i);
            }
        }

        List<WorstMaps.Sample> worst = WorstMaps.all(2026);
        Process client = DoomedClient.start(world, "answer");
        try (PrintWriter places = new PrintWriter(client.outputWriter(), true)) {
            for (int i = 0; i < worst.size(); i += 2) {
                crowd.passUntil(world.sandbox.now().plusSeconds(60));
                send(accepted.get(0), worst.get(i), i / 2);
                send(accepted.get(1), worst.get((i + 1) % worst.size()), i / 2 + 1);
                places.println(WorstMaps.SLOW_PLACE.latitude() + " " + WorstMaps.SLOW_PLACE.longitude());

                assertThat(client.inputReader().readLine().split(" "))
                        .hasSize(104)
                        .contains("bob=NEAR", "carol=FAR");
            }
        } finally {
            client.destroy();
            accepted.forEach(ModifiedClient::close);
        }
        assertThat(world.requests(ALICE, Request.Fetch.class).stream()
                        .map(fetch -> fetch.buddy().name())
                        .distinct())
                .as("the maps did reach the client")
                .contains("mal0", "mal1")
                .hasSizeGreaterThan(15);
    }

    private void send(ModifiedClient sharer, WorstMaps.Sample sample, int turn) {
        Interval previous =
                Interval.containing(world.sandbox.now(), Duration.ofSeconds(6)).previous();
        Terms terms = Terms.of(turn % 2 == 0 ? Mode.HASH : Mode.SEEK, sample.spec());
        maps.put(
                sharer.user(),
                sharer.share(ALICE, terms, sample.map(), previous).orElseThrow());
        sharer.report(new GranuleIndex(1), previous, world.sandbox.now());
    }

    private String piece(Request.Fetch fetch) {
        Bytes map = maps.get(fetch.buddy());
        MapPiece piece = new MapPiece(
                map.length() / MapPiece.LENGTH,
                map.slice(fetch.index() * MapPiece.LENGTH, (fetch.index() + 1) * MapPiece.LENGTH));
        return Wire.write(
                new Response(world.sandbox.now(), Duration.ofSeconds(6), new Reply.Piece(Optional.of(piece))));
    }
}
