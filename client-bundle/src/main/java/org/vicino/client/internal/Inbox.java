package org.vicino.client.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Doubt;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.Keyring;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Collects the envelopes that buddies left. Used by one request at a time. */
final class Inbox {
    private final Service service;
    private final Keyring keyring;
    private final Outbox outbox;
    private final Map<Address, Doubt> refused = new HashMap<>();
    private Set<Address> senders = Set.of();
    private volatile Bytes tag = Bytes.EMPTY;

    Inbox(Service service, Outbox outbox) {
        this.service = service;
        this.keyring = service.keyring();
        this.outbox = outbox;
    }

    /** Makes the next request collect again. */
    void markStale() {
        tag = Bytes.EMPTY;
    }

    boolean isStale() {
        return tag.equals(Bytes.EMPTY);
    }

    boolean matches(Bytes serverTag) {
        return tag.equals(serverTag);
    }

    Set<Address> senders() {
        return senders;
    }

    Optional<Doubt> refusal(Address sender) {
        return Optional.ofNullable(refused.get(sender));
    }

    void collect() {
        markStale();
        Reply.Grants grants = service.list(Request.Inbox::new);
        senders = Set.copyOf(grants.generations().keySet());
        refused.clear();
        List<Address> wanted = keyring.receiving()
                .compare(grants.generations(), service.clock().moment());
        for (List<Address> batch : Batches.ofCount(wanted, Wire.BATCH)) {
            List<Delivery> deliveries = service.call(new Request.Collect(batch)).deliveries().stream()
                    .filter(delivery -> batch.contains(delivery.buddy()))
                    .limit(batch.size())
                    .toList();
            keyring.receiving().receive(deliveries, service.clock().moment()).forEach(this::refuse);
        }
        tag = grants.tag();
    }

    private void refuse(Address sender, VicinoException why) {
        if (why.kind() == VicinoException.Kind.KEY_CHANGED) {
            outbox.markStale();
        } else {
            refused.put(
                    sender, new Doubt(Doubt.Reason.BAD_ENVELOPE, "Their envelope was refused. " + why.getMessage()));
        }
    }
}
