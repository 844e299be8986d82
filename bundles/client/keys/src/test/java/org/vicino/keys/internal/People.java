package org.vicino.keys.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Detail;
import org.vicino.api.Interval;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.keys.Delivery;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Moment;

/** Keyrings in scratch homes. RSA keys are slow to make, so each name has the same ones in every test. */
final class People implements AutoCloseable {
    static final Address ALICE = Address.of("alice@example.org");
    static final Address BOB = Address.of("bob@example.org");
    static final Address CAROL = Address.of("carol@example.org");
    static final Interval FIRST = Interval.containing(Instant.parse("2026-05-02T18:00:00Z"), Duration.ofMinutes(4));
    static final Terms TERMS = Terms.seek("grid:200");

    private static final Map<String, PrivateIdentity> IDENTITIES = new ConcurrentHashMap<>();

    private final Path folder;
    private final List<Keyring> open = new ArrayList<>();

    People(Path folder) {
        this.folder = folder;
    }

    static PrivateIdentity identity(String name) {
        return IDENTITIES.computeIfAbsent(name, unused -> PrivateIdentity.generate());
    }

    static Bytes published(String name) {
        return identity(name).publicPart().bytes();
    }

    /** The start of the interval with that number. */
    static Moment at(long interval) {
        Instant time = FIRST.start().plus(FIRST.length().multipliedBy(interval));
        return new Moment(time, Interval.containing(time, FIRST.length()));
    }

    static void share(Keyring owner, Offer offer, Moment now) {
        owner.sharing().share(offer, now, shares -> {});
        offer.buddies().forEach(buddy -> owner.trust().see(Map.of(buddy, published(buddy.name())), now));
    }

    /** Every envelope of the owner, by buddy, as the server would deliver it. */
    static Map<Address, Delivery> envelopes(Keyring owner, Moment now) {
        return owner.sharing().outgoing(Map.of(), Map.of(), Set.of(), now).envelopes().stream()
                .collect(Collectors.toMap(
                        each -> each.grant().buddy(),
                        each -> new Delivery(
                                each.grant().owner(), each.grant().generation(), owner.identity(), each.sealed())));
    }

    static Consumer<Throwable> hasDetail(Detail detail) {
        return failure ->
                assertThat(((VicinoException) failure).detail(Detail.class)).contains(detail);
    }

    Path home(Address user) {
        return folder.resolve(user.name());
    }

    Keyring open(Address user) {
        return open(user, home(user), Optional.empty());
    }

    Keyring open(Address user, Path home, Optional<Secret> passphrase) {
        Keyring keyring = new FileKeyrings(() -> identity(user.name())).open(home, user, passphrase);
        open.add(keyring);
        return keyring;
    }

    @Override
    public void close() {
        open.forEach(Keyring::close);
    }
}
