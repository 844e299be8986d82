package org.vicino.provider.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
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

    /** Reads only through the sender's grants, so a user who gave none looks like an account that does not exist. */
    Reply.Answers ask(Call call, Request.Ask ask) {
        List<Grant> grants = store.grantsTo(call.sender());
        List<Granted> live = Granted.join(
                grants,
                store.updatesFor(call.sender(), call.current().previous().start()));
        Page<Reply.Sealed> sought = ask.seek()
                .map(seek -> HideAndSeek.answer(call, seek, live))
                .orElseGet(() -> new Page<>(List.of(), Optional.empty()));
        List<Reply.Entry> entries = new ArrayList<>(sought.items());
        ask.hash().ifPresent(hash -> entries.addAll(hideAndHash.answer(call, hash, live)));
        return new Reply.Answers(entries, KeyDesk.tag(grants), sought.next());
    }

    /** Deletes all but the current and the previous interval. It goes to the store once per interval. */
    void sweep(Interval current) {
        Instant oldest = current.previous().start();
        if (!oldest.equals(sweptBefore.get())) {
            store.deleteUpdatesBefore(oldest);
            sweptBefore.set(oldest);
        }
    }
}
