package org.vicino.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Fix;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.app.account.Destination;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.chat.ChatLog;
import org.vicino.app.choices.ChoiceStore;
import org.vicino.app.choices.Choices;
import org.vicino.app.choices.LooseFiles;
import org.vicino.app.dialogue.Consent;
import org.vicino.app.status.Status;
import org.vicino.app.threads.Daemons;

/** The account of one home, from signing in to signing out, and the one stream of its events. Any thread may use it. */
public final class App implements AutoCloseable {
    private final Path home;
    private final Vicino vicino;
    private final Keyrings keyrings;
    private final SavedAccount.Store accounts;
    private final Setup setup;
    private final Places places;
    private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
    private volatile Optional<User> user = Optional.empty();
    private volatile Optional<VicinoException> refusal = Optional.empty();
    private volatile boolean ownsSession;

    /**
     * What the user gives to sign in.
     *
     * @param passphrase opens a protected key file, and protects a new one
     * @param replaceKeys as in {@link Options#withKeysReplaced}
     */
    public record Credentials(Secret password, boolean savePassword, Optional<Secret> passphrase, boolean replaceKeys) {
        public Account of(SavedAccount account, Path home) {
            Account whole =
                    account.with(account.address(), Optional.of(password)).in(home);
            return passphrase.map(whole::withPassphrase).orElse(whole);
        }
    }

    public App(Path home, Vicino vicino, Keyrings keyrings, SavedAccount.Store accounts, Setup setup) {
        this.home = home;
        this.vicino = vicino;
        this.keyrings = keyrings;
        this.accounts = accounts;
        this.setup = setup;
        this.places = new Places(home, setup.options().clock());
    }

    /** Throws if a file that signing in would read is unusable, so that a host can say so before it asks for anything. */
    public void checkFiles() {
        looseQuery();
        new ChatLog(home).summaries();
    }

    /** What the account means by near, as far as that is known without its keys. */
    public Query looseQuery() {
        return new LooseFiles(home).addTo(Choices.NONE).query();
    }

