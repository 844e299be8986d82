package org.vicino.browser.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.sandbox.InProcessSandbox;
import org.vicino.scratch.ScratchServer;
import org.vicino.scratch.mock.MockXmppServer;
import org.vicino.testbed.Cli;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** The ways back to the sign-in form, on a server that can change passwords and drop connections at once. */
class SignInAgainIT {
    @TempDir
    private Path folder;

    @Test
    void aChangedPasswordIsAskedForAndSigningOutForgetsIt() throws Exception {
        Browser.assumeInstalled();
        try (Cli running = Window.run(folder, "alice");
                InProcessSandbox sandbox = InProcessSandbox.start(Instant.now(), Map.of("interval", "5"));
                Browser browser = Browser.start()) {
            MockXmppServer server = sandbox.server;
            Path account = folder.resolve("alice/account");
            Window alice = new Window(browser.driver(), running.prints(Window.LINK));
            alice.type("address", sandbox.address("alice").text())
                    .type("password", MockXmppServer.PASSWORD)
                    .click("Server and key file")
                    .type("host", server.host());
            alice.enter("port", "" + ScratchServer.freePort())
                    .sees(".error", "enter it under Host")
                    .photograph("unreachable");
            alice.enter("port", "" + server.port())
                    .click("Trust it and sign in")
                    .sees("#status", "Not sharing");

            server.setPassword("changed");
            server.dropConnections();
            alice.sees("#sign-in .error", "Wrong password").photograph("password");
            running.prints("Nothing is sent until you sign in again");
            alice.enter("password", "changed").sees("#status", "Not sharing");
            assertThat(account).content().contains("password=changed", server.pin());
            assertThat(Cli.run(folder, "status", "--home=alice").succeeds()).contains(": running");

            alice.clickOn("#tab-settings").click("Sign out").has(1, "#sign-in").has(0, ".error");
            await().untilAsserted(() -> assertThat(server.online()).isEmpty());
            assertThat(account).content().doesNotContain("password").contains(server.pin());
            alice.enter("password", "changed").sees("#status", "Not sharing");

            running.close();
            server.setPassword("changed again");
            Cli.run(folder, "run", "--no-page", "--home=alice").fails(4, "'vicino login' takes a new password");
            try (Cli again = Window.run(folder, "alice")) {
                new Window(browser.driver(), again.prints(Window.LINK))
                        .enter("password", "changed again")
                        .sees("#status", "Not sharing");
            }
        }
    }
}
