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
import java.util.stream.Stream;
import org.vicino.android.xmpp.AndroidSmack;
import org.vicino.api.Address;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Audience;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.location.Locations;
import org.vicino.api.web.WebClient;
import org.vicino.client.plain.PlainClient;
import org.vicino.web.bridge.BridgedPage;

/** The user's session, from signing in to signing out, wired to the page and to the phone. */
final class Client implements BridgedPage.Host {
    final ExecutorService background = Executors.newCachedThreadPool();
    final Notices notices;
    final Alarms alarms;
    final Locator locator;
    final BridgedPage page;

    private final Context context;
    private final Clock clock;
    private final Path home;
    private final Safe safe;
    private final Keyrings keyrings = ServiceLoader.load(Keyrings.class, Keyrings.class.getClassLoader())
            .iterator()
            .next();
    private final Vicino vicino;
    private final KeyMoves keys;
    private final AtomicBoolean resumed = new AtomicBoolean();
    private volatile Optional<Session> session = Optional.empty();
    private volatile Optional<PageActivity> screen = Optional.empty();
    private volatile Optional<String> progress = Optional.empty();
    private volatile Optional<String> notice = Optional.empty();
    private volatile Optional<String> link = Optional.empty();
    private volatile CompletableFuture<?> opening = CompletableFuture.completedFuture(true);
    private volatile boolean offline;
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
        this.clock = clock;
        AndroidSmack.install();
        // Android leaves this folder out of every backup.
        Path folder = context.getNoBackupFilesDir().toPath();
        home = folder.resolve("home");
        safe = new Safe(folder);
        notices = new Notices(context);
        locator = new Locator(context, clock, this::refresh);
        alarms = new Alarms(context, clock, () -> {
            locator.holdStill();
            refresh();
        });
        vicino = PlainClient.create(keyrings, alarms);
        keys = new KeyMoves(keyrings, safe, home);
        keys.undoUnfinishedExport();
        page = openPage();
    }

    /** Whether the user is signed in, so that the service should run. */
    boolean isWanted() {
        return session.isPresent() || (!halted && safe.has(SavedAccount.PASSWORD));
    }

    /** The user has come to the app. A start that failed is tried again, since the Keystore may only have been busy. */
    void revisit() {
        if (halted && session.isEmpty()) {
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
                Session opened = vicino.open(
                        SavedAccount.read(safe, home).orElseThrow().withPassphrase(safe.passphrase()),
                        options(page.savedQuery()));
                page.show(attend(opened));
            } catch (RuntimeException e) {

                stop(e instanceof VicinoException known ? known : VicinoException.invalid("Unexpected failure: " + e));
            } finally {
                progress = Optional.empty();
                done.complete(true);
                refresh();
            }
        });
    }

    @Override
    public Session signIn(WebClient.Login login) {
        return during(keyrings.isEmpty(home) ? "Signing in, and making your keys…" : "Signing in…", () -> {
            Account account = login.account().withPassphrase(safe.passphrase());
            keys.checkUsableBy(account.address());
            Options options = options(login.query());
            Session opened = vicino.connect(account, login.replaceKeys() ? options.withKeysReplaced() : options);
            try {
                SavedAccount.write(safe, opened.user(), account);
            } catch (RuntimeException e) {
                opened.close();
                throw e;
            }
            resumed.set(true);
            halted = false;
            notice = Optional.empty();
            return attend(opened);
        });
    }

    @Override
    public void signOut(Session ending) {
        try {
            safe.delete(SavedAccount.PASSWORD);
        } finally {
            end();
        }
    }

    @Override
    public Optional<Account> lastAccount() {
        try {
            return SavedAccount.read(safe, home);
        } catch (VicinoException unreadable) {
            // The form is still of use, and signing in names the cause.
            return Optional.empty();
        }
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

    @Override
    public void hear(Chat.Message message) {
        notices.message(message.from());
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
                present().setPaused(true);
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
            session.ifPresent(present -> notices.status(Summary.of(present, offline, needs())));
        } catch (VicinoException e) {
            notices.trouble("Vicino cannot read its keys", e.getMessage());
        }
    }

    private Session present() {
        return session.orElseThrow(() -> VicinoException.invalid("Sign in first."));
    }

    private List<Need> needs() {
        return Need.unmet(context, locator.isTooRough());
    }

    private Options options(Query query) {
        return Options.defaults()
                .withClock(clock)
                .withAudience(Audience.ACCEPTED)
                .withQuery(query);
    }

    private Session attend(Session opened) {
        session = Optional.of(opened);
        offline = false;
        locator.feed(Optional.of(opened));
        opened.onAlert(notices::alert);
        opened.onRequests(notices::requests);
        opened.onRecovery(() -> {
            offline = false;
            refresh();
        });
        opened.onProblem(problem -> {
            // Other problems can depend on the place, and so must not lead to the keyring's lock.
            if (!problem.isOutage()) {
                return;
            }
            offline = true;
            if (problem.remedy().equals(Optional.of(VicinoException.Remedy.PASSWORD))) {
                background.execute(() -> {
                    if (session.equals(Optional.of(opened))) {
                        safe.delete(SavedAccount.PASSWORD);
                        stop(problem);
                    }
                });
            }
            refresh();
        });
        notices.clearTrouble();
        SharingService.start(context);
        return opened;
    }

    private void stop(VicinoException why) {
        halted = true;
        page.askAgain(why);
        end();
        notices.trouble("Vicino has stopped", "Buddies see you as unknown until you sign in again.");
    }

    private void end() {
        Optional<Session> ending;
        synchronized (this) {
            ending = session;
            session = Optional.empty();
        }
        locator.feed(Optional.empty());
        ending.ifPresent(Session::close);
        SharingService.stop(context);
        notices.clear();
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
                    Address owner = present().user();
                    page.signOut();
                    keys.export(owner, given, () -> context.getContentResolver().openOutputStream(file, "wt"));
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
        if (!lastAccount().map(Account::address).equals(Optional.of(owner))) {
            SavedAccount.writeAddress(safe, owner);
        }
        notice = Optional.of("The keys of " + owner + " are now on this phone. Sign in to use them.");
    }

    private <T> T during(String what, Supplier<T> work) {
        progress = Optional.of(what);
        page.changed();
        try {
            return work.get();
        } finally {
            progress = Optional.empty();
            page.changed();
        }
    }

    private PageActivity screen() {
        return screen.orElseThrow(() -> VicinoException.invalid("The app is not on the screen."));
    }

    /** Nobody can move a damaged file away on a phone, so this does. */
    private BridgedPage openPage() {
        try {
            return new BridgedPage(
                    home,
                    vicino,
                    keyrings,
                    ServiceLoader.load(Locations.class, Locations.class.getClassLoader())
                            .iterator()
                            .next(),
                    clock,
                    this);
        } catch (VicinoException e) {
            File damaged = Stream.of("page.json", "chat.jsonl", "zones.json")
                    .filter(e.getMessage()::contains)
                    .map(name -> home.resolve(name).toFile())
                    .findFirst()
                    .orElseThrow(() -> e);
            if (!damaged.renameTo(new File(damaged + ".damaged"))) {
                throw e;
            }
            notice = Optional.of(
                    damaged.getName() + " was damaged, and has been set aside. Your keys and buddies are unharmed.");
            return openPage();
        }
    }
}
