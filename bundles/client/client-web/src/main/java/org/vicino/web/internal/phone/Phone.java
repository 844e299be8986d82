package org.vicino.web.internal.phone;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Alert;
import org.vicino.api.client.Answer;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Locations;
import org.vicino.app.files.RecordJson;
import org.vicino.app.files.Stored;
import org.vicino.web.internal.data.Qr;
import org.vicino.web.internal.http.Listener;

/** The switch of the phone endpoint. Nothing listens until the user turns it on; then it stays on across runs. */
public final class Phone implements AutoCloseable {
    public static final int USUAL_PORT = 8743;

    private static final Duration DEADLINE = Duration.ofSeconds(15);
    private static final int REPORT_SECONDS = 120;
    private static final Duration RENEWAL = Duration.ofDays(30);

    private final Stored<Saved> saved;
    private final Clock clock;
    private final Locations locations;
    private final Predicate<Fix> fixes;
    private final Friends friends;
    private Optional<Running> running = Optional.empty();
    private String trouble = "";

    /** The content of {@code phone.json}. */
    record Saved(boolean on, String address, int port, String password, Credentials tls) {
        Saved {
            Objects.requireNonNull(address);
            Objects.requireNonNull(tls);
            if (password.isEmpty() || port < 0 || port > 65_535) {
                throw VicinoException.invalid("The phone endpoint needs a password and a port.");
            }
        }

        String url() {
            return "https://" + (tls.host().contains(":") ? "[" + tls.host() + "]" : tls.host()) + ":" + port
                    + Endpoint.PATH;
        }
    }

    private record Running(Listener listener, Endpoint endpoint) {}

    /** The trouble is why the endpoint does not listen, or why the last post was of no use; or else empty. */
    public record Status(boolean on, String url, Optional<Instant> lastContact, String trouble) {}

    /** What the form offers. */
    public record Choices(List<String> addresses, String address, int port, String name) {}

    /** What to tell the phone. */
    public record Setup(String url, String user, String password, String certificate, Qr qr) {}

    /** @param fixes takes a fix, and tells whether the user then has a position */
    public Phone(Path home, Clock clock, Locations locations, Predicate<Fix> fixes, Friends friends) {
        this.saved = read(home);
        this.clock = clock;
        this.locations = locations;
        this.fixes = fixes;
        this.friends = friends;
    }

    /** Throws if the file is unusable. */
    public static void checkFile(Path home) {
        read(home);
    }

    private static Stored<Saved> read(Path home) {
        return new Stored<>(home.resolve("phone.json"), Saved.class);
    }

    /** Listens again if the endpoint was left on. A failure, as on another network, is only shown on the page. */
    public synchronized void resume() {
        try {
            saved.get().filter(Saved::on).ifPresent(this::listen);
        } catch (VicinoException e) {
            trouble = e.getMessage();
        }
    }

    /**
     * Starts to listen, with the password and, where it still fits, the certificate of last time.
     *
     * @param address one of this machine's own
     * @param port 0 for any free port, which is then kept
     * @param name what the phone calls this machine, if not that address
     */
    public synchronized void switchOn(String address, int port, Optional<String> name) {
        Networks.find(address);
        String host = name.map(Phone::checkedName).orElse(address);
        Credentials tls = saved.get()
                .map(Saved::tls)
                .filter(old ->
                        old.host().equals(host) && clock.instant().plus(RENEWAL).isBefore(old.expires()))
                .orElseGet(() -> Credentials.create(host, clock.instant()));
        listen(new Saved(true, address, port, saved.get().map(Saved::password).orElseGet(Phone::newPassword), tls));
    }

    public synchronized void switchOff() {
        close();
        trouble = "";
        saved.get().ifPresent(old -> saved.set(new Saved(false, old.address(), old.port(), old.password(), old.tls())));
    }

    /** Locks out every phone that has the old password. */
    public synchronized void changePassword() {
        Saved old = whileOn();
        listen(new Saved(true, old.address(), old.port(), newPassword(), old.tls()));
    }

