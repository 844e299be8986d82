package org.vicino.provider.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.crypto.CommutativeCipher;
import org.vicino.api.crypto.ObliviousFunction;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Takes location updates, and answers proximity requests from them. */
final class UpdateHandler {
    private final Store store;
    private final HideAndHash hideAndHash;
    private final ReachMode reach;
    private final AtomicReference<Instant> sweptBefore = new AtomicReference<>(Instant.MIN);
    private final AtomicBoolean sweeping = new AtomicBoolean();

    UpdateHandler(Store store, Supplier<List<CommutativeCipher>> ciphers, Supplier<List<ObliviousFunction>> functions) {
        this.store = store;
        this.reach = new ReachMode(store.reach(), functions);
        this.hideAndHash = new HideAndHash(store, ciphers);
    }

    Reply.Stored update(Call call, Request.Update update) {
        checkLive(call, update.interval());
        boolean first = store.putUpdate(
                new StoredUpdate(call.sender(), update.group(), update.interval(), update.hash(), update.sealed()));
        return stored(call, first, update.group(), update.generation());
    }

    Reply.Stored update(Call call, Request.ReachUpdate update) {
        checkLive(call, update.interval());
        return stored(call, reach.put(call, update), update.group(), update.generation());
    }

    Reply.Done retract(Call call, Request.Retract retract) {
        store.deleteUpdates(call.sender(), retract.group());
        // Only now, or a buddy could test the retracted updates anew.
        store.reach().forgetTests(call.sender(), retract.group());
        return new Reply.Done();
    }

    private static void checkLive(Call call, Instant interval) {
        if (!interval.equals(call.current().start())
                && !interval.equals(call.current().previous().start())) {
            throw new Refusal(
                    Refusal.Condition.NOT_ACCEPTABLE,
                    "An update must be for the current interval, which starts at "
                            + call.current().start().getEpochSecond() + ", or for the one before it.");
        }
    }

    private Reply.Stored stored(Call call, boolean first, int group, long generation) {
        if (!first) {
            throw new Refusal(Refusal.Condition.CONFLICT, "This group already has an update in this interval.");
        }
        return new Reply.Stored(store.countGrants(call.sender(), group, generation));
    }

    /**
     * Reads only through the sender's grants, so a user who gave none looks like an account that does not exist. A
     * stanza reads just the grants that it is about, so that the work of a split request grows with its buddies and not
     * with their square.
     */
    Reply.Answers ask(Call call, Request.Ask ask) {
        Address asker = call.sender();
        Page<Grant> page = ask.seek()
                .map(seek -> Page.first(store.grantsTo(asker, seek.after(), Page.SIZE + 1), Grant::owner))
                .orElseGet(() -> new Page<>(List.of(), Optional.empty()));
        boolean hasAll = page.next().isEmpty()
                && ask.seek().filter(seek -> seek.after().isEmpty()).isPresent();
        Bytes inbox = ask.inbox().orElseGet(() -> KeyHandler.tag(hasAll ? page.items() : store.grantsTo(asker)));
        List<Reply.Entry> entries = new ArrayList<>(HideAndSeek.answer(call, live(call, page.items(), Mode.SEEK)));
        ask.hash().ifPresent(hash -> {
            List<Address> tested =
                    hash.tests().stream().map(Request.SetTest::buddy).toList();
            List<Grant> grants = hasAll ? page.items() : store.grantsTo(asker, tested);
            entries.addAll(hideAndHash.answer(call, hash, live(call, grants, Mode.HASH)));
        });
        if (!ask.probes().isEmpty()) {
            List<Address> probed =
                    ask.probes().stream().map(Request.Probe::buddy).toList();
            entries.addAll(reach.answer(call, ask.probes(), hasAll ? page.items() : store.grantsTo(asker, probed)));
        }
        return new Reply.Answers(entries, inbox, page.next());
    }

    /**
     * Deletes all but the current and the previous interval. It goes to the store once per interval. In a city that
     * takes a while, so other callers do not wait for it: nothing reads the older intervals.
     */
    void sweep(Interval current) {
        Instant oldest = current.previous().start();
        if (!oldest.equals(sweptBefore.get()) && sweeping.compareAndSet(false, true)) {
            try {
                store.deleteUpdatesBefore(oldest);
                sweptBefore.set(oldest);
            } finally {
                sweeping.set(false);
            }
        }
    }

    private List<Granted> live(Call call, List<Grant> grants, Mode mode) {
        List<Grant> usable =
                grants.stream().filter(grant -> grant.mode() == mode).toList();
        if (usable.isEmpty()) {
            return List.of();
        }
        List<Address> owners = usable.stream().map(Grant::owner).toList();
        return Granted.join(
                usable, store.updatesOf(owners, call.current().previous().start()));
    }
}
