package org.vicino.client.core.modes;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.vicino.api.Address;
import org.vicino.api.Mode;
import org.vicino.client.core.host.Providers;
import org.vicino.client.core.limits.Offering;
import org.vicino.client.core.wall.Granularities.Loaded;
import org.vicino.client.core.wall.Granularities.Need;
import org.vicino.client.core.wall.Outcome;

/** One question about the sharers of one kind, put to a service with that offering. It hands each to their protocol. */
public record Round(Question question, Resources resources, Offering offering) {
    /** The first stage of a request. */
    public Prepared prepare(Map<Address, Outcome<Sharer>> all) {
        Collection<Sharer> known = Outcome.known(all).values();
        Map<Need, Outcome<Loaded>> loaded = load(
                known.stream()
                        .flatMap(sharer -> Protocol.of(sharer.terms()).need(question, sharer).stream())
                        .toList(),
                true);
        Map<Address, Outcome<Enquiry>> unknown = new TreeMap<>();
        all.forEach(
                (address, sharer) -> sharer.doubt().ifPresent(why -> unknown.put(address, new Outcome.Unknown<>(why))));
        Prepared prepared = Prepared.of(unknown);
        for (Mode mode : Mode.values()) {
            List<Sharer> own = known.stream()
                    .filter(sharer -> sharer.terms().mode() == mode)
                    .toList();
            prepared = own.isEmpty() ? prepared : prepared.and(Protocol.of(mode).prepare(this, own, loaded));
        }
        return prepared;
    }

    public Map<Address, Outcome<Evidence>> evidence(Map<Address, Outcome<Heard>> all) {
        Map<Address, Outcome<Evidence>> evidence = new TreeMap<>();
        all.forEach(
                (address, heard) -> heard.doubt().ifPresent(why -> evidence.put(address, new Outcome.Unknown<>(why))));
        Collection<Heard> known = Outcome.known(all).values();
        for (Mode mode : Mode.values()) {
            evidence.putAll(Protocol.of(mode)
                    .read(
                            this,
                            known.stream()
                                    .filter(heard -> heard.enquiry().mode() == mode)
                                    .toList()));
        }
        return evidence;
    }

    /** @param retry whether this is a chance for those that failed before */
    Map<Need, Outcome<Loaded>> load(Collection<Need> needs, boolean retry) {
        return resources.granularities.load(needs, question.interval(), retry);
    }

    Providers providers() {
        return resources.providers;
    }
}
