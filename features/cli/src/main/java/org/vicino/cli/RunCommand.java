package org.vicino.cli;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Locations;
import org.vicino.app.App;
import org.vicino.app.Event;
import org.vicino.app.Pages;
import org.vicino.app.Setup;
import org.vicino.app.User;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.dialogue.Words;
import org.vicino.app.status.Summary;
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

    @Option(names = "--json", description = "Print each event as one line of JSON, in place of sentences.")
    private boolean json;

    private final AtomicBoolean refusing = new AtomicBoolean();

    /** What the main thread is to do. One that throws ends the command. */
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

    private volatile Optional<ControlSocket> control = Optional.empty();
    private Optional<Pages.Page> page = Optional.empty();
    private Optional<Summary> told = Optional.empty();
    private boolean started;

    @Override
    protected void run() throws InterruptedException {
        if (noPage && port.isPresent()) {
            throw VicinoException.invalid("--port is the port of the page, so it cannot go with --no-page.");
        }
        // Wrong options are refused now, and not when the user has signed in.
        query.over(Query.DEFAULT);
        Setup setup = new Setup(options(), !noPage, saved -> {
            Query given = query.over(saved);
            return new Query(given.threshold(), given.semantics(), saved.buddyThresholds());
        });
        Runtime.getRuntime()
                .addShutdownHook(new Thread(() -> control.ifPresent(ControlSocket::close), "vicino-control-exit"));
        try (App app = app(setup)) {
            app.listen(event -> hear(app, event));
            start(app);
            while (true) {
                // A status also changes by the clock alone, which is no event.
                Optional.ofNullable(tasks.poll(500, TimeUnit.MILLISECONDS)).ifPresent(Runnable::run);
                app.read(User::summary).ifPresent(this::tell);
            }
        } finally {
            page.ifPresent(Pages.Page::close);
        }
    }

    private void start(App app) {
        if (!noPage) {
            page = Optional.of(
                    service(Pages.class).serve(app, port.map(OptionalInt::of).orElseGet(OptionalInt::empty)));
            if (app.savedAccount().isEmpty()) {
                showLink("You have no account here yet. Sign in at ");
                return;
            }
        }
        SavedAccount account = account(app);
        try {
            app.resume(withPassword(account), passphrase(app), true);
            showLink("Your page is at ");
        } catch (VicinoException e) {
            if (account.password().isEmpty() || !e.remedy().equals(Optional.of(VicinoException.Remedy.PASSWORD))) {
                throw e;
            }
            app.stop(e);
        }
    }

    private void hear(App app, Event event) {
        printer().print(event);
        if (event instanceof Event.SignedIn in) {
            tasks.add(() -> begin(app, in.user()));
        } else if (event instanceof Event.SignedOut) {
            stopListening();
            app.refusal().ifPresent(why -> tasks.add(() -> askAgain(why)));
        } else if (event instanceof Event.Alerted alerted) {
            onAlert.ifPresent(command -> AlertCommand.start(command, alerted.alert(), json, printer()::problem));
        }
    }

    /** Takes commands and fixes for a user. */
    private synchronized void begin(App app, User user) {
        if (!app.user().equals(Optional.of(user))) {
            return;
        }
        VicinoCommand.Running running = new VicinoCommand.Running(user, page.map(Pages.Page::link));
        control = Optional.of(ControlSocket.listen(
                home(), (arguments, out, err) -> VicinoCommand.runInside(root().host(), running, arguments, out, err)));
        if (!started) {
            started = true;
            root().host().watchBundles(home());
            source.ifPresent(from -> service(Locations.class)
                    .follow(
                            from,
                            times.readOptions(),
                            Options.defaults().clock(),
                            fix -> app.user().ifPresent(now -> moveTo(now, fix)),
                            this::note));
        }
        Session session = user.session();
        printer()
                .say(
                        "running",
                        Map.of("user", session.user()),
                        "Running as " + session.user() + ", with an update every "
                                + Words.duration(session.interval().length()) + (session.isPaused() ? " (paused)" : "")
                                + ". Ctrl-C stops.");
    }

    private synchronized void stopListening() {
        control.ifPresent(ControlSocket::close);
        control = Optional.empty();
    }

    private void askAgain(VicinoException why) {
        Pages.Page served = page.orElseThrow(() -> why);
        printer().emit("stopped", Map.of("message", why.getMessage(), "page", "" + served.link()));
        note(why.getMessage() + " Nothing is sent until you sign in again at " + served.link());
    }

    private void showLink(String words) {
        page.ifPresent(served -> printer().say("page", Map.of("page", "" + served.link()), words + served.link()));
    }

    /** In sentences, only the states that need the user are told. */
    private void tell(Summary summary) {
        if (!told.equals(Optional.of(summary))) {
            printer().emit("status", summary);
        }
        if (summary.state() == Summary.State.NO_POSITION
                && !told.map(Summary::state).equals(Optional.of(summary.state()))) {
            note("You have no recent position. " + summary.detail() + ". 'vicino at LAT,LON' sets one.");
        }
        told = Optional.of(summary);
    }

    private EventPrinter printer() {
        return new EventPrinter(json, anyone, out(), this::note);
    }

    private Options options() {
        Options options = Options.defaults().withAudience(anyone ? Audience.ANYONE : Audience.ACCEPTED);
        options = expiry.map(options::withFixExpiry).orElse(options);
        options = period.map(options::withRequestPeriod).orElse(options);
        return maxSpeed.map(kmPerHour -> kmPerHour / 3.6)
                .map(options::withMaxSpeed)
                .orElse(options);
    }

    private void moveTo(User user, Fix fix) {
        try {
            user.moveTo(fix);
            refusing.set(false);
        } catch (VicinoException e) {
            // A receiver gives a fix each second, so a run of bad ones is reported once.
            if (!refusing.getAndSet(true)) {
                note(e.getMessage());
            }
        }
    }
}
