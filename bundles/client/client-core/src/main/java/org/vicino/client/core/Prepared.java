package org.vicino.client.core;

import java.util.Map;
import java.util.Optional;
import org.vicino.api.Address;
import org.vicino.api.Terms;

/**
 * A request that is ready to go out.
 *
 * @param buddies everyone whom it is about, with their newest terms
 * @param tests for each of them who shares in Hash mode
 * @param probes for each of them who shares in Reach mode
 * @param commutative the name of the cipher that blinded the tests, if there was one to use
 * @param hindered whether the server's limits or ciphers kept a test from being made; they may have changed since
 */
record Prepared(
        Question question,
        Map<Address, Outcome<Terms>> buddies,
        Map<Address, Outcome<HideAndHash.Test>> tests,
        Map<Address, Outcome<ReachMode.Probe>> probes,
        Optional<String> commutative,
        boolean hindered) {}
