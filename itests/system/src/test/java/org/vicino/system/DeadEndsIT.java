package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.vicino.system.InWorld.assertFails;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.vicino.api.Address;
import org.vicino.api.Bytes;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Share;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.VicinoException.Kind;
import org.vicino.api.VicinoException.Remedy;
import org.vicino.api.client.Account;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Session;
import org.vicino.api.keys.Keyring;
import org.vicino.api.keys.Keyrings;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Reply;
import org.vicino.wire.Request;

/** What goes wrong for a newcomer, and the way on from each. */
class DeadEndsIT extends InWorld {
    private static final Terms SEEK = Terms.seek("grid:200");

    @Test
    void anInvitationPinsTheKeysThatItNamesAndCatchesASwap() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        world.join("carol", CLOSE);
        Invitation invitation = Invitation.parse(alice.invitation().link());
        Bytes other =
                world.call(BOB, new Request.Lookup(List.of(CAROL))).identities().get(CAROL);

        world.alter(BOB, Reply.Identities.class, real -> new Reply.Identities(Map.of(ALICE, other)));
        assertFails(Kind.KEY_CHANGED, "swapped", () -> bob.verify(invitation));
        world.lie(World.Liar.HONEST);
        assertThat(bob.verify(invitation)).isEqualTo(alice.safetyNumber(BOB));

        world.alter(BOB, Reply.Identities.class, real -> new Reply.Identities(Map.of(ALICE, other)));
        bob.share(ALICE, SEEK);
        assertThat(bob.shares()).extracting(Share::state).containsExactly(Share.State.KEY_CHANGED);
        assertThat(world.requests(BOB, Request.Leave.class)).isEmpty();
        assertFails(Kind.INVALID, "your own", () -> alice.verify(invitation));
    }

    @Test
    void anInvitationThatShowsAnEarlierSwapEndsThatSharing() {
        Session alice = world.join("alice", HERE);
        Session bob = world.join("bob", CLOSE);
        world.join("carol", CLOSE);
        Bytes other =
                world.call(BOB, new Request.Lookup(List.of(CAROL))).identities().get(CAROL);
        world.alter(BOB, Reply.Identities.class, real -> new Reply.Identities(Map.of(ALICE, other)));
        bob.share(ALICE, SEEK);

        assertFails(Kind.KEY_CHANGED, "has ended", () -> bob.verify(alice.invitation()));
        assertThat(bob.shares()).isEmpty();
    }

    @Test
    void aMistypedAddressWaitsWithAHintAndCanBeRemoved() {
        Session alice = world.join("alice", HERE);
        Session john = world.join("john", CLOSE);
        alice.share(john.user(), SEEK);
        Address name = World.address("jhon");
        Address domain = Address.of("bob@mokc.test");
        alice.share(Offer.to(List.of(name, domain), SEEK));

        assertThat(alice.whyWaiting(name)).contains("Nobody of that name", "Did you mean john@mock.test?");
        assertThat(alice.whyWaiting(domain)).contains("not open to users of mokc.test", "Did you mean bob@mock.test?");
        alice.remove(name);
        alice.remove(domain);
        assertThat(alice.shares()).extracting(Share::buddy).containsExactly(john.user());
        assertThat(alice.standings()).containsOnlyKeys(john.user());
    }

    @Test
    void aRefusedLoginOnASecondComputerLeavesNothingAndTheKeysThenMove() {
        crowd.remove(world.join("alice", HERE));
        Path second = world.otherHome("alice");
        Account there = world.sandbox.account("alice", second);
        assertRemedy(Remedy.KEYS, () -> world.connect(there, world.options()));
        assertThat(second).doesNotExist();

        // An earlier release did leave keys there.
        Keyrings keyrings = world.felix.require(Keyrings.class);
        keyrings.open(second, ALICE, Optional.empty()).close();
        Path file = second.resolve("exported");
        Secret passphrase = Secret.utf8("open sesame");
        try (Keyring keys = world.keysOf("alice")) {
            keys.moveTo(file, passphrase);
        }
        keyrings.importFile(file, () -> passphrase, second);
        try (Session moved = world.connect(there.withPassphrase(passphrase), world.options())) {
            assertThat(moved.ask()).isEmpty();
        }
        assertThat(second.resolve("keys.unused")).exists();
    }

    @Test
    void aRefusedPasswordIsNotTriedAgain() {
        Session alice = world.join("alice", HERE);
        try {
            world.server.setPassword("changed");
            world.server.dropConnections();
            crowd.pass(3);
            assertThat(crowd.problems).anyMatch(problem -> problem.remedy().equals(Optional.of(Remedy.PASSWORD)));
        } finally {
            world.server.setPassword(MockXmppServer.PASSWORD);
        }
        crowd.pass(3);
        assertThat(world.server.online()).isEmpty();
        assertRemedy(Remedy.PASSWORD, alice::ask);
    }

    @Test
    void aServerThatOffersKerberosTakesThePassword() {
        try {
            world.server.offerMechanisms(List.of("GSSAPI", "PLAIN"));
            assertThat(world.join("alice", HERE).ask()).isEmpty();
            world.server.offerMechanisms(List.of("GSSAPI"));
            assertFails(Kind.UNSUPPORTED, "no way to sign in with a password", () -> world.join("bob", HERE));
        } finally {
            world.server.offerMechanisms(List.of("PLAIN"));
        }
    }

    @Test
    void aServiceThatIsDownIsNotCalledMissing() {
        try {
            world.server.failDiscovery(Optional.of(MockXmppServer.error("wait", "service-unavailable", "Restarting.")));
            assertThatThrownBy(() -> world.join("alice", HERE))
                    .hasMessageContaining("is not running at the moment")
                    .hasMessageNotContaining("install");
        } finally {
            world.server.failDiscovery(Optional.empty());
        }
    }

    @Test
    void aServiceOfAnotherDomainThatCannotBeReachedNeedsDnsAndACertificate() {
        Account account = world.sandbox.account("alice", world.home("alice")).withService("vicino.other.test");
        assertThatThrownBy(() -> world.connect(account, world.options()))
                .hasMessageContainingAll("vicino.other.test", "DNS", "certificate");
    }

    @Test
    void theEndOfAnOutageIsToldOnce() {
        Session alice = world.join("alice", HERE);
        AtomicInteger ends = new AtomicInteger();
        alice.onRecovery(ends::incrementAndGet);
        world.lie((sender, request, honest) -> MockXmppServer.error("wait", "service-unavailable", "Restarting."));
        crowd.pass(3);
        assertThat(ends).hasValue(0);
        world.lie(World.Liar.HONEST);
        crowd.pass(3);
        await().untilAsserted(() -> assertThat(ends).hasValue(1));
    }

    private static void assertRemedy(Remedy remedy, Runnable attempt) {
        assertThatThrownBy(attempt::run)
                .isInstanceOfSatisfying(
                        VicinoException.class, e -> assertThat(e.remedy()).contains(remedy));
    }
}
