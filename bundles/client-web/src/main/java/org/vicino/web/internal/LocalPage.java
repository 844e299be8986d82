package org.vicino.web.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.api.web.WebClient;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.data.Json;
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
    private volatile Optional<Desk> desk = Optional.empty();

    /** @param locked whether the home has keys that need a passphrase */
    record Update(String tag, Optional<State> state, boolean locked) {}

    /** A failure that the user can mend is a result too, and not an HTTP error. */
    record Result(Optional<Object> value, Optional<Failure> failure) {}

    record Failure(VicinoException.Kind kind, String message, Optional<String> fingerprint) {}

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
        desk = Optional.of(new Desk(session, home, settings, services, changes));
        changes.announce();
    }

    @Override
    public void close() {
        listener.close();
        desk.ifPresent(Desk::close);
    }

    private Response route(HttpExchange exchange) throws IOException, InterruptedException {
        String method = exchange.getRequestMethod();
        String path = String.valueOf(exchange.getRequestURI().getRawPath());
        Optional<Response> refusal = gate.checkSite(method, exchange.getRequestHeaders())
                .or(() -> path.startsWith(API) ? gate.checkToken(exchange.getRequestHeaders()) : Optional.empty());
        if (refusal.isPresent()) {
            return refusal.get();
        }
        try {
            if (method.equals("GET")) {
                return path.startsWith(API) ? get(path.substring(API.length()), exchange) : Assets.get(path);
            }
            return method.equals("POST") && path.startsWith(API)
                    ? post(path.substring(API.length()), exchange)
                    : Response.refusal(405, "That method is not allowed here.").with("Allow", "GET");
        } catch (VicinoException e) {
            return failed(new Failure(e.kind(), e.getMessage(), SignInForm.fingerprint(e)));
        } catch (RuntimeException e) {
            return failed(new Failure(VicinoException.Kind.INVALID, "Unexpected failure: " + e, Optional.empty()));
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
        return desk.flatMap(present -> present.map()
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
        Optional<Function<Form, Object>> action = name.equals("sign-in")
                ? Optional.of(this::signIn)
                : desk.orElseThrow(() -> VicinoException.invalid("Sign in first."))
                        .action(name);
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

    /** Waits a while for a state other than the one that the page has. */
    private Update next(String seenTag) throws InterruptedException {
        for (int glances = 0; ; glances++) {
            long count = changes.count();
            Optional<State> state = desk.map(Desk::state);
            String tag = Bytes.utf8(Json.write(state)).sha256().slice(0, 12).hex();
            if (!tag.equals(seenTag) || glances == GLANCES) {
                return new Update(
                        tag, state, state.isEmpty() && services.keyrings().isProtected(home));
            }
            changes.await(count, GLANCE);
        }
    }

    private void checkSignedOut() {
        if (desk.isPresent()) {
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
