package org.vicino.cli;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Audience;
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
            "Those whom you have neither accepted nor shared with are only listed, as requests.",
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

    @Option(names = "--anyone", description = "Ask about strangers too. Anyone can then raise an alert.")
    private boolean anyone;

    private final AtomicBoolean located = new AtomicBoolean(true);
    private final AtomicBoolean refusing = new AtomicBoolean();

    /** What the main thread is to do. One that throws ends the command. */
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

    private volatile Optional<Session> current = Optional.empty();
    private volatile Optional<ControlSocket> control = Optional.empty();
    private Optional<WebClient.Page> page = Optional.empty();
    private boolean started;

    @Override
    protected void run() throws InterruptedException {
        if (noPage && port.isPresent()) {
            throw VicinoException.invalid("--port is the port of the page, so it cannot go with --no-page.");
        }
        // Wrong options are refused now, and not when the user has signed in.
        Options options = options(Query.DEFAULT);
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> control.ifPresent(ControlSocket::close), "vicino-control-exit"));
        try {
            if (noPage) {
                Session session = connect(options);
                begin(session);
                tasks.add(() -> askOnce(session));
            } else {
                serve();
            }
            while (true) {
                tasks.take().run();
            }
        } finally {
            page.ifPresent(WebClient.Page::close);
            current.ifPresent(this::end);
        }
    }

    private void serve() {
        WebClient.Page served = service(WebClient.class)
                .serve(
                        home().folder(),
                        port.map(OptionalInt::of).orElseGet(OptionalInt::empty),
                        new PageSignIn(home(), this::signIn, this::end));
        page = Optional.of(served);
        Optional<Profile> profile = Profile.find(home());
        if (profile.isEmpty()) {
            out().println("You have no account here yet. Sign in at " + served.link());
            return;
        }
        try {
            Session session = connect(options(served.savedQuery()));
            served.show(session);
            out().println("Your page is at " + served.link());
            begin(session);
        } catch (VicinoException e) {
            if (!wantsPassword(e) || profile.get().password().isEmpty()) {
                throw e;
            }
            askAgain(e);
        }
    }

    private Session signIn(WebClient.Login login, Profile profile) {
        Options options = options(login.query());
        options = login.replaceKeys() ? options.withKeysReplaced() : options;
        Session session = service(Vicino.class)
                .connect(login.account(), profile.weakAllowed() ? options.withWeakAlgorithms() : options);
        report(session);
        tasks.add(() -> begin(session));
        return session;
    }

    @Override
    synchronized void report(Session session) {
        current = Optional.of(session);
        ProblemNotices problems = new ProblemNotices(this::note);
        session.onProblem(problem -> {
            if (wantsPassword(problem)) {
                tasks.add(() -> refused(session, problem));
            } else {
                problems.hear(problem);
            }
        });
        session.onRecovery(problems::recovered);
        session.onAlert(this::announce);
        session.onAnswers(answers -> checkPosition(session));
        if (!anyone) {
            RequestNotices notices = new RequestNotices();
            session.onRequests(requests -> notices.linesFor(requests).forEach(this::note));
            // A list may have come before this listener did.
            session.onAnswers(answers -> notices.linesFor(session.requests()).forEach(this::note));
        }
    }

    /** Takes commands and fixes for a session. */
    private synchronized void begin(Session session) {
        if (!current.equals(Optional.of(session))) {
            return;
        }
        control = Optional.of(ControlSocket.listen(
                home(), (arguments, out, err) -> VicinoCommand.runInside(root().host(), session, arguments, out, err)));
        if (!started) {
            started = true;
            root().host().watchBundles(home());
            source.ifPresent(from -> service(Locations.class)
                    .follow(
                            from,
                            times.readOptions(),
                            Options.defaults().clock(),
                            fix -> current.ifPresent(now -> moveTo(now, fix)),
                            this::note));
        }
        out().println("Running as " + session.user() + ", with an update every "
                + Converters.roughly(session.interval().length()) + (session.isPaused() ? " (paused)" : "")
                + ". Ctrl-C stops.");
    }

    private synchronized void end(Session session) {
        current = Optional.empty();
        control.ifPresent(ControlSocket::close);
        control = Optional.empty();
        session.close();
    }

    /** Starting is the user's word to ask. */
    private void askOnce(Session session) {
        try {
            session.ask();
        } catch (VicinoException e) {
            note(e.getMessage());
        }
    }

    private void refused(Session session, VicinoException why) {
        if (current.equals(Optional.of(session))) {
            end(session);
            askAgain(why);
        }
    }

    private void askAgain(VicinoException why) {
        WebClient.Page served = page.orElseThrow(() -> why);
        served.askAgain(why);
        note(why.getMessage() + " Nothing is sent until you sign in again at " + served.link());
    }

    private static boolean wantsPassword(VicinoException problem) {
        return problem.remedy().equals(Optional.of(VicinoException.Remedy.PASSWORD));
    }

    /** @param saved what the user chose on the page, which the command's options override */
    private Options options(Query saved) {
        Query given = query.over(saved);
        Options options = Options.defaults()
                .withAudience(anyone ? Audience.ANYONE : Audience.ACCEPTED)
                .withQuery(new Query(given.threshold(), given.semantics(), saved.buddyThresholds()));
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
