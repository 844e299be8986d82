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
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Store;
import org.vicino.api.server.StoredUpdate;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Takes location updates, and answers proximity requests from them. */
final class UpdateDesk {
    private final Store store;
    private final HideAndHash hideAndHash;
    private final AtomicReference<Instant> sweptBefore = new AtomicReference<>(Instant.MIN);
    private final AtomicBoolean sweeping = new AtomicBoolean();

    UpdateDesk(Store store, Supplier<List<CommutativeCipher>> ciphers) {
        this.store = store;
        this.hideAndHash = new HideAndHash(store, ciphers);
    }

    Reply.Stored update(Call call, Request.Update update) {
        if (!update.interval().equals(call.current().start())
                && !update.interval().equals(call.current().previous().start())) {
            throw new Refusal(
                    Refusal.Condition.NOT_ACCEPTABLE,
                    "An update must be for the current interval, which starts at "
                            + call.current().start().getEpochSecond() + ", or for the one before it.");
        }
        if (!store.putUpdate(
                new StoredUpdate(call.sender(), update.group(), update.interval(), update.hash(), update.sealed()))) {
            throw new Refusal(Refusal.Condition.CONFLICT, "This group already has an update in this interval.");
        }
        return new Reply.Stored(store.countGrants(call.sender(), update.group(), update.generation()));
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
        Bytes inbox = ask.inbox().orElseGet(() -> KeyDesk.tag(hasAll ? page.items() : store.grantsTo(asker)));
        List<Reply.Entry> entries = new ArrayList<>(HideAndSeek.answer(call, live(call, page.items(), Mode.SEEK)));
        ask.hash().ifPresent(hash -> {
            List<Address> tested =
                    hash.tests().stream().map(Request.SetTest::buddy).toList();
            List<Grant> grants = hasAll ? page.items() : store.grantsTo(asker, tested);
            entries.addAll(hideAndHash.answer(call, hash, live(call, grants, Mode.HASH)));
        });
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
