package org.vicino.web.internal.http;

import java.util.HashMap;
import java.util.Map;
import org.vicino.api.Bytes;
import org.vicino.app.files.RecordJson;

/** An HTTP response. Unless it says otherwise, it may not be cached. */
public record Response(int status, Map<String, String> headers, Bytes body) {
    private static final Map<String, String> GUARDS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Referrer-Policy",
            "no-referrer",
            "X-Content-Type-Options",
            "nosniff",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    public static Response of(String type, Bytes body) {
        return new Response(200, Map.of("Content-Type", type), body);
    }

    public static Response json(Object value) {
        return of("application/json", Bytes.utf8(RecordJson.write(value)));
    }

    public static Response refusal(int status, String why) {
        return new Response(status, Map.of("Content-Type", "text/plain; charset=utf-8"), Bytes.utf8(why + "\n"));
    }

    public static Response nothing() {
        return new Response(204, Map.of(), Bytes.EMPTY);
    }

    /** Its own headers, over those that every response has. */
    public Map<String, String> guardedHeaders() {
        Map<String, String> all = new HashMap<>(GUARDS);
        all.putAll(headers);
        return all;
    }

    public Response with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, Map.copyOf(more), body);
    }
}
