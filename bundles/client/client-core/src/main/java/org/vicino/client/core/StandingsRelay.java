package org.vicino.client.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Tells the server whom the user has accepted or blocked. One that is too old for that is not told. */
final class StandingsRelay {
    private final ServiceClient service;
    private volatile Optional<Delivered> delivered = Optional.empty();

    private record Delivered(long signIn, Map<Address, Standing> standings) {}

    StandingsRelay(ServiceClient service) {
        this.service = service;
    }

    /** Makes the next delivery look at what the server has. Returns whether there is any use in that. */
    boolean doubt() {
        delivered = Optional.empty();
        return isSupported();
    }

    void deliver() {
        Delivered wanted =
                new Delivered(service.signIns(), service.keyring().trust().standings());
        if (!isSupported() || delivered.equals(Optional.of(wanted))) {
            return;
        }
        Map<Address, Standing> atServer = new HashMap<>();
        Optional<Address> after = Optional.empty();
        for (int pages = 0; pages == 0 || after.isPresent(); pages++) {
            ServiceClient.checkPages(pages);
            Reply.Standings page = service.call(new Request.Standings(after));
            atServer.putAll(page.standings());
            after = page.next();
        }
        Function<Address, Standing> ours = other -> wanted.standings().getOrDefault(other, Standing.STRANGER);
        List<Address> changed = Stream.concat(atServer.keySet().stream(), wanted.standings().keySet().stream())
                .distinct()
                .filter(other -> ours.apply(other) != atServer.get(other))
                .toList();
        for (List<Address> batch : Batches.ofBytes(
                changed, other -> Batches.size(other, 0), service.offering().limits())) {
            service.call(new Request.SetStandings(batch.stream().collect(Collectors.toMap(other -> other, ours))));
        }
        delivered = Optional.of(wanted);
    }

    private boolean isSupported() {
        return service.offering().features().contains(Wire.STANDINGS_FEATURE);
    }
}
