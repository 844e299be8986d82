package org.vicino.client.core.asking;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.client.core.limits.Batches;
import org.vicino.client.core.modes.Enquiry;
import org.vicino.client.core.modes.Prepared;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/**
 * The second stage of a request: what the server said, none of it opened yet.
 *
 * @param sought the interval in which the Seek updates were asked for
 * @param inbox the server's tag of the list of envelopes
 * @param sent the sets and probes that have gone out
 * @param tested the replies to those
 */
record Replies(
        Optional<Interval> sought,
        Optional<Bytes> inbox,
        Map<Address, Reply.Sealed> updates,
        Map<Address, Enquiry> sent,
        Map<Address, Reply.Entry> tested) {
    static final Replies NONE = new Replies(Optional.empty(), Optional.empty(), Map.of(), Map.of(), Map.of());

    /** Sends whatever of the request has not gone out yet, split by the sizes of the sets alone. */
    Replies exchange(ServiceClient client, Interval current, Prepared prepared) {
        Optional<Interval> interval = Optional.of(current);
        Map<Address, Enquiry> unsent = Outcome.known(prepared.enquiries());
        unsent.entrySet()
                .removeIf(each -> !each.getValue().isTest() || each.getValue().equals(sent.get(each.getKey())));
        Map<Address, Reply.Sealed> allUpdates = new HashMap<>(updates);
        Map<Address, Reply.Entry> allTested = new HashMap<>(tested);
        allTested.keySet().removeAll(unsent.keySet());

        Deque<List<Request.SetTest>> batches = new ArrayDeque<>(Batches.ofBytes(
                unsent.values().stream()
                        .flatMap(enquiry -> enquiry.setTest().stream())
                        .toList(),
                test -> Batches.size(test.buddy(), test.elements().length()),
                client.offering().limits()));
        Deque<List<Request.Probe>> probeBatches = new ArrayDeque<>();
        Batches.ofCount(
                        unsent.values().stream()
                                .flatMap(enquiry -> enquiry.probe().stream())
                                .toList(),
                        Wire.MAX_PROBES)
                .forEach(batch -> probeBatches.addAll(Batches.ofBytes(
                        batch,
                        probe -> Batches.size(probe.buddy(), probe.blinded().length()),
                        client.offering().limits())));
        Optional<Request.Seek> page =
                Optional.of(new Request.Seek(Optional.empty())).filter(first -> !sought.equals(interval));
        Optional<Bytes> tag = inbox;
        for (int pages = 0;
                page.isPresent() || !batches.isEmpty() || !probeBatches.isEmpty();
                pages += page.isPresent() ? 1 : 0) {
            ServiceClient.checkPages(pages);
            Optional<Request.Hash> hash = Optional.ofNullable(batches.poll())
                    .map(batch -> new Request.Hash(
                            current.previous().start(), prepared.commutative().orElseThrow(), batch));
            Reply.Answers reply = client.call(new Request.Ask(
                    page, hash, tag, hash.isPresent() || probeBatches.isEmpty() ? List.of() : probeBatches.remove()));
            tag = Optional.of(reply.inbox());
            for (Reply.Entry entry : reply.entries()) {
                if (entry instanceof Reply.Sealed sealed) {
                    allUpdates.put(entry.buddy(), sealed);
                } else if (unsent.containsKey(entry.buddy())) {
                    allTested.put(entry.buddy(), entry);
                }
            }
            page = page.flatMap(asked -> reply.next()).map(next -> new Request.Seek(Optional.of(next)));
        }
        Map<Address, Enquiry> allSent = new HashMap<>(sent);
        allSent.putAll(unsent);

        return new Replies(interval, tag, allUpdates, allSent, allTested);
    }
}
