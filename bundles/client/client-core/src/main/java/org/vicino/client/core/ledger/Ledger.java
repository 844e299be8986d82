package org.vicino.client.core.ledger;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Reach;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.keys.Notes;
import org.vicino.client.core.ledger.AtServer.Access;
import org.vicino.client.core.wall.SavedTable;

/**
 * Keeps track of what is {@link AtServer}, without a lock. The grants, and the time at which the last update lapses, also
 * go to a note for the next process. Whether an update had a position does not.
 */
public final class Ledger {
    /** The name of the row that holds the time of lapse. */
    private static final String LAPSE = "";

    private final SavedTable saved;
    private final Executor saving;
    private final Instant start;
    private final Optional<Instant> notedLapse;
    private final AtomicReference<AtServer> atServer;
    private volatile Instant ownLapse = Instant.EPOCH;

    /** Without a note, the shares count as delivered, and as having had updates until now. */
    public Ledger(Notes notes, Executor saving, List<Share> shares, Instant now) {
        this.saved = new SavedTable(notes, "server");
        this.saving = saving;
        this.start = now;
        this.notedLapse = Optional.ofNullable(saved.rows.get(LAPSE)).map(row -> Instant.ofEpochSecond(row.get(0)));
        Map<Address, Access> grants = new HashMap<>();
        Set<Share> passedOver = shares.stream()
                .filter(share -> share.state() == Share.State.WAITING_FOR_KEY
                        && saved.rows.containsKey(share.buddy().text()))
                .collect(Collectors.toSet());
        if (notedLapse.isEmpty()) {
            shares.stream()
                    .filter(share -> share.state() == Share.State.ACTIVE)
                    .forEach(share -> grants.put(
                            share.buddy(),
                            Access.inherited(AtServer.UNKNOWN, share.group(), AtServer.UNKNOWN, share.terms())));
        }
        saved.rows.forEach((name, row) -> {
            String[] texts = name.split("\n", 7);
            if (texts.length > 1) {
                grants.put(new Address(texts[0]), access(texts, row));
            }
        });
        this.atServer = new AtomicReference<>(AtServer.inherited(grants, passedOver));
    }

    public AtServer atServer() {
        return requireNonNull(atServer.get());
    }

    public void note(UnaryOperator<AtServer> change) {
        atServer.updateAndGet(change);
    }

    /** When the last update that an earlier process may have sent is gone from the server. */
    public Instant inheritedLapse(Duration length) {
        return notedLapse.orElseGet(
                () -> Interval.containing(start, length).next().end());
    }

    /** Updates for this interval, or an earlier one, are about to be sent. */
    public void willUpdate(Interval interval) {
        ownLapse = Collections.max(List.of(ownLapse, interval.next().end()));
        save(interval.length());
    }

    /** Returns at once: the notes have a lock that work behind the wall takes too. */
    public void save(Duration length) {
        saving.execute(() -> {
            AtServer present = atServer();
            Instant lapse = Collections.max(List.of(ownLapse, inheritedLapse(length)));
            saved.rows.clear();
            saved.rows.put(LAPSE, List.of(lapse.getEpochSecond()));
            present.passedOver().forEach(share -> saved.rows.put(share.buddy().text(), List.of()));
            present.grants().forEach((buddy, access) -> saved.rows.put(name(buddy, access), row(access)));
            saved.save();
        });
    }

    private static String name(Address buddy, Access access) {
        Terms terms = access.terms();
        return String.join(
                "\n",
                buddy.text(),
                access.groupName(),
                terms.mode().name(),
                terms.cipher(),
                terms.hash(),
                terms.reach().orElse(Reach.DEFAULT).function(),
                terms.granularity());
    }

    private static List<Long> row(Access access) {
        Reach reach = access.terms().reach().orElse(Reach.DEFAULT);
        return List.of(
                (long) access.group(),
                access.generation(),
                (long) access.terms().maxSet(),
                (long) reach.metres(),
                (long) reach.tests(),
                (long) reach.probeCell());
    }

    private static Access access(String[] texts, List<Long> row) {
        Reach reach = new Reach(
                row.get(3).intValue(),
                row.get(4).intValue(),
                texts[5],
                row.get(5).intValue());
        Terms terms = new Terms(
                Mode.valueOf(texts[2]), texts[6], texts[3], texts[4], row.get(2).intValue(), Optional.of(reach));
        return Access.inherited(row.get(0).intValue(), texts[1], row.get(1), terms);
    }
}
