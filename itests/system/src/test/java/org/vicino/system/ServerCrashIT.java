package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vicino.system.InWorld.CLOSE;
import static org.vicino.system.InWorld.HERE;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.VicinoException;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Crowd;

/** Kills Openfire with SIGKILL while its embedded database delays its writes, and so loses what it acknowledged. */
class ServerCrashIT extends OnOpenfire {
    private final AtomicReference<String> trigger = new AtomicReference<>();

    /** A request's name kills before it is sent; {@code <done} kills once the first change is acknowledged. */
    @ParameterizedTest(name = "{0}, killed at {1}")
    @CsvSource({"share, <leave", "share, after", "rotate, <done", "revoke, <withdraw", "revoke, <done", "revoke, after"
    })
    void answersAreRightAgainWithinTwoIntervalsAndNoRevocationIsUndone(String change, String point) {
        Session alice =
                crowd.add(sandbox.join(newName(), sandbox.options().withTap(stanza -> killAt(stanza.xml()))), HERE);
        Session bob = join(CLOSE);
        Session carol = join(CLOSE);
        alice.share(Offer.to(
                change.equals("share") ? List.of(bob.user()) : List.of(bob.user(), carol.user()),
                Terms.hash("grid:200")));
        crowd.pass(1);
        sandbox.server().query("SET FILES WRITE DELAY 10");
        sandbox.server().query("CHECKPOINT");

        trigger.set(point);
        try {
            switch (change) {
                case "share" -> alice.share(carol.user(), Terms.hash("grid:200"));
                case "rotate" -> alice.rotate();
                default -> alice.revoke(carol.user());
            }
        } catch (VicinoException e) {
            assertThat(e).hasMessageContaining("Your change is saved");
        }
        killAt("after");
        assertThat(trigger).as("the server was killed").hasNullValue();
        sandbox.server().restart();
        if (change.equals("revoke") && point.equals("after")) {
            assertThat(sandbox.server().query("SELECT buddy FROM ofVicinoGrant WHERE buddy = '" + carol.user() + "'"))
                    .as("the crash brought the grant back")
                    .hasSize(1);
        }
        crowd.pass(2);

        assertThat(crowd.ask(bob, alice)).isEqualTo("NEAR");
        assertThat(carol.ask().stream().map(Crowd::verdict))
                .isEqualTo(change.equals("revoke") ? List.of() : List.of("NEAR"));
    }

    private void killAt(String event) {
        String point = trigger.get();
        if (point != null && event.contains(point) && trigger.compareAndSet(point, null)) {
            sandbox.server().kill();
        }
    }
}
