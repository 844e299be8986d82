package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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

    private static FelixHost felix;
    private static OpenfireSandbox sandbox;

    @TempDir
    private Path folder;

    private Host host;
    private Address user;
    private Session bob;
    private Session sam;
    private String oldNumber;

    private interface Choice {
        String make() throws Exception;
    }

    /**
     * The last three are regular expressions, of which some part of the text must be a match.
     *
     * @param bobLearns his verdict, with the mode and any region
     */
    private record Row(String name, Choice choice, String told, String status, String bobLearns) {}

    private List<Row> table(String b, String s) {
        String by = " \\d\\d:\\d\\d:\\d\\d| \\d{4}-";
        return List.of(
                new Row(
                        "shares before she has a position",
                        () -> host.shareFirst(b),
                        "unknown until you have a position",
                        "^No position",
                        "NO_POSITION"),
                new Row("gives a position", () -> moveTo(HOME), "", "^Unknown to 1 buddy", "NO_POSITION"),
                new Row("updates now", host::updateNow, "server can see", "^Sharing with 1 buddy", "FAR REACH"),
                new Row(
                        "hides her home",
                        () -> host.hideHome(HOME),
                        "'Home' is saved",
                        "^Sharing with 1 buddy",
                        "NEAR REACH"),
                new Row(
                        "moves him to a new group",
                        () -> host.moveToNewGroup(b, "work"),
                        b + "@",
                        "^Sharing with 1 buddy",
                        "NEAR REACH"),
                new Row(
                        "lets him see her region",
                        () -> host.changeMode("work", Mode.SEEK),
                        "would see which region you are in",
                        "^Sharing with 1 buddy",
                        "SEEK private zone"),
                new Row(
                        "does not agree to lose the zone",
                        () -> host.tryRegions("work", "s2:15"),
                        "could tell where you are inside your zone 'Home'",
                        "^Sharing with 1 buddy",
                        "SEEK private zone"),
                new Row(
                        "pauses",
                        () -> host.setPaused(true),
                        "still gets answers",
                        "^Pausing. 1 buddy still gets answers, until(" + by + ")",
                        "SEEK"),
                new Row(
                        "makes the pause hold",
                        host::updateNow,
                        "",
                        "^Paused. Buddies see you as unknown",
                        "NO_POSITION"),
                new Row("resumes", () -> host.setPaused(false), "Unknown to 1 buddy", "^Unknown to 1", "NO_POSITION"),
                new Row("makes that hold", host::updateNow, "", "^Sharing with 1 buddy", "SEEK"),
                new Row(
                        "declines a stranger",
                        () -> strangerShares(s) + decide("decline", s, "^$"),
                        "is declined",
                        "^Sharing with 1 buddy",
                        "SEEK"),
                new Row(
                        "accepts him after all",
                        () -> decide("accept", s, "near"),
                        "is accepted",
                        "^Sharing with 1 buddy",
                        "SEEK"),
                new Row("removes him", () -> decide("remove", s, "^$"), "is removed", "^Sharing with 1 buddy", "SEEK"),
                new Row(
                        "is read the old number of a buddy with new keys",
                        () -> replaceKeys(b) + host.verify(b, oldNumber),
                        "earlier keys",
                        "^Not sharing",
                        "NOT_SHARED"),
                new Row(
                        "shares with him again",
                        () -> host.endIn(b, Duration.ofMinutes(15)),
                        "Nothing is shared: their key has changed",
                        "^Not sharing",
                        "NOT_SHARED"),
                new Row(
                        "is read the new number",
                        () -> host.verify(b, bob.safetyNumber(user)) + shows(b, "verified"),
                        "matches",
                        "^Unknown to 1 buddy",
                        "NO_UPDATE|BAD_UPDATE"),
                new Row("updates for him", host::updateNow, "", "^Sharing with 1 buddy", "SEEK"),
                new Row(
                        "lets the share end",
                        () -> host.endIn(b, Duration.ofSeconds(3)),
                        b + "@",
                        "^Not sharing. You have approved nobody",
                        "NOT_SHARED"));
    }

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
            for (Row row : table("bob-" + name, "sam-" + name)) {
                assertThat(row.choice().make()).as("when she " + row.name()).containsPattern(row.told());
                eventually(() -> {
                    assertThat(bobLearns()).as("after she " + row.name()).containsPattern(row.bobLearns());
                    assertThat(host.status()).as("after she " + row.name()).containsPattern(row.status());
                });
            }
        }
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

    private String moveTo(Position place) throws Exception {
        host.moveTo(place);
        return "";
    }

    private String strangerShares(String name) {
        sam = sandbox.join(name, sandbox.options());
        sam.moveTo(HOME);
        sam.share(user, Terms.seek("grid:200"));
        return shows(name, "request");
    }

    private String replaceKeys(String name) throws Exception {
        oldNumber = bob.safetyNumber(user);
        bob.close();
        bob = sandbox.vicino()
                .connect(
                        sandbox.account(name, folder.resolve("new keys")),
                        sandbox.options().withManualSchedule().withKeysReplaced());
        bob.moveTo(HOME);
        return "";
    }

    private String decide(String decision, String name, String thenShown) throws Exception {
        return host.decide(decision, name) + shows(name, thenShown);
    }

    private String shows(String name, String pattern) {
        eventually(() -> assertThat(host.about(name)).containsPattern(pattern));
        return "";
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
