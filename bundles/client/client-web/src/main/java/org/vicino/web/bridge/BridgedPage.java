package org.vicino.web.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.location.Locations;
import org.vicino.app.App;
import org.vicino.app.files.RecordJson;
import org.vicino.web.internal.PageExtension;
import org.vicino.web.internal.PageModel;
import org.vicino.web.internal.Result;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.http.Assets;
import org.vicino.web.internal.http.Response;

/**
 * The page behind a message bridge, with no socket. A message is a JSON object with an {@code id}, a {@code call} and
 * that call's fields. Its reply has the same {@code id}, and a {@code result}.
 */
public final class BridgedPage {
    private static final String API = "/api/";

    private final PageModel model;
    private final Host host;

    /** What the app adds to the page. */
    public interface Host extends PageModel.Entrance {
        /** A record, which the scripts get as {@code update.device}. */
        Object status();

        /**
         * Carries out a call if it is the app's own, and returns whether it was.
         *
         * @param field gives a field exactly as it was sent, and throws if it is missing
         */
        boolean act(String call, UnaryOperator<String> field);
    }

    /** The answer to a request for a file or a map tile. */
    public record File(int status, Map<String, String> headers, Bytes body) {}

    record Reply(long id, Result result) {}

    public BridgedPage(App app, Locations locations, Clock clock, Host host) {
        this.host = host;
        this.model = new PageModel(app, host, locations, clock, (user, outliner) -> new PageExtension() {});
    }

    /** The host's status has changed. */
    public void changed() {
        model.changed();
    }

    /** Returns the reply. It may take long, so each message needs a thread. */
    public String answer(String message) throws InterruptedException {
        long id = 0;
        try {
            Form form = Form.of(message.getBytes(UTF_8));
            id = (long) form.number("id");
            return RecordJson.write(new Reply(id, Result.of(call(form.text("call"), form))));
        } catch (RuntimeException e) {
            return RecordJson.write(new Reply(id, Result.failed(e)));
        }
    }

    /**
     * Answers the WebView's request.
     *
     * @param files opens a file such as {@code page/index.html}, if there is one
     */
    public File get(String path, Function<String, Optional<InputStream>> files) {
        Response response;
        try {
            response = path.startsWith(API) ? model.tile(path.substring(API.length())) : Assets.get(path, files);
        } catch (IOException | RuntimeException e) {
            response = Response.refusal(500, String.valueOf(e.getMessage()));
        }
        return new File(response.status(), response.guardedHeaders(), response.body());
    }

    private Object call(String name, Form form) throws InterruptedException {
        if (name.equals("state")) {
            return model.next(form.optional("tag").orElse(""), () -> Optional.of(host.status()));
        }
        if (host.act(name, field -> form.exact(field).orElseThrow(() -> Form.missing(field)))) {
            changed();
            return true;
        }
        return model.act(name, form).orElseThrow(() -> VicinoException.invalid("There is no such action."));
    }
}
