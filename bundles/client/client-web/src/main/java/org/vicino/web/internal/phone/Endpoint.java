package org.vicino.web.internal.phone;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Predicate;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Fix;
import org.vicino.api.location.Locations;
import org.vicino.api.location.TrackPoint;
import org.vicino.web.internal.data.Form;
import org.vicino.web.internal.http.Listener;
import org.vicino.web.internal.http.Response;

/**
 * Answers OwnTracks in HTTP mode. It takes a fix, replies with what is already known, and sends nothing to the server.
 *
 * <p>Whatever the right phone posts is answered with 200, since Android retries anything else and holds up its queue.
 */
final class Endpoint implements Listener.Handler {
    static final String PATH = "/owntracks";
    static final String USER = "vicino";
    static final int MAX_BODY = 64 << 10;

    private final Bytes credentials;
    private final Clock clock;
    private final Locations locations;
    private final Predicate<Fix> fixes;
    private final Throttle throttle;
    private final Friends friends;
    private volatile Optional<Contact> last = Optional.empty();

    /** @param trouble why the post was of no use, or empty */
    record Contact(Instant time, String trouble) {}

    Endpoint(String password, Clock clock, Locations locations, Predicate<Fix> fixes, Friends friends) {
        this.credentials = Bytes.utf8(Base64.getEncoder()
                .encodeToString(Bytes.utf8(USER + ":" + password).toArray()));
        this.clock = clock;
        this.locations = locations;
        this.fixes = fixes;
        this.friends = friends;
        this.throttle = new Throttle(clock);
    }

    Optional<Contact> lastContact() {
        return last;
    }

    @Override
    public Response handle(HttpExchange exchange) throws IOException {
        if (!PATH.equals(exchange.getRequestURI().getRawPath())) {
            return Response.refusal(404, "There is no such page.");
        }
        String shown = exchange.getRequestHeaders().getFirst("Authorization");
        if (shown == null) {
            return challenge();
        }
        boolean right = Bytes.utf8(shown.replaceFirst("^(?i)Basic +", "")).equals(credentials);
        return switch (throttle.judge(exchange.getRemoteAddress().getAddress(), right)) {
            case TOO_SOON -> Response.refusal(429, "A wrong password came from this address. Try again later.");
            case WRONG -> challenge();
            case RIGHT -> accept(exchange);
        };
    }

    private Response accept(HttpExchange exchange) throws IOException {
        if (!exchange.getRequestMethod().equals("POST")) {
            return Response.refusal(405, "The endpoint works. OwnTracks posts to it.")
                    .with("Allow", "POST");
        }
        String trouble = "";
        try {
            take(Listener.body(exchange, MAX_BODY)
                    .orElseThrow(() -> VicinoException.invalid("A message of more than 64 KiB was ignored.")));
        } catch (VicinoException e) {
            trouble = e.getMessage();
        }
        last = Optional.of(new Contact(clock.instant(), trouble));
        return Response.json(friends.reply(clock.instant()));
    }

    /** Of all that a phone tells, such as its Wi-Fi network, only the position, its time and its accuracy are read. */
    private void take(byte[] body) {
        if (body.length == 0) {
            return;
        }
        Form message = Form.of(body);
        String type = message.optional("_type").orElse("");
        if (type.equals("encrypted")) {
            throw VicinoException.invalid("The phone encrypts its messages. Clear the encryption key in OwnTracks.");
        }
        if (type.equals("location")) {
            TrackPoint point = message.point(locations);
            if (point.position().latitude() == 0 && point.position().longitude() == 0) {
                throw VicinoException.invalid("The phone sent 0,0, which means that it has no fix.");
            }
            double seconds = message.number("tst");
            if (seconds <= 0 || seconds > 1e11) {
                throw VicinoException.invalid("The time of a fix, tst, is not in seconds since 1970.");
            }
            Fix fix = new Fix(point.position(), Instant.ofEpochSecond((long) seconds), point.accuracy());
            if (!fixes.test(fix)) {
                throw VicinoException.invalid("The phone sent an expired position, from " + fix.time()
                        + ". OwnTracks does that while the phone lies still, unless it is in Move mode.");
            }
        }
    }

    private static Response challenge() {
        return Response.refusal(401, "The user name or the password is wrong.")
                .with("WWW-Authenticate", "Basic realm=\"Vicino\"");
    }
}
