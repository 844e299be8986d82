package org.vicino.client.core.asking;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Terms;
import org.vicino.api.keys.HeldKeys;
import org.vicino.api.keys.Receiving;
import org.vicino.client.core.modes.Heard;
import org.vicino.client.core.modes.Prepared;
import org.vicino.client.core.modes.Protocol;
import org.vicino.client.core.modes.Resources;
import org.vicino.client.core.modes.Sharer;
import org.vicino.client.core.service.Service;
import org.vicino.client.core.wall.Outcome;
import org.vicino.wire.Reply;

/** The sharers of one kind, accepted or strangers: their keys and maps, within one {@link Budget}. */
final class Sharers {
    /** Held for the whole of a request about these sharers. */
    final Lock lock = new ReentrantLock();

    final Resources resources;
    private final Receiving receiving;
    private final Inbox inbox;
    private final BuddyMaps maps;

    Sharers(Service service, Receiving receiving, Inbox inbox, Resources resources) {
        this.resources = resources;
        this.receiving = receiving;
        this.inbox = inbox;
        this.maps = new BuddyMaps(service, receiving, resources.budget());
    }

    /** Fetches these sharers' envelopes and maps, and lets go of anyone else's. Returns their newest terms. */
    Map<Address, Outcome<Terms>> fetch(Set<Address> members) {
        inbox.collect(members, resources.budget().envelopes());
        Map<Address, Outcome<Terms>> all = new TreeMap<>();
        members.forEach(member -> all.put(member, inbox.terms(member)));
        maps.fetchFor(Outcome.known(all));
        resources.keepOnly(members, maps.held());
        all.replaceAll((member, outcome) -> outcome.then(terms -> maps.ifRoom(member, terms)));
        return all;
    }

    /** Adds to each sharer's terms the keys that it takes to prepare a request, and what has been sent about them. */
    Map<Address, Outcome<Sharer>> toPrepare(Map<Address, Outcome<Terms>> all, Interval current, Replies before) {
        Map<Address, Outcome<Sharer>> sharers = new TreeMap<>();
        all.forEach((address, outcome) -> sharers.put(
                address,
                outcome.map(terms -> new Sharer(
                        address,
                        terms,
                        Protocol.of(terms)
                                .intervalToPrepare(current)
                                .map(interval -> keys(address, interval, terms.mode()))
                                .orElseGet(Outcome::noUpdate),
                        Optional.ofNullable(before.sent().get(address))))));
        return sharers;
    }

    /** Adds to each enquiry its reply, and the keys that it takes to read that. */
    Map<Address, Outcome<Heard>> toRead(Prepared prepared, Replies replies, Interval current) {
        Map<Address, Outcome<Heard>> heard = new TreeMap<>();
        prepared.enquiries()
                .forEach((address, outcome) -> heard.put(address, outcome.map(enquiry -> {
                    Reply.Entry reply = (enquiry.isTest() ? replies.tested() : replies.updates()).get(address);
                    Outcome<HeldKeys> keys = intervalOf(reply)
                            .map(interval ->
                                    keys(address, interval, enquiry.mode()).then(held -> ifLive(held, current)))
                            .orElseGet(Outcome::noUpdate);
                    return new Heard(address, enquiry, reply, keys);
                })));
        return heard;
    }

    Optional<Bytes> map(Bytes hash) {
        return maps.find(hash);
    }

    private Outcome<HeldKeys> keys(Address sharer, Instant interval, Mode mode) {
        return receiving
                .held(sharer, interval)
                .filter(held -> held.terms().mode() == mode)
                .map(Outcome::of)
                .orElseGet(Outcome::noUpdate);
    }

    private static Optional<Instant> intervalOf(Reply.@Nullable Entry reply) {
        if (reply instanceof Reply.Sealed update) {
            return Optional.of(update.interval());
        }
        return reply instanceof Reply.Probed probed ? Optional.of(probed.interval()) : Optional.empty();
    }

    private static Outcome<HeldKeys> ifLive(HeldKeys keys, Interval current) {
        boolean live = !keys.interval().isBefore(current.previous().start())
                && !keys.interval().isAfter(current.end());
        return live ? Outcome.of(keys) : Outcome.outOfDate();
    }
}
