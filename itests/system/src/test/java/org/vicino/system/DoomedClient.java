package org.vicino.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.vicino.api.Address;
import org.vicino.api.Offer;
import org.vicino.api.Secret;
import org.vicino.api.Terms;
import org.vicino.api.client.Account;
import org.vicino.api.client.Options;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.clock.SharedClock;
import org.vicino.host.FelixHost;
import org.vicino.lab.Checkout;
import org.vicino.testbed.mock.MockXmppServer;

/** Alice's client in a process of its own, to be killed. It prints each step once the step has returned. */
public final class DoomedClient {
    private DoomedClient() {}

    /** Takes the clock's file, the home, the port, the pin, and "script" or "churn". */
    public static void main(String[] args) throws IOException {
        Path home = Path.of(args[1]);
        try (FelixHost felix = FelixHost.start(home.getParent(), List.of(Checkout.clientBundles()), message -> {})) {
            Session alice = felix.require(Vicino.class)
                    .connect(
                            Account.of(Address.of("alice@mock.test"), Secret.utf8(MockXmppServer.PASSWORD), home)
                                    .withServer("127.0.0.1", Integer.parseInt(args[2]))
                                    .withPin(args[3]),
                            Options.defaults()
                                    .withClock(new SharedClock(Path.of(args[0])))
                                    .withManualSchedule());
            for (int i = 0; args[4].equals("churn") && i < 100_000; i++) {
                alice.setPaused(i % 2 == 0);
                System.out.println("saved");
            }
            Address carol = Address.of("carol@mock.test");
            alice.share(Offer.to(List.of(Address.of("bob@mock.test"), carol), Terms.hash("grid:200")));
            System.out.println("shared");
            alice.rotate();
            System.out.println("rotated");
            alice.revoke(carol);
            System.out.println("revoked");
        }
    }
}
