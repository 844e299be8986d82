package org.vicino.browser.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.vicino.api.Address;
import org.vicino.api.Terms;
import org.vicino.api.client.Session;
import org.vicino.api.client.Vicino;
import org.vicino.api.geo.Position;
import org.vicino.api.keys.Keyrings;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.testbed.Cli;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** Two users of {@code vicino run}, each from an empty home, who do everything on their pages. */
class WebClientIT {
    private static final String MARKUP = "<img src=//tracker.invalid/x onerror=alert(1)> & <b>ciao</b> 👋";

    static final String TERMS = "Choose what they learn, and for how long";

    @TempDir
    private Path folder;

    @Test
    void twoUsersGoFromSigningInToRevoking() throws Exception {
        Browser.assumeInstalled();
        try (Cli ofAlice = Window.run(folder, "alice");
                Cli ofBob = Window.run(folder, "bob");
                FelixHost felix = Checkout.startClient(folder);
                OpenfireSandbox sandbox = OpenfireSandbox.start(
                        felix.require(Vicino.class), Duration.ofSeconds(5), Optional.empty(), unused -> {});
                Browser browser = Browser.start()) {
            Window alice = new Window(browser.driver(), ofAlice.prints(Window.LINK));
            Window bob = new Window(browser.driver(), ofBob.prints(Window.LINK));
            signIn(alice, sandbox, "alice", "open sesame");
            signIn(bob, sandbox, "bob", "");
            Keyrings keyrings = felix.require(Keyrings.class);
            assertThat(keyrings.isProtected(folder.resolve("alice"))).isTrue();
            locate(alice, bob);
            approve(alice, bob);
            verify(alice, bob);
            meet(alice, bob);
            assertThat(ofAlice.out()).contains(sandbox.address("bob") + " is near.");
            pause(alice, bob);
            revoke(alice, bob);

            bob.driver().get("about:blank");
            ofBob.close();
            alice.open("bob", "Chat").enter("message", "While you are away").sees("#messages", "are away");
            try (Cli again = Window.run(folder, "bob")) {
                useOwnRegions(alice);
                bob.driver().get(again.prints(Window.LINK));
                findsEverythingAsItWas(bob);
                bob.driver().get("about:blank");
            }
            changeKeys(alice, sandbox);
            acceptAndBlock(alice, sandbox);

            assertThat(browser.consoleErrors()).isEmpty();
            List<String> requests = browser.requestedUrls().stream()
                    .filter(url -> !url.matches("(about|chrome|data):.*"))
                    .toList();
            assertThat(requests).anyMatch(url -> url.endsWith("/api/revoke"));
            assertThat(requests).extracting(url -> URI.create(url).getHost()).containsOnly("127.0.0.1");
        }
    }

    static void signIn(Window user, OpenfireSandbox sandbox, String name, String passphrase) {
        user.type("address", sandbox.address(name).text())
                .type("password", sandbox.password(name))
                .click("Server and key file")
                .type("passphrase", passphrase)
                .type("host", sandbox.server().host())
                .enter("port", "" + sandbox.server().port());
        assertThat(user.text("#fingerprint").replace(":", ""))
                .isEqualToIgnoringCase(sandbox.server().pin().replace(":", ""));
        user.click("Trust it and sign in").sees("#status", "Not sharing");
        assertThat(user.driver().getCurrentUrl()).doesNotContain("#");
    }

    private static void locate(Window alice, Window bob) {
        alice.driver()
                .executeCdpCommand(
                        "Browser.grantPermissions", Map.of("permissions", List.of("geolocation", "notifications")));
        alice.driver()
                .executeCdpCommand(
                        "Emulation.setGeolocationOverride",
                        Map.of("latitude", 45.4642, "longitude", 9.19, "accuracy", 20));
        alice.click("Use this browser’s location").sees("details.me", "± 20 m").has(1, "path.threshold");

        bob.enter("position", "91, 9").sees("#position .error", "out of range");
        bob.enter("position", "45.4860, 9.2040").has(1, "path.me");
    }

    private static void approve(Window alice, Window bob) {
        alice.click("Add a buddy")
                .type("buddy", "bob")
                .sees("#preview", "At most")
                .has(1, "path.preview");
        String fine = alice.click(TERMS).text("#preview");
        String previews = "performance.getEntriesByType('resource').filter(({name}) => name.endsWith('/%s')).length";
        alice.driver().executeScript("performance.clearResourceTimings()");
        alice.driver()
                .executeCdpCommand(
                        "Emulation.setGeolocationOverride",
                        Map.of("latitude", 45.4643, "longitude", 9.19, "accuracy", 20));
        // A preview may ask the server, so a move must cause none.
        alice.finds(previews.formatted("own-granule") + " > 0").finds(previews.formatted("preview") + " === 0");
        alice.clickOn("#size option[value='grid:800']").sees("#preview", "km²");
        assertThat(alice.text("#preview")).isNotEqualTo(fine);
        alice.clickOn("#size option[value='grid:200']").sees("#preview", fine);
        alice.click("Start sharing").sees("#status", "Sharing with 1 buddy").sees(".label.seen", "buddies");

        bob.sees("[data-request]", "shares with you").sees("#status", "Not sharing");
        alice.seesAnswer("bob", "They do not share with you");
        bob.click("Share back…")
                .click(TERMS)
                .click("My region")
                .click("Start sharing")
                .has(0, "[data-request]");
    }

