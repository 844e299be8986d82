package org.vicino.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.vicino.api.Offer;
import org.vicino.api.Terms;
import org.vicino.api.client.Chat;
import org.vicino.api.client.Query;
import org.vicino.api.client.Session;
import org.vicino.sandbox.Crowd;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** A newcomer's way through the page, on a screen of 390 by 800. */
record PageOnThePhone(Town town, Phone phone, Session buddy) {
    void tour(WebViewStandIn view, Browser browser) {
        town.crowd.place(buddy, Crowd.DUOMO);
        phone.publishSrv(town.radio.port());
        phone.launch(town.link(Optional.of(buddy)).replaceFirst(";host=.*;port=\\d+", ""));
        assertThat(phone.fetch("https://example.org/index.html").status()).isEqualTo(403);
        assertThat(phone.fetch(WebViewStandIn.ORIGIN + "/").headers().get("Content-Security-Policy"))
                .startsWith("default-src 'none'");

        Window bea = view.open(browser)
                .sees("#destination", "An invitation from " + buddy.user())
                .has(0, "[name=savePassword]");
        look(bea, "sign-in")
                .type("address", "bea")
                .enter("password", town.sandbox.password("bea"))
                .click("Go on")
                .sees("[data-need=LOCATION]", "goes to no server");
        look(bea, "needs").click("Allow location");
        await().untilAsserted(() -> assertThat(phone.lastDialog()).contains("ACCESS_FINE_LOCATION"));
        phone.allow(Handset.EVERYTHING);
        fix();
        look(bea.has(0, "[data-need]").sees("#preview", "At most").has(1, ".mapless"), "approve")
                .click("Start sharing")
                .seesAnswer("seek", "verified");

        buddy.share(Offer.to(List.of(town.sandbox.address("bea")), Terms.seek("s2:15")));
        town.pass(2, phone, this::fix);
        look(bea.seesAnswer("seek", "Near").has(1, "path.region.near"), "near");
        chat(bea);
        look(bea.clickOn("#tab-sharing").click("Hide my home").has(5, "path.zone"), "home")
                .click("Hide it")
                .sees(".zone", "4 corners");
        town.pass(2, phone, this::fix);
        assertThat(town.crowd.ask(buddy, town.sandbox.address("bea"), Query.DEFAULT))
                .isEqualTo("NEAR");
        bea.sees(".seen", "“private zone”");
        bea.open("seek", "Verify")
                .sees(".digits", buddy.safetyNumber(town.sandbox.address("bea")).substring(0, 5));
        bea.click("Pause").sees("#status", "Pausing").click("Resume").sees("#status", "Sharing with 1 buddy");
        bea.clickOn("#tab-buddies").click("Invite").has(1, "svg.qr").click("Send the link");
        await().untilAsserted(() -> assertThat(phone.lastDialog()).endsWith("CHOOSER"));

        phone.launch(town.link(Optional.of(town.join("cy", Crowd.DUOMO))));
        bea.finds("document.querySelector('[name=buddy]')?.value.startsWith('xmpp:cy@')");
        look(bea.clickOn("#tab-settings").has(1, "#export").has(0, "#tile-file"), "settings")
                .click("Sign out")
                .has(1, "#sign-in");
        await().until(() -> !phone.isInForeground());
        assertThat(phone.back(2)).isTrue();
    }

    private void chat(Window bea) {
        BlockingQueue<Chat.Message> inbox = new LinkedBlockingQueue<>();
        buddy.goOnline(inbox::add).send(town.sandbox.address("bea"), "Caffè? <b>&");
        await().untilAsserted(() ->
                assertThat(phone.notes()).anyMatch(note -> note.title().equals("New message from " + buddy.user())));
        bea.open("seek", "Chat").sees(".message", "Caffè? <b>&").enter("message", "Sì");
        await().untilAsserted(
                        () -> assertThat(inbox).extracting(Chat.Message::text).containsExactly("Sì"));
    }

    private void fix() {
        phone.fix(Crowd.DUOMO.latitude(), Crowd.DUOMO.longitude(), 10);
    }

    /** Nothing may be wider than the screen. */
    private static Window look(Window window, String name) {
        if (System.getProperty("screenshots") != null) {
            Browser.screenshot(window.driver(), Path.of("target/screenshots", name + ".png"));
        }
        return window.finds("document.documentElement.scrollWidth === 390");
    }
}
