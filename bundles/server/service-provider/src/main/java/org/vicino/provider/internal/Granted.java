package org.vicino.provider.internal;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Grant;
import org.vicino.api.server.StoredUpdate;

/** An update, with the grant under which the asker may use it. */
record Granted(Grant grant, StoredUpdate update) {
    static List<Granted> join(List<Grant> grants, List<StoredUpdate> updates) {
        Map<Address, Grant> byOwner = grants.stream().collect(Collectors.toMap(Grant::owner, grant -> grant));
        List<Granted> joined = new ArrayList<>();
        for (StoredUpdate update : updates) {
            Grant grant = byOwner.get(update.owner());
            if (grant != null && grant.group() == update.group()) {
                joined.add(new Granted(grant, update));
            }
        }
        return joined;
    }

    Address owner() {
        return grant.owner();
    }

    Instant interval() {
        return update.interval();
    }
}
