package org.vicino.load;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.vicino.api.server.Refusal;
import org.vicino.scratch.TextSocket;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Sends requests to the service provider without waiting, and matches the replies to them. */
final class Connection implements AutoCloseable {
    static final Duration TIMEOUT = Duration.ofSeconds(30);

    private static final long STACK_BYTES = 256 << 10;

    private final TextSocket socket;
    private final boolean namesSender;
    private final AtomicLong ids = new AtomicLong();
    private final Map<String, CompletableFuture<String>> waiting = new ConcurrentHashMap<>();

    /** @param namesSender whether each stanza must say whom it is from, as a component's must */
    Connection(TextSocket socket, boolean namesSender) {
        this.socket = socket;
        this.namesSender = namesSender;
        Thread reader = new Thread(null, this::readAll, "vicino-load-reader", STACK_BYTES);
        reader.setDaemon(true);
        reader.start();
    }

    /** Fails with a {@link Refusal} for a stanza error, and otherwise if no reply comes in time. */
    <R extends Reply> CompletableFuture<R> call(String sender, Request<R> request) {
        String id = "" + ids.incrementAndGet();
        CompletableFuture<String> reply = new CompletableFuture<>();
        waiting.put(id, reply);
        try {
            socket.write("<iq type='" + (request.changes() ? "set" : "get") + "' id='" + id + "' to='vicino."
                    + Node.DOMAIN + (namesSender ? "' from='" + sender + "/load" : "") + "'>" + Wire.write(request)
                    + "</iq>");
        } catch (IOException e) {
            reply.completeExceptionally(e);
        }
        return reply.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .whenComplete((xml, failure) -> waiting.remove(id))
                .thenApply(
                        xml -> request.replyType().cast(Wire.readResponse(xml).reply()));
    }

    @Override
    public void close() {
        socket.close();
    }

    private void readAll() {
        try {
            while (true) {
                socket.readThrough("<iq");
                String tag = socket.readThrough(">");
                String rest = tag.endsWith("/>") ? "</iq>" : socket.readThrough("</iq>");
                take(tag, rest.substring(0, rest.length() - "</iq>".length()));
            }
        } catch (IOException e) {
            socket.close();
            waiting.values().forEach(reply -> reply.completeExceptionally(e));
        }
    }

    private void take(String tag, String children) throws IOException {
        String id = TextSocket.attribute(tag, "id");
        String type = TextSocket.attribute(tag, "type");
        CompletableFuture<String> reply = waiting.get(id);
        if (type.equals("get")) {
            answer(tag, id);
        } else if (reply != null && type.equals("result")) {
            reply.complete(children);
        } else if (reply != null) {
            reply.completeExceptionally(refusal(children));
        }
    }

    /** Openfire pings idle connections, and asks new ones what they are. Any reply satisfies it. */
    private void answer(String tag, String id) throws IOException {
        socket.write("<iq type='error' id='" + id + "' to='" + TextSocket.attribute(tag, "from") + "' from='"
                + TextSocket.attribute(tag, "to") + "'><error type='cancel'>"
                + "<service-unavailable xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></iq>");
    }

    private static Refusal refusal(String error) {
        Refusal.Condition condition = Arrays.stream(Refusal.Condition.values())
                .filter(each -> error.contains("<" + each.element()))
                .findFirst()
                .orElse(Refusal.Condition.INTERNAL_SERVER_ERROR);
        return new Refusal(condition, condition.element() + ": " + error.replaceAll("<[^>]*>", ""));
    }
}
