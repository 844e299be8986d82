package org.vicino.demo;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Fix;
import org.vicino.api.web.WebClient;
import org.vicino.cli.Subcommand;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.sandbox.Timeline;
import org.vicino.scratch.openfire.OpenfireServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = {
            "Watch a few users walk through Milan, on a scratch Openfire on this machine.",
            "It is the embedded Openfire, or a copy of the installation that OPENFIRE_HOME names."
        },
        footer = "%nExamples:%n  vicino demo%n  vicino demo --stay")
public final class DemoCommand extends Subcommand {
    private static final Instant EVENING = Instant.parse("2026-05-02T18:00:00Z");
    private static final DateTimeFormatter MILAN_TIME =
            DateTimeFormatter.ofPattern("HH:mm").withZone(ZoneId.of("Europe/Rome"));
    private static final Duration INTERVAL = Duration.ofMinutes(4);
    private static final Duration WALK = Duration.ofMinutes(32);
    private static final int INTERVALS = 10;
    private static final Duration PACE = Duration.ofMillis(700);

    private static final Duration LIVE_INTERVAL = Duration.ofSeconds(10);
    private static final Duration LIVE_WALK = Duration.ofMinutes(5);
    private static final List<String> GUESTS = List.of("you", "friend");

    @Option(names = "--stay", description = "Keep the server up in real time, and print a page and accounts to try.")
    private boolean stay;

    @Option(names = "--for", paramLabel = "TIME", description = "With --stay, when to stop. Default: 2h.")
    private Duration duration = Duration.ofHours(2);

    private final Map<Session, Walker> walkers = new ConcurrentHashMap<>();

    @Override
    protected void run() throws InterruptedException {
        out().println("Starting Openfire with the Vicino plugin, and making keys...");
        Optional<Instant> start = stay ? Optional.empty() : Optional.of(EVENING);
        try (OpenfireSandbox sandbox =
                OpenfireSandbox.start(service(Vicino.class), stay ? LIVE_INTERVAL : INTERVAL, start, server -> {})) {
            Walker.ALL.parallelStream()
                    .forEach(walker -> walkers.put(sandbox.join(walker.name(), sandbox.options()), walker));
            walkers.forEach((session, walker) -> {
                session.onProblem(problem -> note(walker.name() + ": " + problem.getMessage()));
                List<Address> buddies = Stream.concat(
                                Walker.ALL.stream().map(Walker::name), stay ? GUESTS.stream() : Stream.empty())
                        .filter(name -> !name.equals(walker.name()))
                        .map(sandbox::address)
                        .toList();
                session.share(Offer.to(buddies, walker.terms()));
            });
            out().printf(
                            "Openfire %s is at %s:%d.%n%n",
                            sandbox.server().version(),
                            sandbox.server().host(),
                            sandbox.server().port());
            Walker.ALL.forEach(walker -> out().println("  " + walker.describe()));
            if (stay) {
                try (WebClient.Page page = DemoPage.serve(service(WebClient.class), sandbox, walkers)) {
                    stay(sandbox, page.link());
                }
            } else {
                play(sandbox);
            }
        }
    }

    private void play(OpenfireSandbox sandbox) throws InterruptedException {
        List<String> alerts = new CopyOnWriteArrayList<>();
        walkers.forEach((session, walker) -> session.onAlert(alert -> alerts.add(describe(walker, alert))));
        out().printf("%nNear means within 400 m. Each step is one update interval of 4 minutes.%n%n");
        printRow("time", "what the buddies learn", "all that the server stores of where they are");
        Interval interval = new Interval(EVENING, INTERVAL);
        for (int i = 0; i < INTERVALS; i++, interval = interval.next()) {
            Timeline.run(
                    walkers.keySet(),
                    sandbox::setTime,
                    interval.end(),
                    (session, time) -> walk(session, EVENING, time, WALK));
            List<String> stored = stored(sandbox, interval);
            out().println();
            for (int row = 0; row < Math.max(alerts.size(), stored.size()); row++) {
                printRow(
                        row == 0 ? MILAN_TIME.format(interval.start()) : "",
                        row < alerts.size() ? alerts.get(row) : "",
                        row < stored.size() ? stored.get(row) : "");
            }
            alerts.clear();
            TimeUnit.MILLISECONDS.sleep(PACE.toMillis());
        }
        out().printf("%nAlice never moved, yet her bytes look as random as everyone else's.%n");
        out().println("To try it yourself: ./vicino demo --stay");
    }

    private void stay(OpenfireSandbox sandbox, URI page) throws InterruptedException {
        OpenfireServer server = sandbox.server();
        out().printf("%nAlice's page is at %s%n", page);
        out().printf("%nThey all share with two accounts that are yours. In another terminal:%n%n");
        for (String guest : GUESTS) {
            out().printf("  # %s, password %s%n", sandbox.address(guest), sandbox.password(guest));
            out().printf("  export VICINO_HOME='%s'%n", sandbox.home(guest));
            out().printf(
                            "  ./vicino login %s --server %s:%d --pin %s%n%n",
                            sandbox.address(guest), server.host(), server.port(), server.pin());
        }
        out().printf("  ./vicino share alice%n  ./vicino accept bruno carla dario%n");
        out().printf("  ./vicino at 45.4642,9.19%n  ./vicino run%n%n");
        out().printf(
                        "Updates go out every %d s. Ctrl-C stops the server and deletes it.%n%n",
                        LIVE_INTERVAL.toSeconds());
        walkers.forEach((session, walker) -> session.onAlert(alert -> out().println(describe(walker, alert))));
        Instant start = sandbox.now();
        while (sandbox.now().isBefore(start.plus(duration))) {
            walkers.forEach((session, walker) -> {
                if (walker.equals(DemoPage.OWNER)) {
                    // She stays wherever the page has put her.
                    session.moveTo(session.position().map(Fix::position).orElse(walker.at(0)));
                } else {
                    walk(session, start, sandbox.now(), LIVE_WALK);
                }
            });
            TimeUnit.SECONDS.sleep(1);
        }
    }

    private void walk(Session session, Instant start, Instant now, Duration oneWay) {
        double progress = (double) Duration.between(start, now).toMillis() / oneWay.toMillis();
        session.moveTo(Objects.requireNonNull(walkers.get(session)).at(progress));
    }

    /** Reads Openfire's own database. */
    private static List<String> stored(OpenfireSandbox sandbox, Interval interval) {
        return sandbox
                .server()
                .query("SELECT owner, granuleHash, sealed FROM ofVicinoUpdate WHERE intervalStart = "
                        + interval.start().getEpochSecond() + " ORDER BY owner")
                .stream()
                .map(row -> Address.of(row.get(0)).name() + " " + row.get(1).substring(0, 16) + ".. "
                        + row.get(2).substring(0, 16) + "..")
                .toList();
    }

    private static String describe(Walker walker, Alert alert) {
        return walker.name() + ": " + alert.buddy().name()
                + (alert.change() == Alert.Change.CAME_NEAR ? " is near" : " has left");
    }

    private void printRow(String time, String learnt, String stored) {
        out().println(String.format("%-7s%-26s%s", time, learnt, stored).stripTrailing());
    }
}
