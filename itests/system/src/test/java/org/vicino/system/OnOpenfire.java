package org.vicino.system;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;

/** A test on one real Openfire with the packaged plugin, on a virtual clock. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(120)
abstract class OnOpenfire {
    FelixHost felix;
    OpenfireSandbox sandbox;
    Crowd crowd;

    private int users;

    @BeforeAll
    void startOpenfire(@TempDir Path folder) {
        felix = Checkout.startClient(folder);
        sandbox = OpenfireSandbox.start(vicino(), Crowd.INTERVAL, Optional.of(Crowd.START), server -> {});
    }

    @BeforeEach
    void gatherCrowd() {
        crowd = new Crowd(sandbox);
    }

    @AfterEach
    void dismissCrowd() {
        crowd.close();
    }

    @AfterAll
    void stopOpenfire() {
        sandbox.close();
        felix.close();
    }

    Vicino vicino() {
        return felix.require(Vicino.class);
    }

    String newName() {
        return "user" + ++users;
    }

    Session join(Position place) {
        return join(newName(), place);
    }

    Session join(String name, Position place) {
        return crowd.add(sandbox.join(name, sandbox.options()), place);
    }
}
