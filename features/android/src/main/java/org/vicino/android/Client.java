package org.vicino.android;

import android.content.Context;
import android.net.Uri;
import java.io.File;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.vicino.android.xmpp.AndroidSmack;
import org.vicino.api.Address;
import org.vicino.api.Detail;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Options;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.app.App;
import org.vicino.app.Event;
import org.vicino.app.Setup;
import org.vicino.app.User;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.dialogue.Consent;
import org.vicino.client.plain.PlainClient;
import org.vicino.web.bridge.BridgedPage;

/** Wires the user's account to the page and to the phone. */
final class Client implements BridgedPage.Host {
    final ExecutorService background = Executors.newCachedThreadPool();
    final Notices notices;
    final Alarms alarms;
    final Locator locator;
    final BridgedPage page;

    private final Context context;
    private final Safe safe;
    private final Keyrings keyrings = ServiceLoader.load(Keyrings.class, Keyrings.class.getClassLoader())
            .iterator()
            .next();
    private final SafeAccount accounts;
    private final App app;
    private final KeyMoves keys;
    private final AtomicBoolean resumed = new AtomicBoolean();
    private volatile Optional<PageActivity> screen = Optional.empty();
    private volatile Optional<String> progress = Optional.empty();
    private volatile Optional<String> notice = Optional.empty();
    private volatile Optional<String> link = Optional.empty();
    private volatile CompletableFuture<?> opening = CompletableFuture.completedFuture(true);
    private volatile Optional<Secret> exportPassphrase = Optional.empty();
    private volatile boolean halted;

    /**
     * What the scripts get as {@code update.device}.
     *
     * @param progress what the user is waiting for
     * @param notice stays until the user dismisses it
     * @param link one that the user has opened, and the page has yet to take
     */
    record Device(List<Need.View> needs, Optional<String> progress, Optional<String> notice, Optional<String> link) {}

    Client(Context context, Clock clock) {
        this.context = context;
        AndroidSmack.install();
        // Android leaves this folder out of every backup.
        Path folder = context.getNoBackupFilesDir().toPath();
        Path home = folder.resolve("home");
        safe = new Safe(folder);
        notices = new Notices(context);
        locator = new Locator(context, clock, this::refresh);
        alarms = new Alarms(context, clock, () -> {
            locator.holdStill();
            refresh();
        });
        accounts = new SafeAccount(safe, home);
        app = new App(
                home,
                PlainClient.create(keyrings, alarms),
                keyrings,
                accounts,
                Setup.online(Options.defaults().withClock(clock).withAudience(Audience.ACCEPTED)));
        keys = new KeyMoves(app, keyrings, safe);
        keys.undoUnfinishedExport();
        page = openPage(clock);
        app.listen(this::hear);
    }

    /** Whether the user is signed in, so that the service should run. */
    boolean isWanted() {
        return app.user().isPresent() || (!halted && accounts.hasPassword());
    }

    /** The user has come to the app. A start that failed is tried again, since the Keystore may only have been busy. */
    void revisit() {
        if (halted && app.user().isEmpty()) {
            halted = false;
            resumed.set(false);
        }
        if (isWanted()) {
            SharingService.start(context);
        }
        resume();
    }

    /** Opens the saved account, once in the life of the process. It needs no network. */
    void resume() {
        if (resumed.getAndSet(true) || !isWanted()) {
            return;
        }
        progress = Optional.of("Opening your keys…");
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        opening = done;
        alarms.stayAwakeFor(background, () -> {
            try {
                app.resume(app.savedAccount().orElseThrow(), Optional.of(safe.passphrase()), false);
            } catch (RuntimeException e) {

                app.stop(
                        e instanceof VicinoException known
                                ? known
                                : VicinoException.invalid("Unexpected failure: " + e));
            } finally {
                progress = Optional.empty();
                done.complete(true);
                refresh();
            }
        });
    }

    @Override
    public void signIn(SavedAccount account, App.Credentials given) {
        App.Credentials credentials =
                new App.Credentials(given.password(), true, Optional.of(safe.passphrase()), given.replaceKeys());
        during(
                keyrings.isEmpty(app.home()) ? "Signing in, and making your keys…" : "Signing in…",
                () -> app.signIn(account, credentials));
        notice = Optional.empty();
    }

    @Override
    public void signOut() {
        app.signOut();
    }

    @Override
    public Object status() {
        return new Device(needs().stream().map(Need::view).toList(), progress, notice, link);
    }

    @Override
    public boolean act(String call, UnaryOperator<String> field) {
        switch (call) {
            case "mend" -> screen().mend(Need.valueOf(field.apply("need")));
            case "send-link" -> screen().send(field.apply("link"));
            case "take-link" -> link = Optional.empty();
            case "dismiss" -> notice = Optional.empty();
            case "export" -> exportKeys(Secret.utf8(field.apply("passphrase")));
            case "import" ->
                importKeys(Base64.getDecoder().decode(field.apply("file")), Secret.utf8(field.apply("passphrase")));
            default -> {
                return false;
            }
        }
        return true;
    }

    void show(PageActivity activity) {
        screen = Optional.of(activity);
    }