    private static void verify(Window alice, Window bob) {
        String digits =
                alice.open("bob", "Verify").has(1, "svg.qr").text("#digits").replaceAll("\\s", "");
        assertThat(digits).matches("\\d{60}");
        bob.open("alice", "Verify").enter("number", "0".repeat(60)).sees(".error", "not the safety number");
        bob.enter("number", digits).seesAnswer("alice", "verified");
        alice.click("They match").seesAnswer("bob", "verified");
    }

    private static void meet(Window alice, Window bob) {
        alice.seesAnswer("bob", "Far").seesAnswer("bob", "Online").has(1, "path.region.far.seek");
        alice.driver()
                .executeScript(
                        "window.told = []; window.Notification = new Proxy(Notification, "
                                + "{construct: (real, [title, options]) => (told.push(options.body), new real(title, options))})");
        bob.clickOn("#tab-buddies").clickOn("details.me summary").enter("position", "45.4650, 9.1910");

        alice.sees(".toast.near", "bob is near").seesAnswer("bob", "Near").has(1, "path.region.near.seek");
        assertThat(alice.driver().executeScript("return told")).isEqualTo(List.of("bob is near"));
        alice.clickOn("#tab-alerts").sees("#news", "bob is near").has(0, ".leaflet-marker-icon");
        bob.seesAnswer("alice", "Near")
                .seesAnswer("alice", "Their reach: 400 m")
                .has(0, "path.region.near");
        alice.clickOn("#tab-sharing").sees(".card", "near within 244 m, and far beyond 556 m");
        alice.click("Change").click("Near or far, by their distance").clickOn("[name=within] option[value='1000']");
        alice.clickOn("#group [type=submit]")
                .sees("#question", "(Hash mode)")
                .click("Go on")
                .has(0, "#group")
                .clickOn("#tab-buddies");
        bob.has(1, "path.region.near.hash").sees(".label.hash", "alice");

        bob.clickOn("#tab-sharing").enter("threshold", "500").sees(".label.threshold", "500 m");
    }

    private static void chat(Window alice, Window bob) {
        alice.open("bob", "Chat").sees(".chat", "not end-to-end encrypted");
        // The driver cannot type beyond the basic plane.
        alice.driver().executeScript("document.querySelector('[name=message]').value = arguments[0]", MARKUP);
        alice.click("Send");
        bob.sees(".toast", "New message from alice").open("alice", "Chat").sees("#messages", MARKUP);
        bob.has(0, "#messages img, #messages b").enter("message", "On my way");
        alice.sees("#messages", "On my way");
    }

    /** Other steps fill the time until the next update. */
    private void pause(Window alice, Window bob) throws IOException {
        bob.click("Pause").sees("#status", "Paused").has(0, "path.region.seen");
        useSettings(alice);
        alice.seesAnswer("bob", "They are paused").seesAnswer("bob", "Unknown").has(0, "path.region.seek");
        bob.click("Resume").sees("#status", "Sharing with 1 buddy");
        chat(alice, bob);
        alice.seesAnswer("bob", "Near").clickOn("#tab-alerts").has(1, "#news li");
    }

    private static void revoke(Window alice, Window bob) {
        bob.open("alice", "Share").click("Stop sharing").sees("#status", "Not sharing");
        alice.clickOn("#tab-buddies")
                .seesAnswer("bob", "They do not share with you")
                .has(0, "path.region.seek");
    }

    private static void findsEverythingAsItWas(Window bob) {
        bob.seesAnswer("alice", "verified").sees(".heading", "Near: 500 m").has(0, "[data-request]");
        bob.open("alice", "Chat").sees("#messages", MARKUP).sees("#messages", "While you are away");
        bob.has(0, "path.me").clickOn("#tab-buddies").click("Use the map’s centre");
        bob.finds("document.activeElement.textContent === 'I am here'")
                .driver()
                .switchTo()
                .activeElement()
                .sendKeys(Keys.ENTER);
        bob.has(1, "path.me").finds("document.activeElement.id === 'view'");
    }

    private static void drawZones(Window alice) {
        alice.clickOn("#tab-sharing")
                .click("Hide my home")
                .photograph("hide-home")
                .click("Hide it")
                .sees("#question", "outline")
                .click("Go on")
                .sees(".card p.seen", "“private zone”");

        alice.click("Remove")
                .sees("#question", "Home")
                .click("Go on")
                .has(0, ".row.zone")
                .click("Draw an area");
        for (int[] corner : new int[][] {{-150, 100}, {150, 100}, {0, -200}}) {
            new Actions(alice.driver())
                    .moveToElement(alice.driver().findElement(By.id("map")), corner[0], corner[1])
                    .click()
                    .perform();
        }
        alice.photograph("draw")
                .click("Save the zone")
                .click("Go on")
                .sees(".row.zone", "3 corners")
                .sees(".card p.seen", "“private zone”");
        alice.click("Remove").click("Go on").has(0, ".row.zone").sees(".card", "in 200 m squares.");
    }

