package org.vicino.web.internal;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import org.vicino.app.Pages;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.http.Assets;
import org.vicino.web.internal.http.Gate;
import org.vicino.web.internal.http.Listener;
import org.vicino.web.internal.http.Response;

/** Routes the page's requests over HTTP. */
final class LocalPage implements Pages.Page {
    private static final String API = "/api/";
    private static final int MAX_BODY = 64 << 10;
    private static final int MAX_BODY_WITH_FILE = 22 << 20;
    private static final Duration DEADLINE = Duration.ofMinutes(5);

    private final PageModel model;
    private final Gate gate;
    private final Listener listener;

    LocalPage(HttpServer server, PageModel model) {
        this.model = model;
        this.gate = new Gate(server.getAddress().getPort());
        this.listener = new Listener(server, "vicino-page", DEADLINE, this::route);
    }

    @Override
    public URI link() {
        return gate.link();
    }

    @Override
    public void close() {
        listener.close();
        model.close();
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
                return path.startsWith(API)
                        ? get(path.substring(API.length()), exchange)
                        : Assets.get(
                                path, file -> Optional.ofNullable(LocalPage.class.getResourceAsStream("/" + file)));
            }
            return method.equals("POST") && path.startsWith(API)
                    ? post(path.substring(API.length()), exchange)
                    : Response.refusal(405, "That method is not allowed here.").with("Allow", "GET");
        } catch (RuntimeException e) {
            return Response.json(Result.failed(e));
        }
    }

    private Response get(String name, HttpExchange exchange) throws InterruptedException {
        return name.equals("state")
                ? Response.json(Result.of(
                        model.next(String.valueOf(exchange.getRequestURI().getRawQuery()), Optional::empty)))
                : model.tile(name);
    }

    private Response post(String name, HttpExchange exchange) throws IOException {
        boolean withFile = name.equals("preview");
        Optional<byte[]> body = Listener.body(exchange, withFile ? MAX_BODY_WITH_FILE : MAX_BODY);
        if (body.isEmpty()) {
            return Response.refusal(
                    413, withFile ? "A file may have at most 16 MiB." : "A request may have at most 64 KiB.");
        }
        return model.act(name, Form.of(body.get()))
                .map(value -> Response.json(Result.of(value)))
                .orElseGet(() -> Response.refusal(404, "There is no such action."));
    }
}
