package org.vicino.provider.internal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Standing;
import org.vicino.api.server.Refusal;
import org.vicino.api.server.Store;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** Keeps whom each user has accepted or blocked as a sharer, and shows it to that user alone. */
final class StandingHandler {
    private static final int MAX_ENTRIES = 20_000;

    private final Store store;

    StandingHandler(Store store) {
        this.store = store;
    }

    Reply.Standings list(Call call, Request.Standings request) {
        Page<Map.Entry<Address, Standing>> page =
                Page.first(store.standings(call.sender(), request.after(), Page.SIZE + 1), Map.Entry::getKey);
        return new Reply.Standings(
                page.items().stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)), page.next());
    }

    Reply.Done set(Call call, Request.SetStandings request) {
        if (!store.setStandings(call.sender(), request.standings(), MAX_ENTRIES)) {
            throw new Refusal(
                    Refusal.Condition.NOT_ACCEPTABLE,
                    store.registrations(List.of(call.sender())).isEmpty()
                            ? "Publish your keys before you accept or block anyone."
                            : "This would pass the limit of " + MAX_ENTRIES + " accepted and blocked accounts.");
        }
        return new Reply.Done();
    }
}
