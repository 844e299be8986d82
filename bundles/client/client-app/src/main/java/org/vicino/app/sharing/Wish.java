package org.vicino.app.sharing;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Mode;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.geo.Granularity;

/**
 * What the user says about sharing. Whatever she leaves out stays as it is.
 *
 * @param buddies as typed: addresses or invitations. With none, it is about all members of the group.
 * @param regions without the account's zones
 * @param maxThreshold how far Hash buddies may ask, in metres; 0 takes the limit away
 * @param until as in {@link Offer}
 */
public record Wish(
        List<String> buddies,
        Optional<String> group,
        Change terms,
        Optional<Granularity> regions,
        Optional<Double> maxThreshold,
        Optional<Instant> until) {

    /** The parts of the terms that need no geometry. */
    public record Change(
            Optional<Mode> mode,
            Optional<String> cipher,
            Optional<String> hash,
            Optional<Integer> maxSet,
            Optional<Double> reach,
            Optional<Integer> tests) {

        /** The terms, with what was not given taken from {@code base}. */
        public Terms over(Terms base) {
            Terms terms = new Terms(
                    mode.orElse(base.mode()),
                    base.granularity(),
                    cipher.orElse(base.cipher()),
                    hash.orElse(base.hash()),
                    maxSet.orElse(base.maxSet()),
                    base.reach());
            if (terms.mode() != Mode.REACH && (reach.isPresent() || tests.isPresent())) {
                throw VicinoException.invalid("--reach and --tests need --protocol reach.");
            } else if (terms.mode() == Mode.REACH && maxSet.isPresent()) {
                throw VicinoException.invalid("--max-set is for Hash mode. In Reach mode, the limit is --tests.");
            }
            return terms.reach()
                    .map(known -> reach.map(known::withMetres).orElse(known))
                    .map(known -> terms.withReach(known.withTests(tests.orElse(known.tests()))))
                    .orElse(terms);
        }
    }
}
