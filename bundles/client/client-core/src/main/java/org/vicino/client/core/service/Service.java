package org.vicino.client.core.service;

import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.client.Options;
import org.vicino.client.core.host.Transport;
import org.vicino.client.core.time.ServerClock;
import org.vicino.client.core.wall.Listeners;

/** One service provider: the way to it, its clock and intervals, and whether it is out of reach. */
public record Service(ServiceClient client, ServerClock clock, Outage outage) {
    /** The identity is the user's public keys, which are published at each sign-in if need be. */
    public static Service of(Transport transport, Address user, Bytes identity, Options options, Listeners listeners) {
        ServerClock clock = new ServerClock(options.clock());
        Outage outage = new Outage(listeners);
        return new Service(
                new ServiceClient(transport, user, identity, options.isReplacingKeys(), clock::follow, outage::end),
                clock,
                outage);
    }
}