    private void useOwnRegions(Window alice) throws IOException {
        Path districts = Files.writeString(folder.resolve("districts.geojson"), """
                {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"name": "<i>Centro</i>"},
                  "geometry": {"type": "Polygon",
                    "coordinates": [[[9.18, 45.46], [9.2, 45.46], [9.2, 45.47], [9.18, 45.47], [9.18, 45.46]]]}}]}
                """);
        drawZones(alice);
        alice.clickOn("#tab-sharing").click("Change").clickOn("#size option[value='file']");
        alice.pick("picked", Files.writeString(folder.resolve("notes.kml"), "<kml>"))
                .sees("#preview", "notes.kml");
        alice.pick("picked", districts).sees("#preview", "this map has 1.7 km²");
        alice.clickOn("#group [type=submit]")
                .click("Go on")
                .sees(".card p.seen", "“<i>Centro</i>”")
                .has(0, "#view i");
        alice.click("Hide my home").click("Hide it").sees(".error", "cannot hide you from “buddies”");

        alice.open("bob", "Share").enter("threshold", "150").sees(".label.threshold", "150 m");
        alice.clickOn("[name=minutes] option[value='60']").clickOn("#approve [type=submit]");
        alice.seesAnswer("bob", "You share for another 60 min");

        alice.click("Add a buddy").type("buddy", "bob").click("Start sharing").sees(".toast", "bob@");
        alice.open("bob", "Share").sees("[name=minutes] option:checked", "as now");
        alice.clickOn("[name=minutes] option[value='0']")
                .clickOn("#approve [type=submit]")
                .sees("#question", "for good")
                .click("Go on");
        alice.finds("!document.querySelector('button[data-buddy^=bob]').textContent.includes('for another')");
    }

    private void useSettings(Window alice) throws IOException {
        Path text = Files.writeString(folder.resolve("notes.txt"), "No tiles. ".repeat(20));
        alice.clickOn("#tab-settings").enter("file", text.toString()).sees(".error", "not PMTiles");
        alice.enter(
                "file",
                OneColourTiles.write(folder.resolve("red.pmtiles"), 0xff0000).toString());
        alice.finds("[...document.querySelectorAll('.leaflet-streets-pane .leaflet-tile-loaded')]"
                + ".some(tile => tile.getContext('2d').getImageData(9, 9, 1, 1).data.join() === '255,0,0,255')");

        alice.clickOn("[name=address] option[value='127.0.0.1']")
                .finds("document.forms.phone.address.value === '127.0.0.1'");
        alice.enter("port", "0")
                .sees(".steps", "https://127.0.0.1:")
                .click("Switch off")
                .has(1, "#phone");
        alice.clickOn("#tab-buddies");
    }

    private static void acceptAndBlock(Window alice, OpenfireSandbox sandbox) throws Exception {
        Address user = sandbox.address("alice");
        Session sam = sandbox.join("sam", sandbox.options());
        sam.moveTo(new Position(45.4650, 9.1910));
        sam.share(user, Terms.seek("grid:200"));
        alice.sees("[data-request^=sam]", "shares with you").has(0, "[data-buddy^=sam], path.region.seek");

        try (PlainClient pia = new PlainClient(sandbox, "pia");
                PlainClient quin = new PlainClient(sandbox, "quin")) {
            pia.roster.sendSubscriptionRequest(PlainClient.jid(user));
            quin.roster.sendSubscriptionRequest(PlainClient.jid(user));
            alice.sees("#requests", "3 requests").finds("!document.getElementById('requests').open");
            alice.click("3 requests").clickOn("[data-request^=pia] .danger").has(2, "[data-request]");
            alice.clickOn("[data-request^=quin] .plain").has(1, "[data-request]");
            pia.write(user, "from someone blocked");
            quin.write(user, "from someone declined");
            alice.sees(".toast", "New message from quin");
        }
        alice.click("1 blocked").click("Unblock").has(0, "#blocked").sees("[data-request^=pia]", "online");
        alice.has(0, "[data-buddy^=pia]");

        alice.click("Accept").seesAnswer("sam", "Near").has(1, "path.region.near.seek");
        alice.has(0, "[data-request^=sam]").sees("#status", "Sharing with 1 buddy");
        alice.open("sam", "Share").click("Block").has(0, "[data-buddy^=sam], path.region.seek");
        alice.click("1 blocked").sees("[data-blocked]", "sam@");
    }

    private static void changeKeys(Window alice, OpenfireSandbox sandbox) {
        Session bob = sandbox.join("bob", sandbox.options().withKeysReplaced());
        bob.share(sandbox.address("alice"), Terms.seek("grid:200"));

        alice.sees(".notice.danger", "has changed").has(0, ".verified").click("Compare numbers");
        alice.enter("number", bob.safetyNumber(sandbox.address("alice"))).seesAnswer("bob", "verified");
        alice.clickOn("#tab-buddies").has(0, ".notice.danger");
    }
}
