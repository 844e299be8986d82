package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vicino.api.Bytes;
import org.vicino.api.client.Invitation;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyrings;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;

/** A real Openfire on a virtual clock, with desktop users, and a radio for one phone. */
final class Town implements AutoCloseable {
    final OpenfireSandbox sandbox;
    final Crowd crowd;
    final Radio radio;

    private final FelixHost desktop;

    /**
     * One alarm.
     *
     * @param second of the interval
     */
    record Wake(long second, long sent) {}

    Town(Path folder) throws IOException {
        desktop = Checkout.startClient(folder.resolve("felix"));
        sandbox = OpenfireSandbox.start(
                desktop.require(Vicino.class),
                Crowd.INTERVAL,
                Optional.of(Crowd.START),
                server -> server.property("vicino.max-requests", "10000"));
        crowd = new Crowd(sandbox);
        radio = new Radio(sandbox.server().port());
    }

    Session join(String name, Position place) {
        return crowd.add(sandbox.join(name, sandbox.options()), place);
    }

    void signIn(Handset handset, String name) {
        handset.call("sign-in", "link", link(Optional.empty()), "address", name, "password", sandbox.password(name));
    }

    Keyrings keyrings() {
        return desktop.require(Keyrings.class);
    }

    /** That user's invitation, or the operator's link, with the server behind the radio. */
    String link(Optional<Session> inviter) {
        return new Invitation(
                        sandbox.server().domain(),
                        inviter.flatMap(user -> user.invitation().inviter()),
                        Optional.of(InetSocketAddress.createUnresolved("127.0.0.1", radio.port())),
                        Optional.of(Bytes.fromHex(sandbox.server().pin())),
                        Optional.empty())
                .link();
    }

    /**
     * Lets that many intervals pass, with the phone woken by its own alarms alone.
     *
     * @param beforeEach gives it a fix, if it is to have one
     */
    List<Wake> pass(int intervals, Phone phone, Runnable beforeEach) {
        Instant end = sandbox.now().plus(Crowd.INTERVAL.multipliedBy(intervals));
        List<Wake> wakes = new ArrayList<>();
        for (Phone.Alarm alarm; (alarm = phone.alarm()).time() < end.toEpochMilli(); ) {
            assertThat(alarm.exact())
                    .as("an exact alarm that Doze does not hold back")
                    .isTrue();
            Instant due = Collections.max(List.of(Instant.ofEpochMilli(alarm.time()), sandbox.now()));
            crowd.passUntil(due);
            beforeEach.run();
            long before = radio.sent.get();
            phone.ring();
            phone.alarm();
            wakes.add(new Wake(due.getEpochSecond() % Crowd.INTERVAL.toSeconds(), radio.sent.get() - before));
        }
        crowd.passUntil(end);
        return wakes;
    }

    @Override
    public void close() throws IOException {
        try (desktop;
                sandbox;
                radio) {
            crowd.close();
        }
    }
}
