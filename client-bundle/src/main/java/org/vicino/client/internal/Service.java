package org.vicino.client.internal;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Registration;
import org.vicino.client.internal.xmpp.Declined;
import org.vicino.client.internal.xmpp.Link;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Response;
import org.vicino.wire.Wire;

/** The service provider as this user's client sees it. It connects and signs in again whenever it has to. */
final class Service implements AutoCloseable {
    /** More than any honest list has, so that a server cannot keep the client paging. */
    static final int MAX_PAGES = 400;

    private static final Duration RETRY_FOR = Duration.ofSeconds(3);

    private final Supplier<Link> connector;
    private final Keyring keyring;
    private final ServerClock clock;
    private final Address user;
    private final AtomicLong signIns = new AtomicLong();
    private final Steady<Set<String>> features = new Steady<>(this::readFeatures, Function.identity());

    private Optional<Consumer<Link>> linkListener = Optional.empty();
    private volatile Link link;
    private volatile boolean signedIn;
    private volatile boolean closed;
    private volatile Offering offering = new Offering(new Limits(0, 0, 0, 0), Set.of());

    private Service(Supplier<Link> connector, Link link, Keyring keyring, ServerClock clock) {
        this.connector = connector;
        this.link = link;
        this.user = link.user();
        this.keyring = keyring;
        this.clock = clock;
    }

    /** What the service provider allows and supports. */
    record Offering(Limits limits, Set<String> features) {}

    /** Logs in before it opens the keys, so that a mistyped address leaves nothing behind in the home. */
    static Service open(Account account, Options options, Keyrings keyrings, Problems problems) {
        String resource = "vicino-" + Bytes.random(6, new SecureRandom()).hex();
        Supplier<Link> connector = () -> Link.open(account, resource, options, problems);
        Link link = connector.get();
        Keyring keyring;
        try {
            keyring = keyrings.open(account.home(), link.user(), account.passphrase());
        } catch (RuntimeException e) {
            link.close();
            throw e;
        }
        Service service = new Service(connector, link, keyring, new ServerClock(options.clock()));
        try {
            service.signIn(options.isReplacingKeys());
            return service;
        } catch (RuntimeException e) {
            service.close();
            throw e;
        }
    }

    Address user() {
        return user;
    }

    Keyring keyring() {
        return keyring;
    }

    ServerClock clock() {
        return clock;
    }

    Offering offering() {
        return offering;
    }

    /** Grows with each new connection, after which the server may have lost what it was told. */
    long signIns() {
        return signIns.get();
    }

    boolean isReady() {
        return signedIn && link.isOpen();
    }

    void ensureReady() {
        if (!isReady()) {
            synchronized (this) {
                if (!isReady()) {
                    refresh();
                    signIns.incrementAndGet();
                }
            }
        }
    }

    /** Reads the limits and features again, and restores the registration if the server has lost it. */
    synchronized void refresh() {
        checkOpen();
        boolean lost = !link.isOpen();
        if (lost) {
            signedIn = false;
            link.close();
            link = connector.get();
        }
        if (closed) {
            link.close();
        } else if (lost) {
            linkListener.ifPresent(listener -> listener.accept(link));
        }
        signIn(false);
    }

    /** Shows the listener the present link, and each one that replaces it. */
    synchronized void onEachLink(Consumer<Link> listener) {
        checkOpen();
        if (linkListener.isPresent()) {
            throw VicinoException.invalid("The session is already online.");
        }
        linkListener = Optional.of(listener);
        listener.accept(link);
    }

    <R extends Reply> R call(Request<R> request) {
        checkOpen();
        ensureReady();
        return exchange(request);
    }

    /** Sends a last request, after which nothing can register the user again. */
    synchronized void farewell(Request.Change request) {
        call(request);
        closed = true;
    }

    /** Reads a whole list of grants. The tag is that of the first page, so a change meanwhile shows later. */
    Reply.Grants list(Function<Optional<Address>, Request<Reply.Grants>> request) {
        Reply.Grants first = call(request.apply(Optional.empty()));
        Map<Address, Long> all = new HashMap<>(first.generations());
        Optional<Address> next = first.next();
        for (int pages = 1; next.isPresent(); pages++) {
            checkPages(pages);
            Reply.Grants page = call(request.apply(next));
            all.putAll(page.generations());
            next = page.next();
        }
        return new Reply.Grants(all, first.mapPieces(), first.tag(), Optional.empty());
    }

    static void checkPages(int pages) {
        if (pages >= MAX_PAGES) {
            throw new VicinoException(Kind.REFUSED, "The server's list passes the limit of " + MAX_PAGES + " pages.");
        }
    }

    @Override
    public void close() {
        closed = true;
        try {
            link.close();
        } finally {
            keyring.close();
        }
    }

    private void signIn(boolean replaceKeys) {
        Reply.Welcome welcome = exchange(new Request.Hello());
        Registration mine = new Registration(keyring.identity(), link.resource());
        Optional<Registration> present = welcome.own();
        if (!present.equals(Optional.of(mine))) {
            signedIn = false;
            present.ifPresent(other -> checkTakeOver(other, mine, replaceKeys));
            exchange(new Request.Publish(mine, present.map(Registration::client), replaceKeys));
        }
        offering = new Offering(welcome.limits(), features.get());
        signedIn = true;
    }

    private void checkTakeOver(Registration other, Registration mine, boolean replaceKeys) {
        boolean otherKeys = !other.identity().equals(mine.identity());
        // Whoever has lost a machine must be able to replace its keys, even while it runs.
        if (otherKeys && replaceKeys) {
            return;
        }
        if (!other.client().equals(mine.client()) && link.isOnline(other.client())) {
            throw new VicinoException(
                    Kind.IN_USE, "Another Vicino client is signed in as " + user + ". Stop it first.");
        }
        if (otherKeys) {
            throw new VicinoException(
                    Kind.IN_USE,
                    user + " has published other keys, from another machine or home. Export them there and import them"
                            + " here, or replace them, which every buddy will have to accept.");
        }
    }

    private <R extends Reply> R exchange(Request<R> request) {
        Response response;
        try {
            response = Wire.readResponse(send(request));
        } catch (Refusal malformed) {
            throw new VicinoException(
                    Kind.REFUSED, "The server's reply is malformed: " + malformed.getMessage(), malformed);
        }
        if (!request.replyType().isInstance(response.reply())) {
            throw new VicinoException(Kind.REFUSED, "The server's reply is malformed: it answers another request.");
        }
        clock.follow(response);
        return request.replyType().cast(response.reply());
    }

    /** Writes the request once, so that an update that is sent again is the same bytes. */
    private String send(Request<?> request) {
        String payload = Wire.write(request);
        boolean needsCipher = request instanceof Request.Ask ask && ask.hash().isPresent();
        return retrying(() -> link.request(payload, request.changes()), needsCipher);
    }

    private Set<String> readFeatures() {
        return retrying(() -> link.features(), false);
    }

    /** Tries again for a moment while the service, or a cipher that it needs, may only be being swapped. */
    private <T> T retrying(Supplier<T> attempt, boolean needsCipher) {
        Patience patience = new Patience(RETRY_FOR);
        while (true) {
            try {
                return attempt.get();
            } catch (Declined declined) {
                boolean mayPass = declined.mayPass() || (needsCipher && declined.lacksFeature());
                if (!mayPass || closed || !patience.pause()) {
                    throw declined;
                }
            }
        }
    }

    private void checkOpen() {
        if (closed) {
            throw VicinoException.invalid("The session is closed.");
        }
    }
}
