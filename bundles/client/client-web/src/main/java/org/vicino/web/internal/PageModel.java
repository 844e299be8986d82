package org.vicino.web.internal;

import java.time.Clock;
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
import org.vicino.api.location.Locations;
import org.vicino.app.App;
import org.vicino.app.Event;
import org.vicino.app.User;
import org.vicino.app.account.SavedAccount;
import org.vicino.app.files.RecordJson;
import org.vicino.app.status.Status;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.http.Response;
import org.vicino.web.internal.tiles.Streets;

/** What the page's scripts ask for, however their requests come. All of it is private to this bundle and its scripts. */
public final class PageModel implements AutoCloseable {
    private static final Pattern TILE = Pattern.compile("tiles/(\\d{1,2})/(\\d{1,8})/(\\d{1,8})");

    /** Some changes are no events, such as an expiry or a command from a terminal, so the state is read this often. */
    private static final Duration GLANCE = Duration.ofMillis(500);

    private static final int GLANCES = 40;

    private final App app;
    private final Entrance entrance;
    private final Changes changes = new Changes();
    private final Runnable stopListening;
    private volatile Optional<PageSession> signedIn = Optional.empty();

    /** Carries out the sign-in form and the button that signs out. */
    public interface Entrance {
        void signIn(SavedAccount account, App.Credentials credentials);

        void signOut();
    }

    /**
     * @param locked whether the home has keys that need a passphrase
     * @param last fills in the sign-in form
     * @param refusal why the user has to sign in again
     * @param device what the app has to show
     */
    record Update(
            String tag,
            Optional<Status> state,
            Optional<PageSession.Extras> extras,
            boolean locked,
            Optional<SignInForm.Known> last,
            Optional<Result.Failure> refusal,
            Optional<Object> device) {}

    /** Make it before anyone signs in. It fails if a file is unusable. */
    public PageModel(App app, Entrance entrance, Locations locations, Clock clock, PageExtension.Factory extensions) {
        this.app = app;
        this.entrance = entrance;
        app.checkFiles();
        MapActions.Settings.in(app.home());
        stopListening = app.listen(event -> {
            if (event instanceof Event.SignedIn in) {
                signedIn = Optional.of(PageSession.of(in.user(), app.home(), locations, clock, extensions));
            } else if (event instanceof Event.SignedOut) {
                letGo();
            }
            signedIn.ifPresent(session -> session.hear(event));
            changes.announce();
        });
    }

    /** Something that the page shows has changed. */
    public void changed() {
        changes.announce();
    }

    @Override
    public void close() {
        stopListening.run();
        letGo();
    }

    /** Waits a while for a state other than the one that the page has. */
    public Object next(String seenTag, Supplier<Optional<Object>> device) throws InterruptedException {
        for (int glances = 0; ; glances++) {
            long count = changes.count();
            Optional<PageSession> session = signedIn;
            Optional<Status> state = session.flatMap(present -> app.read(User::status));
            Optional<PageSession.Extras> extras = session.map(PageSession::extras);
            Optional<Result.Failure> refusal = app.refusal().map(Result.Failure::of);
            Optional<Object> ofDevice = device.get();
            String tag = Bytes.utf8(RecordJson.write(List.of(state, extras, refusal, ofDevice)))
                    .sha256()
                    .slice(0, 12)
                    .hex();
            if (!tag.equals(seenTag) || glances == GLANCES) {
                boolean out = state.isEmpty();
                return new Update(
                        tag,
                        state,
                        extras,
                        out && app.needsPassphrase(),
                        out
                                ? app.lastAccount().map(last -> SignInForm.Known.of(last.in(app.home())))
                                : Optional.empty(),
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
        return signedIn.map(PageSession::map)
                .flatMap(map -> map.tile(
                                Integer.parseInt(tile.group(1)),
                                Integer.parseInt(tile.group(2)),
                                Integer.parseInt(tile.group(3)))
                        .map(picture -> Response.of("application/octet-stream", picture)
                                .with(
                                        "Cache-Control",
                                        map.streets().kind() == Streets.Kind.ONLINE
                                                ? "private, max-age=604800"
                                                : "no-store")))
                .orElseGet(Response::nothing);
    }

    /** Returns the action's result, or nothing if there is no such action. */
    public Optional<Object> act(String name, Form form) {
        Optional<Function<Form, Object>> action =
                switch (name) {
                    case "sign-in" -> Optional.of(Actions.done(this::signIn));
                    case "read-link" -> Optional.of(given -> SignInForm.Known.of(Invitation.parse(given.text("link"))));
                    case "sign-out" -> Optional.of(Actions.done(given -> entrance.signOut()));
                    default ->
                        signedIn.orElseThrow(() -> VicinoException.invalid("Sign in first."))
                                .actions()
                                .find(name);
                };
        try {
            return action.map(known -> known.apply(form));
        } finally {
            changes.announce();
        }
    }

    private void signIn(Form form) {
        App.Credentials credentials = SignInForm.credentials(form);
        entrance.signIn(app.resolve(SignInForm.destination(form), form.consent()), credentials);
    }

    private void letGo() {
        signedIn.ifPresent(session -> session.extension().close());
        signedIn = Optional.empty();
    }
}
