package org.vicino.client.core.service;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.server.Registration;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.host.Transport;
import org.vicino.client.core.limits.Offering;
import org.vicino.client.core.modes.Protocol;
import org.vicino.wire.Limits;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Response;

/** Sends requests to one service provider, and knows its offering. It connects and signs in whenever it has to. */
public final class ServiceClient {
    /** More than any honest list has, so that a server cannot keep the client paging. */
    static final int MAX_PAGES = 400;

    /** ejabberd and Prosody close the connection for a stanza above 256 KiB, whatever the service provider allows. */
    private static final int MAX_BYTES = 250_000;

    private final Transport transport;
    private final Address user;
    private final Bytes identity;
    private final Consumer<Response> onResponse;
    private final Runnable reached;
    private volatile Optional<VicinoException> refusedLogin = Optional.empty();
    private volatile Runnable onSignIn = () -> {};
    private final AtomicLong signIns = new AtomicLong();

    /** It holds for the first sign-in alone. */
    private boolean replaceKeys;

    private volatile boolean signedIn;
    private volatile boolean closed;

    /** Until the server has stated its limits, an offer is held to none. */
    private volatile Offering offering =
            new Offering(new Limits(Integer.MAX_VALUE, Integer.MAX_VALUE, Terms.SERVER_LIMIT, 1), Set.of());

    /**
     * @param onResponse hears every response, with the server's time
     * @param reached hears that a call or a sign-in has succeeded
     */
    ServiceClient(
            Transport transport,
            Address user,
            Bytes identity,
            boolean replaceKeys,
            Consumer<Response> onResponse,
            Runnable reached) {
        this.reached = reached;
        this.transport = transport;
        this.user = user;
        this.identity = identity;
        this.onResponse = onResponse;
        this.replaceKeys = replaceKeys;
    }

    public Address user() {
        return user;
    }

    public Offering offering() {
        return offering;
    }

    /** Grows with each new connection, after which the server may have lost what it was told. */
    public long signIns() {
        return signIns.get();
    }

    public void onSignIn(Runnable listener) {
        onSignIn = listener;
    }

    public boolean isReady() {
        return signedIn && transport.isConnected();
    }

    public void ensureReady() {
        if (!isReady()) {
            synchronized (this) {
                if (!isReady()) {
                    refresh();
                }
            }
        }
    }

    /** Reads the limits and features again, and restores the registration if the server has lost it. */
    public synchronized void refresh() {
        checkOpen();
        if (!transport.isConnected()) {
            signedIn = false;
            connect();
        }
        Reply.Welcome welcome = exchange(new Request.Hello());
        Registration mine = new Registration(identity, transport.client());
        Optional<Registration> present = welcome.own();
        if (!present.equals(Optional.of(mine))) {
            signedIn = false;
            present.ifPresent(other -> checkTakeOver(other, mine));
            exchange(new Request.Publish(mine, present.map(Registration::client), replaceKeys));
        }
        replaceKeys = false;
        offering = new Offering(withinStanzaLimit(welcome.limits()), transport.features());
        if (!signedIn) {
            signIns.incrementAndGet();
            signedIn = true;
            onSignIn.run();
        }
        reached.run();
    }

    /** A password that was refused is not sent again: a server may lock the account for that. */
    private void connect() {
        try {
            if (refusedLogin.isPresent()) {
                throw refusedLogin.get();
            }
            transport.connect();
        } catch (VicinoException e) {
            refusedLogin = Optional.of(e).filter(failure -> failure.kind() == Kind.NOT_AUTHORIZED);
            throw e;
        }
    }

    private static Limits withinStanzaLimit(Limits stated) {
        return new Limits(
                Math.min(stated.maxBytes(), MAX_BYTES), stated.maxBuddies(), stated.maxSet(), stated.maxTests());
    }

    /** Refreshes, and says whether that changed the limits or features. */
    public boolean offeringChanged() {
        Offering before = offering;
        refresh();
        return !before.equals(offering);
    }

    /** Asks the server again before it says no. */
    public boolean supports(String feature) {
        return offering.features().contains(feature)
                || (offeringChanged() && offering.features().contains(feature));
    }

    public void checkSupports(Protocol.Requirement requirement) {
        if (!supports(requirement.feature())) {
            throw Providers.unsupported(requirement.ifLacking());
        }
    }

    public <R extends Reply> R call(Request<R> request) {
        checkOpen();
        ensureReady();
        R reply = exchange(request);
        reached.run();
        return reply;
    }

    /** Sends a last request, after which nothing can register the user again. */
    public synchronized void callLast(Request.Change request) {
        call(request);
        closed = true;
    }

    /** Reads a whole list of grants. The tag is that of the first page, so a change meanwhile shows later. */
    public Reply.Grants list(Function<Optional<Address>, Request<Reply.Grants>> request) {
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

    public static void checkPages(int pages) {
        if (pages >= MAX_PAGES) {
            throw new VicinoException(Kind.REFUSED, "The server's list passes the limit of " + MAX_PAGES + " pages.");
        }
    }

    public void close() {
        closed = true;
        transport.close();
    }

    private void checkTakeOver(Registration other, Registration mine) {
        boolean otherKeys = !other.identity().equals(mine.identity());
        // Whoever has lost a machine must be able to replace its keys, even while it runs.
        if (otherKeys && replaceKeys) {
            return;
        }
        if (!other.client().equals(mine.client()) && transport.isOnline(other.client())) {
            throw new VicinoException(
                    Kind.IN_USE, "Another Vicino client is signed in as " + user + ". Stop it first.");
        }
        if (otherKeys) {
            throw otherKeys(user);
        }
    }

    public static VicinoException otherKeys(Address user) {
        return new VicinoException(
                        Kind.IN_USE,
                        user
                                + " has published other keys, from another machine or home. Export them there and import them"
                                + " here, or replace them, which every buddy will have to accept.")
                .withRemedy(VicinoException.Remedy.KEYS);
    }

    private <R extends Reply> R exchange(Request<R> request) {
        Response response = transport.exchange(request);
        if (!request.replyType().isInstance(response.reply())) {
            throw new VicinoException(Kind.REFUSED, "The server's reply is malformed: it answers another request.");
        }
        onResponse.accept(response);
        return request.replyType().cast(response.reply());
    }

    private void checkOpen() {
        if (closed) {
            throw VicinoException.invalid("The session is closed.");
        }
    }
}
