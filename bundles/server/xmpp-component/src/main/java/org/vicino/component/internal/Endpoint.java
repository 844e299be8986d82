package org.vicino.component.internal;

import java.net.IDN;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.Secret;
import org.vicino.api.VicinoException;

/**
 * Where the component connects, and as whom.
 *
 * @param address the component's own domain, such as {@code vicino.example.org}
 */
record Endpoint(String address, String host, int port, Secret secret) {
    private static final Pattern SERVER = Pattern.compile("(?:\\[([^\\]]+)]|([^:\\s/]+))(?::(\\d{1,5}))?");
    private static final String LOOPBACK = "127.0.0.1";
    private static final int USUAL_PORT = 5347;

    /** @param given a secret that the host keeps out of the configuration */
    static Endpoint read(Map<String, ?> properties, Optional<Secret> given) {
        String address = Objects.toString(properties.get("address"), "").strip().toLowerCase(Locale.ROOT);
        if (!isDomain(address)) {
            throw VicinoException.invalid(
                    "The component's address must be a domain such as vicino.example.org, not '" + address + "'.");
        }
        String server = Objects.toString(properties.get("server"), LOOPBACK).strip();
        Matcher parts = SERVER.matcher(server);
        int port = parts.matches() ? Integer.parseInt(Objects.toString(parts.group(3), "" + USUAL_PORT)) : 0;
        if (port < 1 || port > 65_535) {
            throw VicinoException.invalid(
                    "'" + server + "' is not a server of the form HOST or HOST:PORT, with a port from 1 to 65535.");
        }
        Secret secret = given.orElseGet(() -> Secret.utf8(Objects.toString(properties.get("secret"), "")));
        if (secret.length() == 0) {
            throw VicinoException.invalid("The component has no secret.");
        }
        return new Endpoint(address, Objects.requireNonNullElse(parts.group(1), parts.group(2)), port, secret);
    }

    String server() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    private static boolean isDomain(String text) {
        try {
            return IDN.toASCII(text).matches("[\\w-]+(\\.[\\w-]+)*");
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