    /** Returns what takes the listener away again. */
    public Runnable listen(Consumer<Event> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public Path home() {
        return home;
    }

    public Vicino vicino() {
        return vicino;
    }

    Places places() {
        return places;
    }

    public Optional<User> user() {
        return user;
    }

    /** Reads something of the user, such as her status. It is absent if nobody is signed in, or she has just left. */
    public <T> Optional<T> read(Function<User, T> reading) {
        Optional<User> present = user;
        try {
            return present.map(reading);
        } catch (VicinoException e) {
            if (present.equals(user)) {
                throw e;
            }
            return Optional.empty();
        }
    }

    public User signedIn() {
        return user.orElseThrow(() -> VicinoException.invalid("Sign in first."));
    }

    /** Why the user has to sign in again. */
    public Optional<VicinoException> refusal() {
        return refusal;
    }

    public boolean needsPassphrase() {
        return keyrings.isProtected(home);
    }

    public Optional<SavedAccount> savedAccount() {
        return accounts.read();
    }

    /** For a sign-in, which is how a damaged account is replaced. */
    public Optional<SavedAccount> lastAccount() {
        try {
            return accounts.read();
        } catch (VicinoException unreadable) {
            return Optional.empty();
        }
    }

    /** Says where a sign-in would go, once the user has agreed to what its link would change. It contacts nobody. */
    public SavedAccount resolve(Destination destination, Consent consent) {
        return destination.resolve(lastAccount(), home, consent);
    }

    /** Signs in, and saves the account once the server has taken it. */
    public synchronized User signIn(SavedAccount account, Credentials given) {
        Options options = options(account);
        Optional<Fix> typed = typedPosition();
        Session session =
                connect(given.of(account, home), given.replaceKeys() ? options.withKeysReplaced() : options, true);
        try {
            accounts.write(
                    account.with(session.user(), Optional.of(given.password()).filter(any -> given.savePassword())));
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
        return attend(session, setup, true, typed);
    }

    /**
     * Opens an account that was saved.
     *
     * @param now whether to sign in at once, and not when there is first something to send
     */
    public synchronized User resume(SavedAccount account, Optional<Secret> passphrase, boolean now) {
        Account whole = passphrase.map(account.in(home)::withPassphrase).orElse(account.in(home));
        Optional<Fix> typed = typedPosition();
        return attend(connect(whole, options(account), now), setup, true, typed);
    }

    /** Takes a session that a program has opened, and will close. */
    public synchronized User adopt(Session session, UnaryOperator<Query> query) {
        checkSignedOut();
        return attend(session, new Setup(setup.options(), setup.online(), query), false, Optional.empty());
    }

    /** Stops the updates, and forgets the password and the position. */
    public synchronized void signOut() {
        signedIn();
        try {
            forgetPassword();
            places.forget();
        } finally {
            letGo();
        }
    }

    public void forgetPassword() {
        accounts.forgetPassword();
    }

    /** Ends any session, until the user signs in again. */
    public synchronized void stop(VicinoException why) {
        refusal = Optional.of(why);
        letGo();
    }

    /** Ends all sharing, and deletes the account here and at the service. The keys stay. */
    public synchronized void forget() {
        signedIn().session().deleteFromServer();
        letGo();
        accounts.delete();
        places.forget();
    }

    /** Opens the key file while nobody is signed in. All of the user's choices are then in it, and move with it. */
    public Keyring openKeys(SavedAccount account, Optional<Secret> passphrase) {
        Keyring keys = keyrings.open(home, account.address(), passphrase);
        try {
            new ChoiceStore(home, keys.choices(), keys::setChoices).checkWhole();
            return keys;
        } catch (RuntimeException e) {
            keys.close();
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        letGo();
    }

    private Session connect(Account account, Options options, boolean now) {
        checkSignedOut();
        return now ? vicino.connect(account, options) : vicino.open(account, options);
    }

    private Options options(SavedAccount account) {
        return account.weakAllowed() ? setup.options().withWeakAlgorithms() : setup.options();
    }

    /** Read it before the login, from which the server could time the reading. */
    private Optional<Fix> typedPosition() {
        try {
            return places.load(setup.options().fixExpiry());
        } catch (VicinoException e) {
            tell(new Event.Failed(e));
            return Optional.empty();
        }
    }

    private User attend(Session session, Setup how, boolean owned, Optional<Fix> typed) {
        ownsSession = owned;
        try {
            User attended = new User(this, session, how, event -> hear(session, event));
            user = Optional.of(attended);
            refusal = Optional.empty();
            try {
                typed.ifPresent(fix -> places.moveTo(session, fix, Status.Source.TERMINAL));
            } catch (VicinoException setAside) {
                tell(new Event.Failed(setAside));
            }
            tell(new Event.SignedIn(attended));
            attended.begin();
            return attended;
        } catch (RuntimeException e) {
            letGo();
            if (owned) {
                session.close();
            }
            throw e;
        }
    }

    private void hear(Session from, Event event) {
        if (!isOf(from)) {
            return;
        }
        if (event instanceof Event.Failed failed
                && ownsSession
                && failed.problem().remedy().equals(Optional.of(VicinoException.Remedy.PASSWORD))) {
            // Closing a session waits for its listeners, of which this is one.
            Daemons.named("vicino-app-stop")
                    .newThread(() -> stopIfStill(from, failed.problem()))
                    .start();
        } else {
            tell(event);
        }
    }

    private synchronized void stopIfStill(Session session, VicinoException why) {
        if (isOf(session)) {
            stop(why);
        }
    }

    private boolean isOf(Session session) {
        return user.filter(present -> present.session() == session).isPresent();
    }

    private void letGo() {
        Optional<User> leaving = user;
        user = Optional.empty();
        leaving.ifPresent(User::end);
        try {
            tell(new Event.SignedOut());
        } finally {
            leaving.filter(any -> ownsSession).ifPresent(last -> last.session().close());
        }
    }

    private void tell(Event event) {
        listeners.forEach(listener -> listener.accept(event));
    }

    public void checkSignedOut() {
        if (user.isPresent()) {
            throw VicinoException.invalid("You are already signed in.");
        }
    }
}
