package org.vicino.location.internal;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vicino.api.VicinoException;
import org.vicino.text.Values;

/** Where gpsd listens. */
record GpsdAddress(String host, int port) {
    private static final int USUAL_PORT = 2947;
    private static final Pattern FORM =
            Pattern.compile("gpsd(?::(?://)?(?:\\[(?<six>[\\w:.%]+)]|(?<host>[\\w.-]+))(?::(?<port>\\d{1,5}))?)?");

    static GpsdAddress parse(String source) {
        Matcher form = FORM.matcher(source);
        if (!form.matches() || (form.group("host") != null && form.group("host").matches("\\d+"))) {
            throw VicinoException.invalid(
                    Values.quote(source)
                            + " is no address of gpsd. Write gpsd, gpsd:HOST or gpsd:HOST:PORT, with an IPv6 address in brackets.");
        }
        int port = form.group("port") == null ? USUAL_PORT : Integer.parseInt(form.group("port"));
        if (port < 1 || port > 65_535) {
            throw VicinoException.invalid("The port in " + Values.quote(source) + " must be from 1 to 65535.");
        }
        String host = form.group("six") == null ? form.group("host") : form.group("six");
        return new GpsdAddress(Objects.requireNonNullElse(host, "localhost"), port);
    }

    @Override
    public String toString() {
        return "gpsd at " + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
