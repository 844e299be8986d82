package org.vicino.client.internal;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Account;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Options;
import org.vicino.api.server.Refusal;
import org.vicino.client.core.host.Transport;
import org.vicino.client.internal.xmpp.Declined;
import org.vicino.client.internal.xmpp.Link;
import org.vicino.client.internal.xmpp.XmppChat;
import org.vicino.wire.Request;
import org.vicino.wire.Response;
import org.vicino.wire.Wire;

/** The way to the service provider over Smack. It bridges the moments in which the service is being swapped. */
final class SmackTransport implements Transport {
    private static final Duration RETRY_FOR = Duration.ofSeconds(3);

    private final Account account;
    private final Options options;
    private final String resource =
            "vicino-" + Bytes.random(6, new SecureRandom()).hex();
    private final SwapWait<Set<String>> features =
            new SwapWait<>(() -> retrying(() -> link().features(), false), Function.identity());
    private volatile Consumer<VicinoException> problems = problem -> {};
    private volatile Optional<Link> link = Optional.empty();
    private volatile Runnable changed = () -> {};
    private volatile boolean closed;
    private Optional<Address> user = Optional.empty();
    private volatile Optional<XmppChat> chat = Optional.empty();

    SmackTransport(Account account, Options options) {
        this.account = account;
        this.options = options;
    }

    /** The address that the server bound, or the account's if there has been no login. It stays from now on. */
    synchronized Address user() {
        user = user.or(() -> Optional.of(link.map(Link::user).orElse(account.address())));
        return user.orElseThrow();
    }

    @Override
    public synchronized void connect() {
        link.ifPresent(Link::close);
        Link opened = Link.open(account, resource, options, problem -> problems.accept(problem), () -> changed.run());
        Address bound = opened.user();
        if (user.filter(known -> !known.equals(bound)).isPresent()) {
            opened.close();
            throw VicinoException.invalid("The server knows " + user() + " as " + bound + ". Use that address.");
        }
        link = Optional.of(opened);
        if (closed) {
            opened.close();
        } else {
            chat.ifPresent(online -> online.attach(opened));
        }
    }

    @Override
    public boolean isConnected() {
        return link.filter(Link::isOpen).isPresent();
    }

    @Override
    public String client() {
        return link().resource();
    }

    @Override
    public boolean isOnline(String client) {
        return link().isOnline(client);
    }

    @Override
    public Set<String> features() {
        return features.get();
    }

    @Override
    public Response exchange(Request<?> request) {
        String payload = Wire.write(request);
        boolean needsCipher = request instanceof Request.Ask ask && ask.hash().isPresent();
        try {
            return Wire.readResponse(retrying(() -> link().request(payload, request.changes()), needsCipher));
        } catch (Refusal malformed) {
            throw new VicinoException(
                    VicinoException.Kind.REFUSED,
                    "The server's reply is malformed: " + malformed.getMessage(),
                    malformed);
        }
    }

    @Override
    public synchronized Chat goOnline(
            Predicate<Address> approved, Consumer<Chat.Message> inbox, Consumer<Runnable> guard) {
        if (closed || chat.isPresent()) {
            throw VicinoException.invalid(closed ? "The session is closed." : "The session is already online.");
        }
        XmppChat online = new XmppChat(options.clock(), approved, inbox, guard);
        chat = Optional.of(online);
        link.ifPresent(online::attach);
        return online;
    }

    @Override
    public Invitation directions() {
        String domain = account.address().domain();
        return new Invitation(
                domain,
                Optional.empty(),
                account.server(),
                account.pin(),
                link.map(Link::service).or(account::service).filter(service -> !service.equals("vicino." + domain)));
    }

    @Override
    public List<Address> roster() {
        return chat
                .map(XmppChat::contacts)
                .or(() -> link.filter(Link::isOpen).map(XmppChat::fetchContacts))
                .orElse(List.of())
                .stream()
                .map(Chat.Contact::address)
                .toList();
    }

    @Override
    public void removeFromRoster(Address contact) {
        chat.ifPresent(online -> online.decline(contact));
        XmppChat.remove(link(), contact);
    }

    @Override
    public void onChanged(Runnable listener) {
        changed = listener;
    }

    @Override
    public void onProblem(Consumer<VicinoException> listener) {
        problems = listener;
    }

    @Override
    public void close() {
        closed = true;
        link.ifPresent(Link::close);
    }

    void abandon() {
        link.ifPresent(Link::abandon);
    }

    private Link link() {
        return link.orElseThrow();
    }

    /** Tries again for a moment while the service, or a cipher that it needs, may only be being swapped. */
    private <T> T retrying(Supplier<T> attempt, boolean needsCipher) {
        Backoff backoff = new Backoff(RETRY_FOR);
        while (true) {
            try {
                return attempt.get();
            } catch (Declined declined) {
                boolean mayPass = declined.mayPass() || (needsCipher && declined.lacksFeature());
                if (!mayPass || closed || !backoff.pause()) {
                    throw declined;
                }
            }
        }
    }
}
