package org.vicino.client.core.modes;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.vicino.api.Address;
import org.vicino.client.core.wall.Outcome;

/**
 * A request that is ready to go out.
 *
 * @param enquiries one for everyone whom it is about
 * @param commutative the name of the cipher that blinded the sets, if there was one to use
 * @param limitedByServer whether the server's limits or ciphers kept a test from being made; they may have changed since
 */
public record Prepared(
        Map<Address, Outcome<Enquiry>> enquiries, Optional<String> commutative, boolean limitedByServer) {
    public static Prepared of(Map<Address, Outcome<Enquiry>> enquiries) {
        return new Prepared(enquiries, Optional.empty(), false);
    }

    Prepared and(Prepared other) {
        Map<Address, Outcome<Enquiry>> both = new TreeMap<>(enquiries);
        both.putAll(other.enquiries);
        return new Prepared(both, commutative.or(other::commutative), limitedByServer || other.limitedByServer);
    }
}
