package org.vicino.cli;

import java.net.URI;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Locations;
import org.vicino.api.web.WebClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Stay online: send your updates, serve your page, and print an alert when a buddy comes near or leaves.",
            "With no account yet, the page lets you sign in.",
            "Meanwhile, commands such as at, share and nearby work from another terminal."
        },
        footer = "%nExamples:%n  vicino run%n  vicino run --no-page --from gpsd"
                + "%n  vicino run --on-alert 'notify-send \"$VICINO_BUDDY\" $VICINO_ALERT'")
final class RunCommand extends Subcommand {
    @Mixin
    private final QueryOptions query = new QueryOptions();

    @Option(
            names = "--from",
            paramLabel = "SOURCE",
            description =
                    "Take positions from gpsd[:HOST[:PORT]], NMEA on standard input (-), a track FILE, or tail:FILE.")
    private Optional<String> source = Optional.empty();

    @Mixin
    private final TimeOptions times = new TimeOptions();

    @Option(names = "--expiry", paramLabel = "TIME", description = "How long a position counts. Default: 10m.")
    private Optional<Duration> expiry = Optional.empty();

    @Option(
            names = "--ask-every",
            paramLabel = "TIME",
            description = "The time between requests. Default: each interval.")
    private Optional<Duration> period = Optional.empty();

    @Option(names = "--max-speed", paramLabel = "KM/H", description = "Defend against buddies who know your top speed.")
    private Optional<Double> maxSpeed = Optional.empty();

    @Option(
            names = "--on-alert",
            paramLabel = "COMMAND",
            description = "Run this in a shell, with VICINO_BUDDY, VICINO_ALERT (near or left), VICINO_TIME and"
                    + " VICINO_REPORTED_AT set.")
    private Optional<String> onAlert = Optional.empty();

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port of the page, on loopback; 0 for any. Default: 8742, or any if that is taken.")
    private Optional<Integer> port = Optional.empty();

    @Option(names = "--no-page", description = "Serve no page. No presence is sent then, and no chat is taken.")
    private boolean noPage;

    private final AtomicBoolean located = new AtomicBoolean(true);
    private final AtomicBoolean refusing = new AtomicBoolean();

    @Override
    protected void run() throws InterruptedException {
        if (noPage && port.isPresent()) {
            throw VicinoException.invalid("--port is the port of the page, so it cannot go with --no-page.");
        }
        // Wrong options are refused now, and not when the user has signed in.
        Options options = options(Query.DEFAULT);
        if (noPage) {
            try (Session session = watched(connect(options))) {
                stay(session, options, Optional.empty());
            }
            return;
        }
        BlockingQueue<Session> signedIn = new LinkedBlockingQueue<>();
        try (WebClient.Page page = service(WebClient.class)
                .serve(home().folder(), port.map(OptionalInt::of).orElseGet(OptionalInt::empty), login -> {
                    Session session = signIn(login);
                    signedIn.add(session);
                    return session;
                })) {
            if (Profile.find(home()).isEmpty()) {
                out().println("You have no account here yet. Sign in at " + page.link());
                try (Session session = signedIn.take()) {
                    stay(session, options, Optional.empty());
                }
            } else {
                try (Session session = watched(connect(options(page.savedQuery())))) {
                    page.show(session);
                    stay(session, options, Optional.of(page.link()));
                }
            }
        }
    }

    private Session signIn(WebClient.Login login) {
        Session session = PageSignIn.connect(service(Vicino.class), home(), login, options(login.query()));
        session.onProblem(problem -> note(problem.getMessage()));
        return watched(session);
    }

    private Session watched(Session session) {
        session.onAlert(this::announce);
        session.onAnswers(answers -> checkPosition(session));
        return session;
    }

    /** Takes commands and fixes until the process is stopped. */
    private void stay(Session session, Options options, Optional<URI> page) throws InterruptedException {
        root().host().watchBundles(home());
        ControlSocket control = ControlSocket.listen(
                home(), (arguments, out, err) -> VicinoCommand.runInside(root().host(), session, arguments, out, err));
        Runtime.getRuntime().addShutdownHook(new Thread(control::close, "vicino-control-exit"));
        source.ifPresent(from -> service(Locations.class)
                .follow(from, times.readOptions(), options.clock(), fix -> moveTo(session, fix), this::note));
        page.ifPresent(link -> out().println("Your page is at " + link));
        out().println("Running as " + session.user() + ", with an update every "
                + Converters.roughly(session.interval().length()) + (session.isPaused() ? " (paused)" : "")
                + ". Ctrl-C stops.");
        new CountDownLatch(1).await();
    }

    /** @param saved what the user chose on the page, which the command's options override */
    private Options options(Query saved) {
        Query given = query.over(saved);
        Options options =
                Options.defaults().withQuery(new Query(given.threshold(), given.semantics(), saved.buddyThresholds()));
        options = expiry.map(options::withFixExpiry).orElse(options);
        options = period.map(options::withRequestPeriod).orElse(options);
        return maxSpeed.map(kmPerHour -> kmPerHour / 3.6)
                .map(options::withMaxSpeed)
                .orElse(options);
    }

    private void moveTo(Session session, Fix fix) {
        try {
            session.moveTo(fix);
            refusing.set(false);
        } catch (VicinoException e) {
            // A receiver gives a fix each second, so a run of bad ones is reported once.
            if (!refusing.getAndSet(true)) {
                note(e.getMessage());
            }
        }
    }

    private void checkPosition(Session session) {
        boolean now = session.position().isPresent();
        if (located.getAndSet(now) && !now) {
            note("You have no recent position, so buddies see you as unknown. 'vicino at LAT,LON' sets one.");
        }
    }

    private void announce(Alert alert) {
        boolean near = alert.change() == Alert.Change.CAME_NEAR;
        LocalTime time = LocalTime.ofInstant(alert.answer().time(), ZoneId.systemDefault());
        out().println(DateTimeFormatter.ofPattern("HH:mm:ss").format(time) + "  " + alert.buddy()
                + (near ? " is near." : " has left."));
        onAlert.ifPresent(command -> AlertCommand.start(command, alert));
    }
}
