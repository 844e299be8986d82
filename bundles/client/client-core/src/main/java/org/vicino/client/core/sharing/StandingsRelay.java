package org.vicino.client.core.sharing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.keys.Trust;
import org.vicino.client.core.limits.Batches;
import org.vicino.client.core.service.ServiceClient;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;
import org.vicino.wire.Wire;

/** Tells the server whom the user has accepted or blocked. One that is too old for that is not told. */
final class StandingsRelay {
    private final ServiceClient client;
    private final Trust trust;
    private volatile Optional<Delivered> delivered = Optional.empty();

    private record Delivered(long signIn, Map<Address, Standing> standings) {}

    StandingsRelay(ServiceClient client, Trust trust) {
        this.client = client;
        this.trust = trust;
    }

    /** Makes the next delivery look at what the server has. Returns whether there is any use in that. */
    boolean forgetDelivered() {
        delivered = Optional.empty();
        return isSupported();
    }

    void deliver() {
        Delivered wanted = new Delivered(client.signIns(), trust.standings());
        if (!isSupported() || delivered.equals(Optional.of(wanted))) {
            return;
        }
        Map<Address, Standing> atServer = new HashMap<>();
        Optional<Address> after = Optional.empty();
        for (int pages = 0; pages == 0 || after.isPresent(); pages++) {
            ServiceClient.checkPages(pages);
            Reply.Standings page = client.call(new Request.Standings(after));
            atServer.putAll(page.standings());
            after = page.next();
        }
        Function<Address, Standing> ours = other -> wanted.standings().getOrDefault(other, Standing.STRANGER);
        List<Address> changed = Stream.concat(atServer.keySet().stream(), wanted.standings().keySet().stream())
                .distinct()
                .filter(other -> ours.apply(other) != atServer.get(other))
                .toList();
        for (List<Address> batch : Batches.ofBytes(
                changed, other -> Batches.size(other, 0), client.offering().limits())) {
            client.call(new Request.SetStandings(batch.stream().collect(Collectors.toMap(other -> other, ours))));
        }
        delivered = Optional.of(wanted);
    }

    private boolean isSupported() {
        return client.offering().features().contains(Wire.STANDINGS_FEATURE);
    }
}
