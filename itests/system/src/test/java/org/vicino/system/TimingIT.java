package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Circle;
import org.vicino.api.geo.Granularity;
import org.vicino.api.geo.GranularityProvider;
import org.vicino.api.geo.Position;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * The wall, in real time. Bob's granularities and listeners block for ever, or fail, when he is at one place. A server
 * that delays its replies must see the same from him there as anywhere else.
 */
class TimingIT extends InWorld {
    private static final Position TRAP = Crowd.moved(HERE, 10, 20);
    private static final long DELAY_MILLIS = 100;

    /** Far below any pause of the client's, and far above what the quickest of several tries varies by. */
    private static final long TOLERANCE_MILLIS = 120;

    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final Set<String> sprung = ConcurrentHashMap.newKeySet();
    private volatile CompletableFuture<Void> forever;
    private volatile long stepStart;
    private volatile boolean stoppable;

    /** @param millis since the step was due, or since the server's last reply */
    private record Event(String what, long millis) {}

    @BeforeEach
    void layTraps() {
        forever = new CompletableFuture<>();
        stoppable = false;
        sprung.clear();
    }

    @AfterEach
    void releaseThreads() {
        forever.complete(null);
    }

    @Test
    void workThatBlocksForEverInOnePlaceChangesNoStanzasTimeCountOrLength() {
        List<Event> free = watch(AWAY, world.covered());
        assertThat(sprung).isEmpty();
        // Work that never ends holds up one window, after which its lane is closed. Work that stops is there in each.
        for (boolean stops : List.of(true, false)) {
            stoppable = stops;
            sprung.clear();
            List<Event> trapped = watch(TRAP, world.covered());

            assertThat(sprung)
                    .containsExactlyInAnyOrder("candidates", "isNear", "farthest", "granuleOf", "error", "listener");
            assertThat(names(trapped)).isEqualTo(names(free));
            quickest(free)
                    .forEach((what, millis) -> assertThat(quickest(trapped).get(what))
                            .as(what)
                            .isBetween(millis - TOLERANCE_MILLIS, millis + TOLERANCE_MILLIS));
        }
        // Work that gives up at once would look the same as work that is done at once, so the pauses must be there.
        // No work comes between the stanzas of one request.
        assertThat(free)
                .filteredOn(event -> !event.what().matches(".*done after Update|Again of .*"))
                .hasSizeGreaterThan(8)
                .allSatisfy(event -> assertThat(event.millis()).as(event.what()).isGreaterThanOrEqualTo(400));
    }

    @Test
    void theSessionsOwnThreadsKeepToTheScheduleWhileWorkBlocksOrThrowsAnError() {
        Session bob =
                cast(TRAP, Options.defaults().withClock(world.covered().clock()).withPromptAnswers(false));

        for (int step = 1; step <= 6; step++) {
            crowd.passUntil(bob.nextDue().minusMillis(1));
            bob.moveTo(TRAP);
            world.sandbox.setTime(bob.nextDue());
            int expected = step;
            // The clock may move on before a request is over, which then asks again about the new interval.
            await().until(() -> names(events).stream()
                            .filter(name -> !name.startsWith("Again"))
                            .count()
                    == expected);
        }

        assertThat(names(events).stream().map(name -> name.split(" ")[0])).isSubsetOf("Ask", "Again", "Update");
        assertThat(events).filteredOn(event -> event.what().startsWith("Ask")).hasSize(3);
        assertThat(sprung).contains("candidates", "isNear", "granuleOf", "error", "listener");
    }

    @Test
    void aReachUpdateTakesAsLongWhereTheSearchForNearCellsBlocks() {
        Terms terms = Terms.reach(trap("regionOf"), 400);
        Map<Position, Long> millis = new HashMap<>();
        Session alice = world.join("alice", HERE);
        Session bob = crowd.closeLater(world.connect(
                world.sandbox.account("bob", world.home("bob")), world.covered().withRequestPeriod(Interval.LONGEST)));
        bob.onProblem(problem -> {});
        bob.share(ALICE, terms);
        for (Position place : List.of(AWAY, AWAY, AWAY, TRAP, TRAP)) {
            int sent = world.requests(BOB, Request.ReachUpdate.class).size();
            while (world.requests(BOB, Request.ReachUpdate.class).size() == sent) {
                crowd.passUntil(bob.nextDue());
                bob.moveTo(place);
                stepStart = System.nanoTime();
                bob.runDue();
            }
            millis.merge(place, (System.nanoTime() - stepStart) / 1_000_000, Math::min);
            assertThat(crowd.ask(alice, bob)).isEqualTo(place.equals(TRAP) ? "NO_POSITION" : "FAR");
        }

        assertThat(sprung).isNotEmpty();
        assertThat(millis.get(AWAY)).isGreaterThanOrEqualTo(1000);
        assertThat(millis.get(TRAP))
                .isBetween(millis.get(AWAY) - TOLERANCE_MILLIS, millis.get(AWAY) + TOLERANCE_MILLIS);
    }

