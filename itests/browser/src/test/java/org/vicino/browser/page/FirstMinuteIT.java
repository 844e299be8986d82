package org.vicino.browser.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vicino.sandbox.Checkout;
import org.vicino.scratch.openfire.OpenfireBuilder;
import org.vicino.scratch.openfire.OpenfireServer;
import org.vicino.testbed.Cli;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** From the operator's link and an invitation to both users' first alerts, in real time and at the default interval. */
@Tag("openfire")
class FirstMinuteIT {
    @TempDir
    private Path folder;

    @Test
    void twoNewcomersHaveTheirAlertsWithinSecondsOfApproving() throws Exception {
        Browser.assumeInstalled();
        boolean console = Checkout.openfire().hasAdminConsole();
        OpenfireBuilder builder = OpenfireServer.builder(Checkout.openfire()).plugin(Checkout.plugin());
        try (Cli ofAlice = Window.run(folder, "alice");
                Cli ofBob = Window.run(folder, "bob");
                OpenfireServer server = (console ? builder.adminConsole() : builder).start();
                Browser browser = Browser.start()) {
            Stream.of("admin", "alice", "bob").forEach(name -> server.createUser(name, "secret of " + name));
            String link = console
                    ? fromTheConsole(browser, server)
                    : "xmpp:" + server.domain() + "?vicino;host=" + server.host() + ";port=" + server.port() + ";pin="
                            + server.pin();

            Window alice = new Window(browser.driver(), ofAlice.prints(Window.LINK));
            signIn(alice, link, "alice");
            alice.sees("#status", "Not sharing")
                    .finds("document.querySelectorAll('.leaflet-world-pane .leaflet-tile-loaded').length > 3");
            alice.finds(
                            "new Set([...document.querySelectorAll('.leaflet-world-pane canvas')].map(tile => tile.getContext('2d').getImageData(9, 200, 1, 1).data.join())).size > 1")
                    .photograph("unplaced");
            alice.enter("position", "45.4642, 9.19")
                    .sees(".option", "Otherwise it expires in")
                    .click("Keep me here");
            String invitation = alice.click("Invite")
                    .has(1, "svg.qr")
                    .photograph("invitation")
                    .text("#invitation");
            alice.click("Done");

            Window bob = new Window(browser.driver(), ofBob.prints(Window.LINK));
            signIn(bob, invitation, "bob");
            bob.enter("position", "45.4650, 9.1910")
                    .has(1, "path.me")
                    .photograph("invited")
                    .click("Start sharing");
            Instant shared = Instant.now();
            alice.sees("[data-request^=bob]", "shares with you");
            assertThat(Duration.between(shared, Instant.now())).isLessThan(Duration.ofSeconds(5));
            bob.seesAnswer("alice", "verified")
                    .sees("#next-check", "Next check in")
                    .photograph("waiting");

            alice.photograph("request").click("Share back…").click("Start sharing");
            Instant approved = Instant.now();
            ofAlice.prints("bob@\\S+ is near");
            ofBob.prints("alice@\\S+ is near");
            assertThat(Duration.between(approved, Instant.now())).isLessThan(Duration.ofSeconds(15));
            bob.seesAnswer("alice", "Near").has(1, ".bar.on");
            alice.seesAnswer("bob", "Near")
                    .sees(".bar.on", "An update every 4 min")
                    .photograph("near");

            aReadAlertStaysRead(alice);
            aSlipWaitsAndIsRemoved(alice);
            alice.clickOn("#tab-settings")
                    .enter(
                            "file",
                            OneColourTiles.writeLake(folder.resolve("lake.pmtiles"))
                                    .toString());
            alice.finds(
                    "[...document.querySelectorAll('.leaflet-streets-pane .leaflet-tile-loaded')].some(tile => tile.getContext('2d').getImageData(9, 9, 1, 1).data.join() === '207,224,234,255')");
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    private static String fromTheConsole(Browser browser, OpenfireServer server) {
        Window admin = new Window(
                browser.driver(), server.adminConsole().resolve("/login.jsp").toString());
        admin.type("username", "admin").enter("password", "secret of admin").has(1, "#jive-nav");
        await().pollInSameThread().atMost(Duration.ofSeconds(60)).until(() -> {
            admin.driver()
                    .get(server.adminConsole()
                            .resolve("/plugins/vicino/vicino-status.jsp")
                            .toString());
            return !admin.texts("#link").isEmpty();
        });
        assertThat(admin.text(".fingerprint").replace(":", "")).isEqualToIgnoringCase(server.pin());
        admin.driver().executeScript("document.getElementById('link').scrollIntoView()");
        String link = admin.has(1, ".vicino-directions svg path")
                .photograph("console")
                .text("#link");
        browser.consoleErrors();
        return link;
    }

    private static void signIn(Window user, String link, String name) {
        user.type("link", link)
                .sees("#destination", "your password goes to")
                .type("address", name)
                .photograph("sign-in-" + name)
                .enter("password", "secret of " + name)
                .sees("#question", "turns off the usual checks")
                .photograph("link-" + name)
                .click("Go on");
    }

    private static void aReadAlertStaysRead(Window alice) {
        alice.has(1, "#tab-alerts .count")
                .clickOn("#tab-alerts")
                .has(0, "#tab-alerts .count")
                .clickOn("#tab-buddies");
        alice.driver().navigate().refresh();
        alice.seesAnswer("bob", "Near").has(0, "#tab-alerts .count");
    }

    private static void aSlipWaitsAndIsRemoved(Window alice) {
        alice.click("Add a buddy").enter("buddy", "bbo").sees(".toast", "Nothing is shared");
        alice.seesAnswer("bbo", "Waiting")
                .seesAnswer("bbo", "Did you mean bob@")
                .sees("#status", "Sharing with 1 buddy")
                .photograph("slip");
        alice.open("bbo", "Share").click("Remove").seesAnswer("bob", "Near").has(0, "[data-buddy^=bbo]");
    }
}
