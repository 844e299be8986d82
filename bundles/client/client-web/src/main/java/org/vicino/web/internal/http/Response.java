package org.vicino.web.internal.http;

import java.util.HashMap;
import java.util.Map;
import org.vicino.api.Bytes;
import org.vicino.web.internal.data.RecordJson;

/** An HTTP response. Unless it says otherwise, it may not be cached. */
public record Response(int status, Map<String, String> headers, Bytes body) {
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

    public Response with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, Map.copyOf(more), body);
    }
}