    @Test
    void aStrangerWhoseWorkIsStuckGetsTheSameTestsForNewTerms() {
        Session stranger = world.join("carol", HERE);
        Session bob = crowd.closeLater(world.connect(world.sandbox.account("bob", world.home("bob")), world.covered()));
        for (String spec : List.of(trap("candidates"), "grid:200")) {
            stranger.share(BOB, Terms.hash(spec));
            crowd.pass(1);
            bob.moveTo(TRAP);
            bob.ask();
        }

        assertThat(sprung).containsExactly("candidates");
        assertThat(world.requests(BOB, Request.Ask.class).stream().flatMap(ask -> ask.hash().stream()))
                .extracting(Request.Hash::interval)
                .contains(world.interval().previous().start());
    }

    private List<Event> watch(Position place, Options options) {
        resetWorld();
        Session bob = cast(place, options);
        for (int step = 0; step < 6; step++) {
            crowd.passUntil(bob.nextDue());
            bob.moveTo(place);
            stepStart = System.nanoTime();
            bob.runDue();
            // If the server had held its reply until the next request was due, that would start now.
            note("done after " + events.get(events.size() - 1).what().split(" ")[0]);
        }
        List<Event> seen = List.copyOf(events);
        assertThat(crowd.ask(bob, ALICE, Query.DEFAULT)).isEqualTo(place.equals(TRAP) ? "NEAR" : "FAR");
        if (place.equals(TRAP)) {
            assertThat(crowd.ask(bob, CAROL, Query.DEFAULT)).isEqualTo("LIMIT");
        }
        bob.close();
        return seen;
    }

    /** Bob and his buddies, of whom only Alice has a granularity without a trap. */
    private Session cast(Position place, Options options) {
        Session warm = world.connect(world.sandbox.account("bob", world.home("bob")), world.options());
        List<Session> buddies = new ArrayList<>();
        Map.of(
                        "alice",
                        Terms.hash("grid:200"),
                        "carol",
                        Terms.hash(trap("candidates")),
                        "dario",
                        Terms.hash(trap("error")),
                        "gina",
                        Terms.reach("grid:200", 400),
                        "elena",
                        Terms.seek(trap("isNear")),
                        "fabio",
                        Terms.seek(trap("farthest")))
                .forEach((name, terms) -> {
                    buddies.add(world.join(name, HERE));
                    buddies.get(buddies.size() - 1).share(BOB, terms);
                });
        warm.share(Offer.to(buddies.stream().map(Session::user).toList(), Terms.seek(trap("granuleOf"))));
        warm.close();
        crowd.pass(1);

        Session bob = world.connect(world.sandbox.account("bob", world.home("bob")), options);
        crowd.closeLater(bob);
        bob.onProblem(problem -> {});
        bob.onAlert(alert -> spring("listener"));
        bob.moveTo(place);
        bob.rotate();
        bob.ask();
        // He was near, if Bob is at the trap, and now reports a distant granule.
        buddies.stream()
                .filter(buddy -> buddy.user().name().equals("fabio"))
                .forEach(buddy -> crowd.place(buddy, Crowd.moved(HERE, 0, 50_000)));
        events.clear();
        world.lie((sender, request, honest) -> {
            if (sender.equals(BOB)) {
                boolean again =
                        request instanceof Request.Ask ask && ask.inbox().isPresent();
                note((again ? "Again" : request.getClass().getSimpleName()) + " of "
                        + Wire.write(request).length());
                new CompletableFuture<>()
                        .completeOnTimeout(true, DELAY_MILLIS, TimeUnit.MILLISECONDS)
                        .join();
                stepStart = System.nanoTime();
            }
            return honest.get();
        });
        return bob;
    }

    /** Registers a grid in which one method blocks at the trap, holding a lock that all its other methods need. */
    private String trap(String trapped) {
        String scheme = trapped.toLowerCase(Locale.ROOT);
        Granularity grid = world.felix.require(Vicino.class).granularity("grid:200", note -> {});
        world.felix.register(GranularityProvider.class, new GranularityProvider() {
            @Override
            public Set<String> schemes() {
                return Set.of(scheme);
            }

            @Override
            public Granularity parse(String spec) {
                return (Granularity) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {Granularity.class}, (proxy, method, arguments) -> {
                            synchronized (proxy) {
                                boolean there = arguments != null
                                        && Stream.of(arguments)
                                                .anyMatch(each -> (trapped.equals("regionOf")
                                                                && grid.granuleOf(TRAP)
                                                                        .equals(each))
                                                        || TRAP.equals(
                                                                each instanceof Circle circle
                                                                        ? circle.centre()
                                                                        : each));
                                if (method.getName().equals(trapped) && (there || trapped.equals("farthest"))) {
                                    spring(trapped);
                                } else if (there && trapped.equals("error")) {
                                    sprung.add(trapped);
                                    throw new OutOfMemoryError("only here");
                                }
                                return method.getName().equals("spec") ? scheme : method.invoke(grid, arguments);
                            }
                        });
            }
        });
        return scheme;
    }

    /** An interrupt ends this only if it is stoppable. */
    private void spring(String trap) {
        sprung.add(trap);
        if (!stoppable) {
            forever.join();
            return;
        }
        try {
            forever.get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private void note(String what) {
        events.add(new Event(what, (System.nanoTime() - stepStart) / 1_000_000));
    }

    private static List<String> names(List<Event> events) {
        return events.stream().map(Event::what).toList();
    }

    private static Map<String, Long> quickest(List<Event> events) {
        return events.stream().collect(Collectors.toMap(Event::what, Event::millis, Math::min));
    }
}
