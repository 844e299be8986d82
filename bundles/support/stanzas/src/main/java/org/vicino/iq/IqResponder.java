package org.vicino.iq;

import static java.util.concurrent.CompletableFuture.completedStage;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.VicinoException;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Refusal.Condition;
import org.vicino.api.server.ServiceProvider;
import org.vicino.xml.Xml;

/** Gives each IQ request exactly one reply. It answers pings and discovery itself, and waits for nothing. */
public final class IqResponder {
    /** The component's name in service discovery. */
    public static final String NAME = "Vicino";

    private static final String INFO = "http://jabber.org/protocol/disco#info";
    private static final String ITEMS = "http://jabber.org/protocol/disco#items";
    private static final String PING = "urn:xmpp:ping";
    private static final Pattern PLAIN_RESOURCE = Pattern.compile("[!-~]+");

    private final Supplier<Optional<ServiceProvider>> provider;
    private final Consumer<Throwable> faults;

    /** @param faults hears of unexpected failures, without their messages */
    public IqResponder(Supplier<Optional<ServiceProvider>> provider, Consumer<Throwable> faults) {
        this.provider = provider;
        this.faults = faults;
    }

    public static Refusal notRunning() {
        return new Refusal(Condition.SERVICE_UNAVAILABLE, "The service provider is not running at the moment.");
    }

    /** Empty also if folding would change the address, since two accounts could then act as one user. */
    public static Optional<Address> account(String bareAddress) {
        try {
            return Optional.of(new Address(bareAddress))
                    .filter(address -> address.text().equals(bareAddress));
        } catch (VicinoException e) {
            return Optional.empty();
        }
    }

    /** The kind and the place of a failure. Its message could quote a payload. */
    public static Throwable withoutMessage(Throwable failure) {
        Throwable bare = new Throwable(failure.getClass().getName());
        bare.setStackTrace(failure.getStackTrace());
        return bare;
    }

    /**
     * Sends the reply, and any notices to others. Every failure becomes an error reply.
     *
     * @param request reads the request, and may throw a {@link Refusal}
     */
    public <T> void answer(Supplier<Iq> request, Replies<T> replies, Consumer<T> send) {
        try {
            route(request.get(), replies, send)
                    .exceptionally(failure -> error(failure, replies))
                    .thenAccept(send);
        } catch (RuntimeException e) {
            send.accept(error(e, replies));
        }
    }

    private <T> CompletionStage<T> route(Iq request, Replies<T> replies, Consumer<T> send) {
        List<Iq.Child> children = request.children();
        if (children.size() != 1) {
            throw new Refusal(
                    Condition.BAD_REQUEST, "A request must have exactly one child, not " + children.size() + ".");
        }
        Iq.Child child = children.get(0);
        if (request.isGet() && child.is("ping", PING)) {
            return completedStage(replies.empty());
        }
        if (request.isGet() && (child.is("query", INFO) || child.is("query", ITEMS))) {
            return completedStage(discover(child, replies));
        }
        Address sender = account(request.sender())
                .orElseThrow(() -> new Refusal(
                        Condition.FORBIDDEN,
                        "Only a user may ask, with an address of the form name@domain in at most " + Address.MAX_LENGTH
                                + " characters."));
        ServiceProvider service = provider.get().orElseThrow(IqResponder::notRunning);
        return service.handle(sender, child.xml().get(), (client, notice) -> notify(client, notice, replies, send))
                .thenApply(replies::result);
    }

    private static <T> void notify(String client, String notice, Replies<T> replies, Consumer<T> send) {
        // The buddy chose that text, and a server drops a component for one malformed address.
        if (PLAIN_RESOURCE.matcher(client.substring(client.indexOf('/') + 1)).matches()) {
            send.accept(replies.notice(client, notice));
        }
    }

    /** Answers even with no service provider: Openfire asks once, and lists only a component that answers. */
    private <T> T discover(Iq.Child query, Replies<T> replies) {
        if (!query.node().isEmpty()) {
            return replies.error("item-not-found", "cancel", "Vicino has no nodes.");
        }
        if (query.namespace().equals(ITEMS)) {
            return replies.result("<query xmlns='" + ITEMS + "'/>");
        }
        String features = Stream.concat(
                        Stream.of(INFO, ITEMS, PING),
                        provider.get().stream().flatMap(service -> service.features().stream()))
                .distinct()
                .map(feature -> "<feature var='" + Xml.escape(feature) + "'/>")
                .collect(joining());
        return replies.result("<query xmlns='" + INFO + "'><identity category='component' type='generic' name='" + NAME
                + "'/>" + features + "</query>");
    }

    private <T> T error(Throwable failure, Replies<T> replies) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        Refusal refusal = cause instanceof Refusal known ? known : unexpected(cause);
        return replies.error(refusal.condition().element(), refusal.condition().type(), refusal.getMessage());
    }

    private Refusal unexpected(Throwable cause) {
        faults.accept(withoutMessage(cause));
        return new Refusal(Condition.INTERNAL_SERVER_ERROR, "The server failed to answer; its log says where.");
    }
}
