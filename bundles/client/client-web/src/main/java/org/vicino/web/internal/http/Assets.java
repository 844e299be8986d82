package org.vicino.web.internal.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.Bytes;

/** The page's own files. They are the same for everyone, so they need no token. */
public final class Assets {
    private static final Pattern PATH = Pattern.compile("(?:/[a-z]+)?/[a-z-]+(?:\\.[a-z]+)?\\.([a-z]+)");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "css",
            "text/css; charset=utf-8",
            "svg",
            "image/svg+xml",
            "json",
            "application/json");

    private Assets() {}

    /** Answers with what {@code files} opens for a name such as {@code page/index.html}. */
    public static Response get(String path, Function<String, Optional<InputStream>> files) throws IOException {
        Matcher file = PATH.matcher(path.equals("/") ? "/index.html" : path);
        String type = file.matches() ? TYPES.get(file.group(1)) : null;
        if (type != null) {
            try (InputStream in = files.apply("page" + file.group()).orElse(null)) {
                if (in != null) {
                    return Response.of(type, Bytes.of(in.readAllBytes()));
                }
            }
        }
        return Response.refusal(404, "There is no such page.");
    }
}
