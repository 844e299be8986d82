package org.vicino.provider.internal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Mode;
import org.vicino.api.VicinoException;
import org.vicino.api.crypto.Algorithm;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.server.ReachStore;
import org.vicino.api.server.Refusal;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** The service provider's side of Reach mode: it keeps each update's key, and evaluates buddies' probes under it. */
record ReachMode(ReachStore store, Supplier<List<ObliviousFunction>> functions) {
    /** Returns whether it was stored. */
    boolean put(Call call, Request.ReachUpdate update) {
        if (Algorithm.find(functions.get(), update.function()).isEmpty()) {
            throw new Refusal(
                    Refusal.Condition.FEATURE_NOT_IMPLEMENTED,
                    "This server has no oblivious function '" + update.function() + "'.");
        }
        return store.put(new ReachStore.Update(
                call.sender(),
                update.group(),
                update.interval(),
                update.tests(),
                update.function(),
                update.key(),
                update.sealed(),
                update.tags()));
    }

    /** @param grants some of those to the sender, with all that the probes are about */
    List<Reply.Entry> answer(Call call, List<Request.Probe> probes, List<Grant> grants) {
        Map<Address, Bytes> blinded =
                probes.stream().collect(Collectors.toMap(Request.Probe::buddy, Request.Probe::blinded));
        Map<Address, Grant> granted = grants.stream()
                .filter(grant -> grant.mode() == Mode.REACH && blinded.containsKey(grant.owner()))
                .collect(Collectors.toMap(Grant::owner, grant -> grant));
        Instant oldest = call.current().previous().start();
        Map<Address, ReachStore.Update> latest = new TreeMap<>();
        store.updatesOf(granted.keySet(), oldest).stream()
                .filter(update -> update.group()
                                == requireNonNull(granted.get(update.owner())).group()
                        && update.interval().isBefore(call.current().end()))
                .sorted(Comparator.comparing(ReachStore.Update::interval))
                .forEach(update -> latest.put(update.owner(), update));

        // Counts outlast their updates by an interval, for a node whose clock is a little behind.
        Set<ReachStore.Update> allowed = store.countTests(
                call.sender(),
                latest.values().stream()
                        .collect(Collectors.toMap(
                                update -> update,
                                update -> Math.min(
                                        update.tests(),
                                        requireNonNull(granted.get(update.owner()))
                                                .tests()))),
                call.current().previous().previous().start());
        return latest.values().stream()
                .map(update -> allowed.contains(update)
                        ? evaluate(update, requireNonNull(blinded.get(update.owner())))
                        : new Reply.Refused(update.owner(), Reply.Refused.PROBES))
                .toList();
    }

    /** The function and the key are the sharer's choice, so their failure must not cost the asker her other answers. */
    private Reply.Entry evaluate(ReachStore.Update update, Bytes blinded) {
        Reply.Entry refused = new Reply.Refused(update.owner(), Reply.Refused.FUNCTION);
        try {
            return Algorithm.find(functions.get(), update.function())
                    .<Reply.Entry>map(function -> new Reply.Probed(
                            update.owner(),
                            update.interval(),
                            update.sealed(),
                            update.tags(),
                            function.evaluate(update.key(), blinded)))
                    .orElse(refused);
        } catch (VicinoException unusable) {
            return refused;
        }
    }
}
