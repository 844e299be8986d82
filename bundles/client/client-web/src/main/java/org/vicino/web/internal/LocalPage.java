package org.vicino.web.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
import org.vicino.web.internal.http.Assets;
import org.vicino.web.internal.http.Gate;
import org.vicino.web.internal.http.Listener;
import org.vicino.web.internal.http.Response;
import org.vicino.web.internal.tiles.Streets;

/** Routes the page's requests. What is under {@code /api} is private to this bundle and its scripts. */
final class LocalPage implements WebClient.Page {
    private static final String API = "/api/";
    private static final Pattern TILE = Pattern.compile("tiles/(\\d{1,2})/(\\d{1,8})/(\\d{1,8})");
    private static final int MAX_BODY = 64 << 10;
    private static final Duration DEADLINE = Duration.ofMinutes(5);

    /** Some changes are not announced, such as an expiry or a command from a terminal, so the state is read this often. */
    private static final Duration GLANCE = Duration.ofMillis(500);

    private static final int GLANCES = 40;

    private final Path home;
    private final Settings settings;
    private final Services services;
    private final WebClient.SignIn signIn;
    private final Changes changes = new Changes();
    private final Gate gate;
    private final Listener listener;
    private volatile Optional<PageSession> signedIn = Optional.empty();

    private volatile Optional<Failure> refusal = Optional.empty();

    /**
     * @param locked whether the home has keys that need a passphrase
     * @param last fills in the sign-in form
     * @param refusal why the user has to sign in again
     */
    record Update(
            String tag,
            Optional<State> state,
            boolean locked,
            Optional<SignInForm.Known> last,
            Optional<Failure> refusal) {}

    /** A failure that the user can mend is a result too, and not an HTTP error. */
    record Result(Optional<Object> value, Optional<Failure> failure) {}

    record Failure(
            VicinoException.Kind kind,
            String message,
            Optional<VicinoException.Remedy> remedy,
            Optional<String> fingerprint) {
        static Failure of(VicinoException e) {
            return new Failure(e.kind(), e.getMessage(), e.remedy(), SignInForm.fingerprint(e));
        }
    }

    LocalPage(HttpServer server, Path home, Settings settings, Services services, WebClient.SignIn signIn) {
        this.home = home;
        this.settings = settings;
        this.services = services;
        this.signIn = signIn;
        this.gate = new Gate(server.getAddress().getPort());
        this.listener = new Listener(server, "vicino-page", DEADLINE, this::route);
    }

    @Override
    public URI link() {
        return gate.link();
    }

    @Override
    public Query savedQuery() {
        return settings.get().query();
    }

    @Override
    public synchronized void show(Session session) {
        checkSignedOut();
        signedIn = Optional.of(new PageSession(session, home, settings, services, changes));
        refusal = Optional.empty();
        changes.announce();
    }

    @Override
    public synchronized void askAgain(VicinoException why) {
        refusal = Optional.of(Failure.of(why));
        letGo();
    }

    @Override
    public void close() {
        listener.close();
        signedIn.ifPresent(PageSession::close);
    }

    private Response route(HttpExchange exchange) throws IOException, InterruptedException {
        String method = exchange.getRequestMethod();
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        Optional<Response> barred = gate.checkSite(method, exchange.getRequestHeaders())
                .or(() -> path.startsWith(API) ? gate.checkToken(exchange.getRequestHeaders()) : Optional.empty());
        if (barred.isPresent()) {
            return barred.get();
        }
        try {
            if (method.equals("GET")) {
                return path.startsWith(API) ? get(path.substring(API.length()), exchange) : Assets.get(path);
            }
            return method.equals("POST") && path.startsWith(API)
                    ? post(path.substring(API.length()), exchange)
                    : Response.refusal(405, "That method is not allowed here.").with("Allow", "GET");
        } catch (VicinoException e) {
            return failed(Failure.of(e));
        } catch (RuntimeException e) {
            return failed(Failure.of(VicinoException.invalid("Unexpected failure: " + e)));
        }
    }

    private Response get(String name, HttpExchange exchange) throws InterruptedException {
        if (name.equals("state")) {
            return succeeded(next(String.valueOf(exchange.getRequestURI().getRawQuery())));
        }
        Matcher tile = TILE.matcher(name);
        if (!tile.matches()) {
            return Response.refusal(404, "There is no such page.");
        }
        return signedIn.flatMap(present -> present.map()
                        .tile(
                                Integer.parseInt(tile.group(1)),
                                Integer.parseInt(tile.group(2)),
                                Integer.parseInt(tile.group(3))))
                .map(picture -> Response.of("application/octet-stream", picture)
                        .with("Cache-Control", isOnline() ? "private, max-age=604800" : "no-store"))
                .orElseGet(Response::nothing);
    }

    private boolean isOnline() {
        return settings.get().streets().kind() == Streets.Kind.ONLINE;
    }

    private Response post(String name, HttpExchange exchange) throws IOException {
        Optional<byte[]> body = Listener.body(exchange, MAX_BODY);
        if (body.isEmpty()) {
            return Response.refusal(413, "A request may have at most 64 KiB.");
        }
        Optional<Function<Form, Object>> action =
                switch (name) {
                    case "sign-in" -> Optional.of(this::signIn);
                    case "read-link" -> Optional.of(form -> SignInForm.Known.of(Invitation.parse(form.text("link"))));
                    case "sign-out" -> Optional.of(form -> signOut());
                    default -> present().action(name);
                };
        try {
            return action.map(known -> succeeded(known.apply(Form.of(body.get()))))
                    .orElseGet(() -> Response.refusal(404, "There is no such action."));
        } finally {
            changes.announce();
        }
    }

    private synchronized Object signIn(Form form) {
        checkSignedOut();
        show(signIn.signIn(SignInForm.read(form, home, savedQuery())));
        return true;
    }

    private synchronized Object signOut() {
        Session session = present().session();
        letGo();
        signIn.signOut(session);
        return true;
    }

    private void letGo() {
        signedIn.ifPresent(PageSession::close);
        signedIn = Optional.empty();
        changes.announce();
    }

    private PageSession present() {
        return signedIn.orElseThrow(() -> VicinoException.invalid("Sign in first."));
    }

    /** Waits a while for a state other than the one that the page has. */
    private Update next(String seenTag) throws InterruptedException {
        for (int glances = 0; ; glances++) {
            long count = changes.count();
            Optional<State> state = signedIn.map(PageSession::state);
            String tag = Bytes.utf8(RecordJson.write(List.of(state, refusal)))
                    .sha256()
                    .slice(0, 12)
                    .hex();
            if (!tag.equals(seenTag) || glances == GLANCES) {
                return state.isPresent()
                        ? new Update(tag, state, false, Optional.empty(), Optional.empty())
                        : new Update(
                                tag,
                                state,
                                services.keyrings().isProtected(home),
                                signIn.lastAccount().map(SignInForm.Known::of),
                                refusal);
            }
            changes.await(count, GLANCE);
        }
    }

    private void checkSignedOut() {
        if (signedIn.isPresent()) {
            throw VicinoException.invalid("You are already signed in.");
        }
    }

    private static Response succeeded(Object value) {
        return Response.json(new Result(Optional.of(value), Optional.empty()));
    }

    private static Response failed(Failure failure) {
        return Response.json(new Result(Optional.empty(), Optional.of(failure)));
    }
}
