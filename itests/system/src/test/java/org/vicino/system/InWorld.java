package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Position;
import org.vicino.sandbox.Crowd;
import org.vicino.wire.Request;

/** A test on one {@link World}, which starts afresh for each method. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class InWorld {
    static final Address ALICE = World.address("alice");
    static final Address BOB = World.address("bob");
    static final Address CAROL = World.address("carol");
    static final Position HERE = Crowd.DUOMO;
    static final Position CLOSE = Crowd.moved(HERE, 70, 150);
    static final Position AWAY = Crowd.moved(HERE, 200, 3000);

    World world;
    Crowd crowd;

    @BeforeAll
    void startWorld() {
        world = new World();
    }

    @BeforeEach
    void resetWorld() {
        world.reset();
        crowd = world.crowd;
    }

    @AfterAll
    void stopWorld() {
        world.close();
    }

    /** No two of the user's updates are under the same interval key. */
    void assertNoKeyReuse(Address user) {
        assertThat(world.requests(user, Request.Update.class))
                .extracting(update -> List.of(update.generation(), update.interval()))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    static void assertFails(VicinoException.Kind kind, String text, Runnable attempt) {
        assertThatThrownBy(attempt::run)
                .hasMessageContaining(text)
                .isInstanceOfSatisfying(
                        VicinoException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }

    /** When each stanza came, what it was and how long: all but its random bytes. */
    String trace(Address user, Instant start) {
        return world.seen.stream()
                .filter(exchange -> exchange.sender().equals(user))
                .map(exchange -> Duration.between(start, exchange.time()) + " "
                        + exchange.parsed().getClass().getSimpleName() + " "
                        + exchange.request().length() + " " + exchange.reply().length() + "\n")
                .collect(Collectors.joining());
    }
}