    void hide(PageActivity activity) {
        screen = screen.filter(shown -> !shown.equals(activity));
    }

    /** The page shows what the link would do. Nothing happens until the user agrees there. */
    void open(String opened) {
        try {
            Invitation.parse(opened);
            link = Optional.of(opened);
        } catch (VicinoException e) {
            notice = Optional.of(e.getMessage());
        }
        page.changed();
    }

    void pause() {
        alarms.stayAwakeFor(background, () -> {
            try {
                opening.join();
                app.signedIn().decisions().pause(Optional.empty(), Consent.to(Optional.empty()));
            } catch (VicinoException e) {
                notices.trouble("Vicino could not pause", e.getMessage());
            }
            refresh();
        });
    }

    /** With the app on the screen, the user is waiting, and the server may as well be reached at once. */
    void networkChanged() {
        alarms.networkChanged();
        screen.ifPresent(PageActivity::catchUp);
    }

    /** Brings the page and the lasting notification up to date. It sends nothing. */
    void refresh() {
        page.changed();
        refreshNotice();
    }

    synchronized void refreshNotice() {
        try {
            app.read(User::summary).ifPresent(summary -> notices.status(summary, needs()));
        } catch (VicinoException e) {
            notices.trouble("Vicino cannot read its keys", e.getMessage());
        }
    }

    private List<Need> needs() {
        return Need.unmet(context, locator.isTooRough());
    }

    private void hear(Event event) {
        if (event instanceof Event.SignedIn in) {
            resumed.set(true);
            halted = false;
            locator.feed(Optional.of(in.user().session()));
            notices.clearTrouble();
            SharingService.start(context);
        } else if (event instanceof Event.SignedOut) {
            end();
        } else if (event instanceof Event.Alerted alerted) {
            notices.alert(alerted.alert());
        } else if (event instanceof Event.Requested requested) {
            notices.requests(requested);
        } else if (event instanceof Event.Messaged message) {
            notices.message(message.from());
        }
        refreshNotice();
    }

    private void end() {
        Optional<VicinoException> why = app.refusal();
        halted = why.isPresent();
        // Or else each start by an alarm would try it again.
        if (why.flatMap(VicinoException::remedy).equals(Optional.of(VicinoException.Remedy.PASSWORD))) {
            app.forgetPassword();
        }
        locator.feed(Optional.empty());
        SharingService.stop(context);
        synchronized (this) {
            notices.clear();
        }
        why.ifPresent(any -> notices.trouble("Vicino has stopped", "No updates are sent until you sign in again."));
    }

    private void exportKeys(Secret passphrase) {
        exportPassphrase = Optional.of(passphrase);
        screen().createFile("keys.vicino");
    }

    /** The user has chosen a file, or backed out. The activity that asked may be gone by now. */
    void exportTo(Optional<Uri> chosen) {
        Optional<Secret> passphrase = exportPassphrase;
        exportPassphrase = Optional.empty();
        chosen.ifPresent(file -> alarms.stayAwakeFor(background, () -> {
            try {
                notice = Optional.of(during("Exporting your keys…", () -> {
                    Secret given = passphrase.orElseThrow(
                            () -> VicinoException.invalid(
                                    "Nothing was exported, since the app had to restart. Delete that empty file, and try again."));
                    app.signOut();
                    keys.export(given, () -> context.getContentResolver().openOutputStream(file, "wt"));
                    return "Your keys are in the file, and no longer work here. On the computer, run 'vicino import', then 'vicino login'.";
                }));
            } catch (VicinoException e) {
                notice = Optional.of(e.getMessage());
            }
            page.changed();
        }));
    }

    private void importKeys(byte[] file, Secret passphrase) {
        Address owner = during("Importing your keys…", () -> keys.take(file, passphrase));
        if (!app.lastAccount().map(SavedAccount::address).equals(Optional.of(owner))) {
            accounts.write(SavedAccount.of(owner));
        }
        notice = Optional.of("The keys of " + owner + " are now on this phone. Sign in to use them.");
    }

    private <T> T during(String what, Supplier<T> work) {
        progress = Optional.of(what);
        page.changed();
        try {
            return work.get();
        } catch (VicinoException e) {
            throw KeyMoves.inTheAppsTerms(e);
        } finally {
            progress = Optional.empty();
            page.changed();
        }
    }

    private PageActivity screen() {
        return screen.orElseThrow(() -> VicinoException.invalid("The app is not on the screen."));
    }

    /** Nobody can move a damaged file away on a phone, so this does. */
    private BridgedPage openPage(Clock clock) {
        try {
            return new BridgedPage(
                    app,
                    ServiceLoader.load(Locations.class, Locations.class.getClassLoader())
                            .iterator()
                            .next(),
                    clock,
                    this);
        } catch (VicinoException e) {
            File damaged = e.detail(Detail.UnusableFile.class)
                    .orElseThrow(() -> e)
                    .file()
                    .toFile();
            if (!damaged.renameTo(new File(damaged + ".damaged"))) {
                throw e;
            }
            notice = Optional.of(
                    damaged.getName() + " was damaged, and has been set aside. Your keys and buddies are unharmed.");
            return openPage(clock);
        }
    }
}
