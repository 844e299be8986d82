package org.vicino.browser.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;
import org.vicino.api.client.Vicino;
import org.vicino.host.FelixHost;
import org.vicino.sandbox.Checkout;
import org.vicino.sandbox.Crowd;
import org.vicino.sandbox.OpenfireSandbox;
import org.vicino.testbed.Cli;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** Newcomers who do things in the wrong order, reload, go back and tap by mistake, at the default interval. */
class WrongOrderIT {
    @TempDir
    private Path folder;

    @Test
    void thePageKeepsUpWithThem() throws Exception {
        Browser.assumeInstalled();
        try (Cli ofAlice = Window.run(folder, "alice");
                Cli ofBob = Window.run(folder, "bob");
                FelixHost felix = Checkout.startClient(folder);
                OpenfireSandbox sandbox = OpenfireSandbox.start(
                        felix.require(Vicino.class), Crowd.INTERVAL, Optional.empty(), any -> {});
                Browser browser = Browser.start()) {
            Window alice = new Window(browser.driver(), ofAlice.prints(Window.LINK));
            Window bob = new Window(browser.driver(), ofBob.prints(Window.LINK));
            WebClientIT.signIn(alice, sandbox, "alice", "");
            WebClientIT.signIn(bob, sandbox, "bob", "");

            aDraftAndItsViewOutlastAReloadAndBackLeavesThem(alice);
            thoseWhoShareBeforeTheyHaveAPositionGetAnAnswerWithinAMinute(alice, bob);
            neitherAStrayTapNorARefusedFixMovesHer(alice);
            impossibleTermsAreRefusedAsTheyAreChosen(alice);
            aZoneSaysWhetherItHoldsHer(alice);
            onAPhoneTheListHasTheScreenUntilTheMapHasSomethingToShow(bob);
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    private static void aDraftAndItsViewOutlastAReloadAndBackLeavesThem(Window alice) {
        alice.click("Add a buddy").sees("#place", "Say where you are").sees("#preview", "within 400 m");
        alice.photograph("add-a-buddy")
                .type("buddy", "bo")
                .click(WebClientIT.TERMS)
                .click("My region");
        alice.clickOn("#size option[value='grid:800']").sees("#preview", "which region you are in, in 800 m squares");

        alice.driver().navigate().refresh();
        alice.sees("#preview", "which region you are in, in 800 m squares")
                .finds("document.forms.approve.buddy.value === 'bo'");

        alice.driver().navigate().back();
        alice.has(0, "#approve").click("Add a buddy").sees("#preview", "within 400 m");
        alice.finds("document.forms.approve.buddy.value === ''").click("Cancel");
    }

    private static void thoseWhoShareBeforeTheyHaveAPositionGetAnAnswerWithinAMinute(Window alice, Window bob) {
        alice.click("Add a buddy").enter("buddy", "bob").sees(".toast", "until you have a position");
        bob.click("Share back…").click("Start sharing");
        // Each uses up the tests of the other's update.
        for (Window each : List.of(alice, bob)) {
            each.sees("#status", "No position").sees("button.person", "no recent position");
            each.click("Check now").sees(".toast", "Checked").has(0, ".bar.on");
        }
        Instant start = Instant.now();

        alice.enter("position", "45.4642, 9.19").has(1, "details.me").finds("document.activeElement.id === 'place'");
        bob.enter("position", "45.4650, 9.1910").has(1, "details.me").photograph("update-now");
        for (Window each : List.of(alice, bob)) {
            // Their scheduled update may have come meanwhile.
            each.finds(
                    "(document.querySelector('#sooner button')?.click(), !!document.querySelector('.toast, .bar.on'))");
        }
        for (Window each : List.of(alice, bob)) {
            each.has(1, ".bar.on");
        }
        alice.click("Check now").seesAnswer("bob", "Near");
        bob.click("Check now").seesAnswer("alice", "Near");

        assertThat(Duration.between(start, Instant.now())).isLessThan(Duration.ofMinutes(1));
    }

    private static void neitherAStrayTapNorARefusedFixMovesHer(Window alice) {
        alice.click("Keep me here").driver().navigate().refresh();
        alice.sees(".option", "While this page is open").clickOn("details.me summary");
        alice.driver().executeCdpCommand("Browser.grantPermissions", Map.of("permissions", List.of("geolocation")));
        locate(alice, 9000);
        alice.click("Use this browser’s location").sees(".toast.problem", "set aside");
        assertThat(alice.text("details.me summary")).contains("Set").doesNotContain("browser");
        locate(alice, 20);
        alice.sees("details.me summary", "From this browser");

        alice.clickOn("#map").has(1, "path.picked").photograph("stray-tap").click("Cancel");

        alice.has(0, "path.picked")
                .sees("details.me", "Stop using this browser")
                .sees("details.me summary", "± 20 m");
    }

    private static void impossibleTermsAreRefusedAsTheyAreChosen(Window alice) {
        alice.click("Add a buddy").click(WebClientIT.TERMS).click("A new group");
        alice.clickOn("#size option[value='grid:6400']")
                .sees("#preview .error", "too short")
                .photograph("impossible");
        alice.clickOn("#preview button").has(0, "#preview .error").sees("#preview", "in 6.4 km squares");

        alice.clickOn("#size option[value='']").enter("custom", "grid:300").sees("#preview .error", "buddies");
        alice.click("Cancel");
    }

    private static void aZoneSaysWhetherItHoldsHer(Window alice) {
        alice.clickOn("#tab-sharing").click("Hide my home").sees("#guide", "holds the place where you are");
        alice.driver().findElement(By.id("map")).sendKeys("-", "-", Keys.ARROW_UP);
        alice.finds("document.querySelector('path.zone').getBoundingClientRect().height < 400");
        new Actions(alice.driver())
                .moveToElement(alice.driver().findElement(By.id("map")), 300, -250)
                .click()
                .perform();
        alice.sees("#guide", "You are not in it now").driver().navigate().refresh();
        alice.sees("#guide", "You are not in it now").type("name", "Mum").click("Hide it");
        alice.sees(".row.zone", "Mum")
                .photograph("zones")
                .click("Remove")
                .sees("#question", "'Mum'")
                .click("Cancel");
        alice.has(1, ".row.zone");
    }

    private static void onAPhoneTheListHasTheScreenUntilTheMapHasSomethingToShow(Window bob) {
        String shown = "document.getElementById('map').offsetHeight > 0";
        bob.driver()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", true));
        bob.finds("!(" + shown + ")")
                .clickOn("#tab-sharing")
                .click("Hide my home")
                .finds(shown);
        bob.clickOn("#tab-buddies")
                .finds("!(" + shown + ")")
                .click("Map")
                .finds(shown)
                .has(1, "path.me");
    }

    private static void locate(Window user, int accuracy) {
        user.driver()
                .executeCdpCommand(
                        "Emulation.setGeolocationOverride",
                        Map.of("latitude", 45.4642, "longitude", 9.19, "accuracy", accuracy));
    }
}
