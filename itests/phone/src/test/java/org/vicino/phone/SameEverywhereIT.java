package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;

/**
 * Takes one table of choices through the terminal, the page and the app, in real time. After each, what the host shows
 * must be what a real buddy learns. The interval is a day, so nothing is mended by a scheduled update.
 */
@Tag("openfire")
class SameEverywhereIT {
    private static final Position HOME = Crowd.DUOMO;
    private static final Duration LONGEST_RUN = Duration.ofMinutes(4);

    /** What she does; and patterns of what she is told, of her status afterwards, and of what Bob then learns. */
    private static final String TABLE = """
            shares before she has a position | until you have a position | ^No position             | NO_POSITION
            gives a position                 |                           | ^Unknown to 1 buddy      | NO_POSITION
            updates now                      | server can see            | ^Sharing with 1 buddy    | FAR REACH
            hides her home                   | 'Home' is saved           | ^Sharing with 1 buddy    | NEAR REACH
            moves him to a new group         | bob-                      | ^Sharing with 1 buddy    | NEAR REACH
            lets him see her region          | would see which region    | ^Sharing with 1 buddy    | SEEK private zone
            does not agree to lose the zone  | inside your zone 'Home'   | ^Sharing with 1 buddy    | SEEK private zone
            pauses                           | still gets answers        | ^Pausing.*answers, until | SEEK
            updates now                      | server can see            | ^Paused.*as unknown      | NO_POSITION
            resumes                          | Unknown to 1 buddy        | ^Unknown to 1 buddy      | NO_POSITION
            updates now                      | server can see            | ^Sharing with 1 buddy    | SEEK
            declines a stranger              | is declined               | ^Sharing with 1 buddy    | SEEK
            accepts him after all            | is accepted               | ^Sharing with 1 buddy    | SEEK
            removes him                      | is removed                | ^Sharing with 1 buddy    | SEEK
            is read Bob's old number         | earlier keys              | ^Not sharing             | NOT_SHARED
            shares with him again            | their key has changed     | ^Not sharing             | NOT_SHARED
            is read his new number           | matches                   | ^Unknown to 1 buddy      | _UPDATE
            updates now                      | server can see            | ^Sharing with 1 buddy    | SEEK
            lets the share end               | bob-                      | ^Not sharing.*nobody     | NOT_SHARED
            """;

    private static FelixHost felix;
    private static OpenfireSandbox sandbox;

    @TempDir
    private Path folder;

    private Host host;
    private Address user;
    private Session bob;

    @BeforeAll
    static void start(@TempDir Path temporary) {
        felix = Checkout.startClient(temporary);
        sandbox = OpenfireSandbox.start(
                felix.require(Vicino.class),
                Interval.LONGEST,
                Optional.empty(),
                server -> server.property("vicino.max-requests", "10000"));
    }

    @AfterAll
    static void stop() {
        sandbox.close();
        felix.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"terminal", "page", "app"})
    void whatIsShownIsWhatABuddyLearns(String name) throws Exception {
        user = sandbox.address(name);
        bob = sandbox.join("bob-" + name, sandbox.options().withManualSchedule());
        // Beyond the reach of her square, and within that of her home's zone.
        bob.moveTo(Crowd.moved(HOME, 0, 900));
        try (Host opened = open(name)) {
            host = opened;
            // Neither the day's update nor the end of its interval may come into the run.
            await().atMost(LONGEST_RUN.multipliedBy(3)).pollInSameThread().until(() -> {
                Instant end = Instant.now().plus(LONGEST_RUN);
                return end.isBefore(host.nextUpdate())
                        && end.isBefore(Interval.containing(Instant.now(), Interval.LONGEST)
                                .end());
            });
            for (String line : TABLE.lines().toList()) {
                String[] row = line.split(" *\\| *", -1);
                assertThat(choose(row[0], "bob-" + name, "sam-" + name))
                        .as("when she " + row[0])
                        .containsPattern(row[1]);
                eventually(() -> {
                    assertThat(bobLearns()).as("after she " + row[0]).containsPattern(row[3]);
                    assertThat(host.status()).as("after she " + row[0]).containsPattern(row[2]);
                });
            }
        }
    }

    /** Returns what she is told. */
    private String choose(String choice, String buddy, String stranger) throws Exception {
        return switch (choice) {
            case "shares before she has a position" -> host.shareFirst(buddy);
            case "gives a position" -> {
                host.moveTo(HOME);
                yield "";
            }
            case "updates now" -> host.updateNow();
            case "hides her home" -> host.hideHome(HOME);
            case "moves him to a new group" -> host.moveToNewGroup(buddy, "work");
            case "lets him see her region" -> host.changeMode("work", Mode.SEEK);
            case "does not agree to lose the zone" -> host.tryRegions("work", "s2:15");
            case "pauses" -> host.setPaused(true);
            case "resumes" -> host.setPaused(false);
            case "declines a stranger" -> {
                Session sam = sandbox.join(stranger, sandbox.options());
                sam.moveTo(HOME);
                sam.share(user, Terms.seek("grid:200"));
                thenShown(stranger, "request", "");
                yield thenShown(stranger, "^$", host.decide("decline", stranger));
            }
            case "accepts him after all" -> thenShown(stranger, "near", host.decide("accept", stranger));
            case "removes him" -> thenShown(stranger, "^$", host.decide("remove", stranger));
            case "is read Bob's old number" -> host.verify(buddy, replaceKeys(buddy));
            case "shares with him again" -> host.endIn(buddy, Duration.ofMinutes(15));
            case "is read his new number" -> thenShown(buddy, "verified", host.verify(buddy, bob.safetyNumber(user)));
            case "lets the share end" -> host.endIn(buddy, Duration.ofSeconds(3));
            default -> throw new IllegalArgumentException(choice);
        };
    }

    private Host open(String name) throws IOException {
        String link = new Invitation(
                        sandbox.server().domain(),
                        Optional.empty(),
                        Optional.of(InetSocketAddress.createUnresolved(
                                sandbox.server().host(), sandbox.server().port())),
                        Optional.of(Bytes.fromHex(sandbox.server().pin())),
                        Optional.empty())
                .link();
        String password = sandbox.password(name);
        return switch (name) {
            case "terminal" -> new TerminalHost(folder, name, password, link);
            case "page" -> new PageHost(folder, name, password, link);
            default -> new PhoneHost(folder, name, password, link);
        };
    }

    private String bobLearns() {
        return bob.ask().stream()
                .map(answer -> Crowd.verdict(answer)
                        + answer.reach().map(reach -> " REACH").orElse("")
                        + answer.area()
                                .map(area -> " " + area.mode() + " "
                                        + area.regions().get(0).name())
                                .orElse(""))
                .findFirst()
                .orElse("NOT_SHARED");
    }

    /** Returns the safety number of the keys that he had. */
    private String replaceKeys(String name) {
        String old = bob.safetyNumber(user);
        bob.close();
        bob = sandbox.vicino()
                .connect(
                        sandbox.account(name, folder.resolve("new keys")),
                        sandbox.options().withManualSchedule().withKeysReplaced());
        bob.moveTo(HOME);
        return old;
    }

    private String thenShown(String name, String pattern, String told) {
        eventually(() -> assertThat(host.about(name)).containsPattern(pattern));
        return told;
    }

    private void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(30))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(500))
                .pollInSameThread()
                .untilAsserted(() -> {
                    host.run();
                    check.run();
                });
    }
}
