package org.vicino.client.core.ledger;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Grant;
import org.vicino.api.Interval;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.keys.Outgoing;
import org.vicino.api.server.Envelope;
import org.vicino.client.core.modes.Protocol;

/**
 * What the server holds of the user's, as far as this client knows, and so what each buddy gets from it. It is immutable.
 * Times are the server's.
 *
 * @param grants the envelopes that the server has taken
 * @param offered those that were sent and are not known to have been taken
 * @param strays buddies who have a grant that this client knows nothing about
 * @param passedOver the shares for which the last delivery could leave no envelope
 * @param updates those of the live intervals that this process has sent
 * @param retracted the groups whose updates this process has retracted
 */
public record AtServer(
        Map<Address, Access> grants,
        Map<Address, Access> offered,
        Set<Address> strays,
        Set<Share> passedOver,
        List<Sent> updates,
        Set<Integer> retracted) {
    /** Stands for the number of a group or a generation that an earlier process did not note. */
    static final int UNKNOWN = 0;

    /**
     * One buddy's grant, and the keys that came with it and before it.
     *
     * @param older the earlier generations that the buddy was given
     * @param inherited the terms under which the buddy may open updates that an earlier process sent
     * @param lacksMap whether the granularity has a map, which the buddy has had no chance to fetch
     */
    public record Access(
            int group,
            String groupName,
            long generation,
            Terms terms,
            Set<Long> older,
            Optional<Terms> inherited,
            boolean lacksMap) {
        static Access inherited(int group, String groupName, long generation, Terms terms) {
            return new Access(group, groupName, generation, terms, Set.of(), Optional.of(terms), false);
        }

        boolean isFor(Share share) {
            return groupName.equals(share.group()) && terms.equals(share.terms());
        }

        Access with(long listedGeneration, boolean mapIsLacking) {
            return new Access(group, groupName, listedGeneration, terms, older, inherited, mapIsLacking);
        }
    }

    /**
     * An update that was sent.
     *
     * @param located whether it has a position. That depends on the place, so the code that sends never asks.
     */
    public record Sent(int group, long generation, Terms terms, Instant interval, Fate fate, BooleanSupplier located) {}

    /** What became of an update. */
    public enum Fate {
        STORED,
        REFUSED,
        /** No reply came, so it may have been stored. */
        UNANSWERED
    }

    static AtServer inherited(Map<Address, Access> grants, Set<Share> passedOver) {
        return new AtServer(grants, Map.of(), Set.of(), passedOver, List.of(), Set.of());
    }

    /** Whether the buddy has an envelope with these very terms, and its map. */
    public boolean hasDelivered(Share share) {
        Access access = grants.get(share.buddy());
        return access != null && access.isFor(share) && !access.lacksMap();
    }

    /** Everyone who has a grant. */
    public Set<Address> granted() {
        Set<Address> all = new HashSet<>(grants.keySet());
        all.addAll(strays);
        return all;
    }

    /**
     * The terms under which the buddy gets near or far in an interval, if nothing more is sent.
     *
     * @param inheritedLive whether updates of an earlier process may still be there by then
     */
    public Optional<Terms> answer(Address buddy, Interval current, boolean inheritedLive) {
        Access access = grants.get(buddy);
        if (access == null) {
            return Optional.empty();
        }
        Protocol protocol = Protocol.of(access.terms());
        Optional<Sent> served = updates.stream()
                .filter(update -> update.group() == access.group() && mayBeStored(update))
                .filter(update -> protocol.isServed(update.interval(), current))
                .max(Comparator.comparing(Sent::interval));
        if (served.isEmpty()) {
            return access.inherited().filter(terms -> inheritedLive && !retracted.contains(access.group()));
        }
        return served.filter(update ->
                        opens(access, update, current) && update.located().getAsBoolean())
                .map(Sent::terms);
    }

    /** Where it is not known, this takes whichever lets the buddy learn more. */
    private static boolean mayBeStored(Sent update) {
        return update.fate() == Fate.STORED
                || (update.fate() == Fate.UNANSWERED && update.located().getAsBoolean());
    }

    private boolean opens(Access access, Sent update, Interval current) {
        if (update.generation() == access.generation()) {
            return !access.lacksMap();
        }
        boolean olderIsCurrent = updates.stream()
                .anyMatch(other -> other.generation() == update.generation()
                        && other.interval().equals(current.start()));
        return access.older().contains(update.generation())
                && update.terms().mode() == access.terms().mode()
                && Protocol.of(access.terms()).usesOlder(update.terms(), access.terms(), olderIsCurrent);
    }

    /** The server has listed its grants, by their generations. */
    public AtServer listed(Map<Address, Long> generations, Map<Address, Share> shares) {
        Map<Address, Access> listed = new HashMap<>();
        Map<Address, Access> stillOffered = new HashMap<>(grants);
        stillOffered.putAll(offered);
        stillOffered.keySet().removeIf(buddy -> generations.containsKey(buddy) || !shares.containsKey(buddy));
        generations.forEach((buddy, generation) -> Optional.ofNullable(offered.get(buddy))
                .filter(access -> access.generation() == generation)
                .or(() -> Optional.ofNullable(grants.get(buddy)))
                .or(() -> Optional.ofNullable(shares.get(buddy))
                        .map(share -> Access.inherited(UNKNOWN, share.group(), generation, share.terms())))
                .ifPresent(access -> listed.put(buddy, access.with(generation, access.lacksMap()))));
        Set<Address> others = new HashSet<>(generations.keySet());
        others.removeAll(listed.keySet());
        return new AtServer(listed, stillOffered, others, passedOver, updates, retracted);
    }

    public AtServer withdrawn(Collection<Address> buddies) {
        Map<Address, Access> left = new HashMap<>(grants);
        buddies.forEach(left::remove);
        Set<Address> others = new HashSet<>(strays);
        buddies.forEach(others::remove);
        return new AtServer(left, offered, others, passedOver, updates, retracted);
    }

    /** These envelopes are about to be sent. */
    public AtServer offering(Outgoing outgoing, Map<Address, Share> shares) {
        Map<Address, Access> all = new HashMap<>(offered);
        for (Envelope envelope : outgoing.envelopes()) {
            Grant grant = envelope.grant();
            Share share = shares.get(grant.buddy());
            if (share != null) {
                all.put(grant.buddy(), next(grant, share, outgoing.maps().containsKey(grant.generation())));
            }
        }
        return new AtServer(grants, all, strays, passedOver, updates, retracted);
    }

    private Access next(Grant grant, Share share, boolean mapFollows) {
        Optional<Access> before = Optional.ofNullable(grants.get(grant.buddy()));
        Set<Long> older = new HashSet<>();
        before.ifPresent(access -> {
            updates.stream()
                    .map(Sent::generation)
                    .filter(access.older()::contains)
                    .forEach(older::add);
            older.add(access.generation());
        });
        Optional<Terms> inherited = before.filter(
                        access -> access.group() == grant.group() || access.group() == UNKNOWN)
                .flatMap(Access::inherited)
                .filter(terms -> terms.mode() == grant.mode());
        boolean hasMap = before.filter(access -> !access.lacksMap()
                        && access.terms().mode() == grant.mode()
                        && access.terms().mapHash().equals(share.terms().mapHash()))
                .isPresent();
        return new Access(
                grant.group(),
                share.group(),
                grant.generation(),
                share.terms(),
                older,
                inherited,
                mapFollows && !hasMap);
    }

    /** The server has taken the envelopes that were offered for these. */
    public AtServer taken(Collection<Address> buddies) {
        Map<Address, Access> all = new HashMap<>(grants);
        Map<Address, Access> rest = new HashMap<>(offered);
        buddies.forEach(buddy -> Optional.ofNullable(rest.remove(buddy)).ifPresent(access -> all.put(buddy, access)));
        return new AtServer(all, rest, strays, passedOver, updates, retracted);
    }

    /** A delivery of these shares has come to its end, so the server has every map. */
    public AtServer delivered(List<Share> shares) {
        Map<Address, Access> all = new HashMap<>(grants);
        all.replaceAll((buddy, access) -> access.with(access.generation(), false));
        Set<Share> without = shares.stream()
                .filter(share -> Optional.ofNullable(all.get(share.buddy()))
                        .filter(access -> access.isFor(share))
                        .isEmpty())
                .collect(Collectors.toSet());
        return new AtServer(all, offered, strays, without, updates, retracted);
    }

    public AtServer retracted(int group) {
        Set<Integer> groups = new HashSet<>(retracted);
        groups.add(group);
        List<Sent> left =
                updates.stream().filter(update -> update.group() != group).toList();
        return new AtServer(grants, offered, strays, passedOver, left, groups);
    }

    public AtServer sent(Sent update, Interval current) {
        List<Sent> live = Stream.concat(updates.stream(), Stream.of(update))
                .filter(each -> !each.interval().isBefore(current.previous().start()))
                .toList();
        return new AtServer(grants, offered, strays, passedOver, live, retracted);
    }
}
