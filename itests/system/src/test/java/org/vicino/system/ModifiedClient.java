package org.vicino.system;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Interval;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.crypto.UpdateCipher;
import org.vicino.api.geo.GranuleIndex;
import org.vicino.api.keys.Claim;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;
import org.vicino.api.keys.Outgoing;
import org.vicino.api.server.Registration;
import org.vicino.api.server.StoredUpdate;
import org.vicino.wire.Request;

/** A sharer who checks nothing of what it sends, as one would that is hostile or has other bundles. */
final class ModifiedClient implements AutoCloseable {
    private final World world;
    private final Address user;
    private final Keyring keys;

    ModifiedClient(World world, String name) {
        this.world = world;
        this.user = World.address(name);
        keys = world.keysOf(name);
        Optional<String> previous = world.call(user, new Request.Hello()).own().map(Registration::client);
        world.call(user, new Request.Publish(new Registration(keys.identity(), "x"), previous, false));
    }

    Address user() {
        return user;
    }

    /** Leaves an envelope that is good from that interval on, and returns the map as it is to be deposited. */
    Optional<Bytes> share(Address buddy, Terms terms, Bytes map, Interval from) {
        Moment now = new Moment(world.sandbox.now(), from);
        keys.trust().see(world.call(user, new Request.Lookup(List.of(buddy))).identities(), now);
        keys.sharing().share(Offer.to(List.of(buddy), terms).withMap(map), now, shares -> {});
        Outgoing outgoing = keys.sharing().outgoing(Map.of(), Map.of(), Set.of(), now);
        world.store().putEnvelopes(outgoing.envelopes());
        return outgoing.maps().values().stream().findFirst();
    }

    /** Sends an update that says it was sent at that time. In Hash mode it matches no granule. */
    void report(GranuleIndex granule, Interval interval, Instant sentAt) {
        Claim claim =
                keys.sharing().claim(new Moment(world.sandbox.now(), interval)).get(0);
        long kind = claim.keys().terms().mode() == Mode.SEEK ? 1 : 2;
        ByteBuffer report = ByteBuffer.allocate(16)
                .putLong(kind << 56 | sentAt.toEpochMilli())
                .putLong(granule.value());
        Bytes sealed = ServiceLoader.load(UpdateCipher.class)
                .findFirst()
                .orElseThrow()
                .seal(claim.keys().sealKey(), claim.keys().context(), Bytes.of(report.array()));
        world.store()
                .putUpdate(new StoredUpdate(user, claim.group(), interval.start(), Bytes.of(new byte[16]), sealed));
    }

    @Override
    public void close() {
        keys.close();
    }
}
