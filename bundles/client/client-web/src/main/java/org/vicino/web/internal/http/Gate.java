package org.vicino.web.internal.http;

import com.sun.net.httpserver.Headers;
import java.net.URI;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Bytes;

/**
 * Keeps other sites, and other users of this machine, from the page.
 *
 * <p>The token travels in a header and not in a cookie, since a browser sends a cookie to every port of a host.
 */
public final class Gate {
    private final String token = Bytes.random(16, new SecureRandom()).hex();
    private final int port;
    private final Set<String> hosts;

    public Gate(int port) {
        this.port = port;
        String suffix = port == 80 ? "" : ":" + port;
        this.hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
    }

    /** The token is in the fragment, which a browser sends to nobody. */
    public URI link() {
        return URI.create("http://127.0.0.1:" + port + "/#" + token);
    }

    /** Refuses a name that another site has pointed at loopback, and a request that another site has caused. */
    public Optional<Response> checkSite(String method, Headers headers) {
        List<String> host = headers.getOrDefault("Host", List.of());
        if (host.size() != 1 || !hosts.contains(host.get(0))) {
            return Optional.of(Response.refusal(403, "This page answers only as 127.0.0.1 or localhost."));
        }
        List<String> origin = headers.getOrDefault("Origin", List.of());
        if (origin.isEmpty() ? !method.equals("GET") : !origin.equals(List.of("http://" + host.get(0)))) {
            return Optional.of(Response.refusal(403, "The request does not come from this page."));
        }
        return Optional.empty();
    }

    public Optional<Response> checkToken(Headers headers) {
        String shown = String.valueOf(headers.getFirst("Authorization"));
        return Bytes.utf8(shown).equals(Bytes.utf8("Bearer " + token))
                ? Optional.empty()
                : Optional.of(Response.refusal(401, "Open the link that 'vicino run' printed."));
    }
}
