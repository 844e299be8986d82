package org.vicino.web.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.web.WebClient;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.data.RecordJson;
import org.vicino.web.internal.http.Response;
import org.vicino.web.internal.tiles.Streets;

/** What the page's scripts ask for, however their requests come. All of it is private to this bundle and its scripts. */
public final class PageModel implements AutoCloseable {
    private static final Pattern TILE = Pattern.compile("tiles/(\\d{1,2})/(\\d{1,8})/(\\d{1,8})");

    /** Some changes are not announced, such as an expiry or a command from a terminal, so the state is read this often. */
    private static final Duration GLANCE = Duration.ofMillis(500);

    private static final int GLANCES = 40;

    private final Path home;
    private final Settings settings;
    private final Services services;
    private final WebClient.SignIn signIn;
    private final Companion.Factory companions;
    private final Changes changes = new Changes();
    private volatile Optional<PageSession> signedIn = Optional.empty();
    private volatile Optional<Result.Failure> refusal = Optional.empty();

    /**
     * @param locked whether the home has keys that need a passphrase
     * @param last fills in the sign-in form
     * @param refusal why the user has to sign in again
     * @param device what the app has to show
     */
    record Update(
            String tag,
            Optional<State> state,
            boolean locked,
            Optional<SignInForm.Known> last,
            Optional<Result.Failure> refusal,
            Optional<Object> device) {}

    /** Fails before anyone signs in if a file is unusable. The messages are read for good once the home is locked. */
    public PageModel(Path home, Services services, WebClient.SignIn signIn, Companion.Factory companions) {
        this.home = home;
        this.settings = new Settings(home);
        this.services = services;
        this.signIn = signIn;
        this.companions = companions;
        new ChatLog(home).summaries();
        new PrivateZones(home, new MapFiles(home, services.vicino())).list();
    }

    public Query savedQuery() {
        return settings.get().query();
    }

    public synchronized void show(Session session) {
        checkSignedOut();
        signedIn = Optional.of(new PageSession(session, home, settings, services, changes, companions));
        refusal = Optional.empty();
        changes.announce();
    }

    public synchronized void askAgain(VicinoException why) {
        refusal = Optional.of(Result.Failure.of(why));
        letGo();
    }

    /** Something that the page shows has changed. */
    public void changed() {
        changes.announce();
    }

    @Override
    public void close() {
        signedIn.ifPresent(PageSession::close);
    }

    /** Waits a while for a state other than the one that the page has. */
    public Object next(String seenTag, Supplier<Optional<Object>> device) throws InterruptedException {
        for (int glances = 0; ; glances++) {
            long count = changes.count();
            Optional<State> state = signedIn.map(PageSession::state);
            Optional<Object> ofDevice = device.get();
            String tag = Bytes.utf8(RecordJson.write(List.of(state, refusal, ofDevice)))
                    .sha256()
                    .slice(0, 12)
                    .hex();
            if (!tag.equals(seenTag) || glances == GLANCES) {
                return state.isPresent()
                        ? new Update(tag, state, false, Optional.empty(), Optional.empty(), ofDevice)
                        : new Update(
                                tag,
                                state,
                                services.keyrings().isProtected(home),
                                signIn.lastAccount().map(SignInForm.Known::of),
                                refusal,
                                ofDevice);
            }
            changes.await(count, GLANCE);
        }
    }

    /** A street tile, by a name such as {@code tiles/1/0/1}. */
    public Response tile(String name) {
        Matcher tile = TILE.matcher(name);
        if (!tile.matches()) {
            return Response.refusal(404, "There is no such page.");
        }
        boolean online = settings.get().streets().kind() == Streets.Kind.ONLINE;
        return signedIn.flatMap(present -> present.map()
                        .tile(
                                Integer.parseInt(tile.group(1)),
                                Integer.parseInt(tile.group(2)),
                                Integer.parseInt(tile.group(3))))
                .map(picture -> Response.of("application/octet-stream", picture)
                        .with("Cache-Control", online ? "private, max-age=604800" : "no-store"))
                .orElseGet(Response::nothing);
    }

    /** Returns the action's result, or nothing if there is no such action. */
    public Optional<Object> act(String name, Form form) {
        Optional<Function<Form, Object>> action =
                switch (name) {
                    case "sign-in" -> Optional.of(Actions.done(this::signIn));
                    case "read-link" -> Optional.of(given -> SignInForm.Known.of(Invitation.parse(given.text("link"))));
                    case "sign-out" -> Optional.of(Actions.done(given -> signOut()));
                    default -> present().action(name);
                };
        try {
            return action.map(known -> known.apply(form));
        } finally {
            changes.announce();
        }
    }

    public synchronized void signOut() {
        Session session = present().session();
        letGo();
        signIn.signOut(session);
    }

    private synchronized void signIn(Form form) {
        checkSignedOut();
        show(signIn.signIn(SignInForm.read(form, home, savedQuery())));
    }

    private void letGo() {
        signedIn.ifPresent(PageSession::close);
        signedIn = Optional.empty();
        changes.announce();
    }

    private PageSession present() {
        return signedIn.orElseThrow(() -> VicinoException.invalid("Sign in first."));
    }

    private void checkSignedOut() {
        if (signedIn.isPresent()) {
            throw VicinoException.invalid("You are already signed in.");
        }
    }
}