    public synchronized Status status() {
        Optional<Endpoint.Contact> last = running.flatMap(now -> now.endpoint().lastContact());
        Optional<Saved> on = saved.get().filter(unused -> running.isPresent());
        boolean expired =
                on.filter(now -> clock.instant().isAfter(now.tls().expires())).isPresent();
        return new Status(
                on.isPresent(),
                on.map(Saved::url).orElse(""),
                last.map(Endpoint.Contact::time),
                expired
                        ? "The certificate has expired. Switch off and on for a new one."
                        : last.map(Endpoint.Contact::trouble).orElse(trouble));
    }

    public synchronized Choices choices() {
        List<String> addresses = Networks.addresses();
        return saved.get()
                .map(old -> new Choices(
                        addresses,
                        old.address(),
                        old.port(),
                        old.tls().host().equals(old.address()) ? "" : old.tls().host()))
                .orElseGet(() -> new Choices(addresses, "", USUAL_PORT, ""));
    }

    public synchronized Setup setup() {
        Saved now = whileOn();
        return new Setup(now.url(), Endpoint.USER, now.password(), now.tls().authorityPem(), Qr.of(link()));
    }

    /** The settings for OwnTracks. */
    synchronized String link() {
        Saved now = whileOn();
        String configuration = RecordJson.write(Map.of(
                "_type",
                "configuration",
                "mode",
                3,
                "auth",
                true,
                "url",
                now.url(),
                "username",
                Endpoint.USER,
                "password",
                now.password(),
                // Move mode. In the default mode a phone that lies still repeats its old fix, which expires.
                "monitoring",
                2,
                // How often it reports in that mode, on iOS and on Android.
                "locatorInterval",
                REPORT_SECONDS,
                "moveModeLocatorInterval",
                REPORT_SECONDS));
        String inline = Base64.getEncoder().encodeToString(configuration.getBytes(UTF_8));
        return "owntracks:///config?inline=" + URLEncoder.encode(inline, UTF_8);
    }

    public void hear(List<Answer> latest) {
        friends.hear(latest);
    }

    public synchronized void hear(Alert alert) {
        running.ifPresent(now -> friends.hear(alert));
    }

    @Override
    public synchronized void close() {
        running.ifPresent(now -> now.listener().close());
        running = Optional.empty();
    }

    private void listen(Saved wanted) {
        SSLContext tls = wanted.tls().context();
        close();
        Endpoint endpoint = new Endpoint(wanted.password(), clock, locations, fixes, friends);
        HttpsServer server;
        try {
            server = HttpsServer.create(new InetSocketAddress(Networks.find(wanted.address()), wanted.port()), 0);
        } catch (IOException e) {
            throw VicinoException.storage("listen for the phone on " + wanted.address() + ", port " + wanted.port(), e);
        }
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        Listener listener = new Listener(server, "vicino-phone", DEADLINE, endpoint);
        try {
            saved.set(new Saved(true, wanted.address(), listener.port(), wanted.password(), wanted.tls()));
        } catch (VicinoException e) {
            listener.close();
            throw e;
        }
        running = Optional.of(new Running(listener, endpoint));
        trouble = "";
    }

    private Saved whileOn() {
        return saved.get()
                .filter(unused -> running.isPresent())
                .orElseThrow(() -> VicinoException.invalid("The phone endpoint is off."));
    }

    private static String checkedName(String typed) {
        String name = typed.toLowerCase(Locale.ROOT);
        if (name.length() > 253 || !name.matches("[a-z0-9]([a-z0-9.-]*[a-z0-9])?") || name.contains("..")) {
            throw VicinoException.invalid("'" + typed + "' is not a host name, such as laptop.example.org.");
        }
        return name;
    }

    /** 80 random bits, in groups that can be typed on a phone. */
    private static String newPassword() {
        return Bytes.random(10, new SecureRandom()).hex().replaceAll("(.{4})(?=.)", "$1-");
    }
}
