package org.vicino.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.vicino.api.Grant;
import org.vicino.api.Mode;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.wire.Request;

/** The program of {@code docs/library.md} is real, and works. */
class ExampleIT extends InWorld {
    private static final Path EXAMPLE = Checkout.root().resolve("features/examples/example-client");

    @Test
    void theManualShowsTheExamplesOwnLines() throws IOException {
        String manual = Files.readString(Checkout.root().resolve("docs/library.md"));
        String listing = manual.replaceAll("(?s).*?```java\\R(.*?)```.*", "$1");

        assertThat(listing.lines()).hasSizeBetween(5, 14);
        assertThat(EXAMPLE.resolve("src/main/java/org/vicino/example/client/NearBob.java"))
                .content()
                .containsIgnoringWhitespaces(listing);
    }

    @Test
    void theExampleRunsAsABundleAndShares() {
        world.sandbox.setTime(Instant.now());
        world.join("bob", CLOSE);
        world.felix.manager().install(EXAMPLE.resolve("target/example-client.jar"));

        world.felix.configure(
                "org.vicino.example",
                Map.of(
                        "user", ALICE.text(),
                        "password", MockXmppServer.PASSWORD,
                        "home", world.home("alice").toString(),
                        "host", world.server.host(),
                        "port", "" + world.server.port(),
                        "pin", world.server.pin()));

        await().until(() -> !world.requests(ALICE, Request.Ask.class).isEmpty());
        assertThat(world.store().grantsFrom(ALICE))
                .extracting(Grant::buddy, Grant::mode)
                .containsExactly(tuple(BOB, Mode.REACH));
    }
}
