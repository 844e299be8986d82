package org.vicino.evaluation.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.function.Supplier;
import org.vicino.evaluation.result.Cost;
import org.vicino.scratch.mock.MockXmppServer;

/**
 * Carries the baselines' messages as XMPP stanzas, and counts them. User 0 asks, and users from 1 are her buddies. A
 * recipient gets what is read back from the stanza.
 */
final class Network {
    static final int SERVER = -1;
    static final int ASKER = 0;

    private long messages;
    private long bytes;
    private long askerBytes;
    private long askerNanos;
    private long serverNanos;
    private long buddyNanos;

    /** One hop, between a user and the SP. */
    byte[] send(int from, int to, byte[] payload) {
        return hop(from, to, from == SERVER ? to : from, payload);
    }

    /** From user to user, which takes two hops. */
    byte[] relay(int from, int to, byte[] payload) {
        return hop(from, to, to, hop(from, to, from, payload));
    }

    /** Runs one party's step, and books its time. */
    <T> T work(int party, Supplier<T> step) {
        long start = System.nanoTime();
        T result = step.get();
        long nanos = System.nanoTime() - start;
        switch (party) {
            case SERVER -> serverNanos += nanos;
            case ASKER -> askerNanos += nanos;
            default -> buddyNanos += nanos;
        }
        return result;
    }

    /** The bytes on the asker's own link since the last {@link #takeCost}. */
    long askerBytes() {
        return askerBytes;
    }

    /** All that has been counted since the last call. */
    Cost takeCost() {
        Cost cost = new Cost(messages, bytes, askerNanos, serverNanos, buddyNanos);
        messages = 0;
        bytes = 0;
        askerBytes = 0;
        askerNanos = 0;
        serverNanos = 0;
        buddyNanos = 0;
        return cost;
    }

    /** As in XMPP, a client names only the recipient, and the server adds the sender. */
    private byte[] hop(int from, int to, int link, byte[] payload) {
        String content = "<data xmlns='urn:baseline:1'>";
        String stanza = "<iq to='" + address(to) + "'" + (link == from ? "" : " from='" + address(from) + "'")
                + " id='" + (1_000_000 + messages) + "' type='set'>" + content
                + Base64.getEncoder().encodeToString(payload) + "</data></iq>";
        int size = stanza.getBytes(UTF_8).length;
        messages++;
        bytes += size;
        askerBytes += link == ASKER ? size : 0;
        return Base64.getDecoder()
                .decode(stanza.substring(stanza.indexOf(content) + content.length(), stanza.indexOf("</data>")));
    }

    /** As long as those of the real clients. */
    private static String address(int party) {
        return party == SERVER
                ? MockXmppServer.SERVICE
                : "u" + (100 + party) + "@" + MockXmppServer.DOMAIN + "/vicino-000000000000";
    }
}
