package org.vicino.phone;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.vicino.api.Mode;
import org.vicino.api.geo.Position;
import org.vicino.testbed.Cli;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** The page of {@code vicino run}, in Chromium. */
final class PageHost implements Host {
    private static final String OUTCOME = "#question[open], .toast, form > .error";

    private final Path home;
    private final Cli running;
    private final Browser browser;
    private final Window page;

    PageHost(Path folder, String name, String password, String link) throws IOException {
        Browser.assumeInstalled();
        home = folder.resolve(name);
        running = Window.run(folder, name);
        browser = Browser.start();
        page = new Window(browser.driver(), running.prints(Window.LINK));
        page.type("link", link).has(1, "#destination").type("address", name).enter("password", password);
        page.click("Go on").has(1, "#status");
    }

    @Override
    public void moveTo(Position place) {
        page.clickOn("#tab-buddies").enter("position", place.latitude() + ", " + place.longitude());
        page.has(1, "details.me");
    }

    @Override
    public String shareFirst(String buddy) {
        page.click("Add a buddy").type("buddy", buddy);
        return told(() -> page.click("Start sharing"));
    }

    @Override
    public String moveToNewGroup(String buddy, String group) {
        page.open(buddy, "Share").click("A new group").type("name", group);
        return told(() -> page.clickOn("#approve [type=submit]"));
    }

    @Override
    public String changeMode(String group, Mode mode) {
        page.clickOn("#tab-sharing").click("Change").clickOn("[name=mode][value=" + mode + "]");
        return told(() -> page.clickOn("#group [type=submit]"));
    }

    @Override
    public String tryRegions(String group, String spec) {
        page.clickOn("#tab-sharing").click("Change").clickOn("#size option[value='']");
        page.enter("custom", spec).sees("#preview", "would not hide you");
        return told(() -> page.clickOn("#group [type=submit]"), false);
    }

    @Override
    public String endIn(String buddy, Duration time) {
        page.open(buddy, "Share").clickOn("[name=minutes] option[value='15']");
        // In one step, since the page would draw the option as it was.
        return told(() -> page.driver()
                .executeScript(
                        "document.querySelector('[name=minutes] option:checked').value = arguments[0];"
                                + "document.forms.approve.requestSubmit()",
                        time.toSeconds() / 60.0));
    }

    @Override
    public String hideHome(Position home) {
        page.clickOn("#tab-sharing").click("Hide my home");
        return told(() -> page.click("Hide it"));
    }

    @Override
    public String setPaused(boolean paused) {
        return told(() -> page.click(paused ? "Pause" : "Resume"));
    }

    @Override
    public String updateNow() {
        return told(() -> page.click("Update now"));
    }

    @Override
    public String decide(String decision, String buddy) {
        page.clickOn("#tab-buddies");
        return switch (decision) {
            case "decline" -> told(() -> page.click("Decline"));
            case "accept" -> told(() -> page.click("1 declined").click("Accept"));
            default -> told(() -> page.open(buddy, "Share").click("Remove"));
        };
    }

    @Override
    public String verify(String buddy, String safetyNumber) {
        page.open(buddy, "Verify");
        return told(() -> page.enter("number", safetyNumber));
    }

    @Override
    public String status() {
        return page.text("#status b") + ". " + page.text("#status small");
    }

    @Override
    public String about(String buddy) {
        told(() -> page.clickOn("#tab-buddies").click("Check now"));
        String row = String.join(" ", page.texts("[data-buddy^='" + buddy + "@']"));
        return (row + (page.texts("[data-request^='" + buddy + "@']").isEmpty() ? "" : " request"))
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public Instant nextUpdate() throws IOException {
        running.prints("Running as");
        return TerminalHost.nextUpdate(Cli.run(home.getParent(), "status", "--json", "--home", home));
    }

    @Override
    public void close() {
        try (running) {
            browser.close();
        }
    }

    private String told(Runnable step) {
        return told(step, true);
    }

    /** Does a step, answers its question if there is one, and returns what the page has said. */
    private String told(Runnable step, boolean agree) {
        page.driver().executeScript("document.querySelectorAll('.toast button').forEach(close => close.click())");
        page.has(0, ".toast");
        step.run();
        String said = page.finds("!!(document.querySelector('#question[open]') || (document.querySelector('" + OUTCOME
                        + "') && !document.querySelector('[aria-busy=true]')))")
                .texts(OUTCOME)
                .toString();
        if (page.texts("#question").isEmpty()) {
            return said;
        }
        page.photograph("question").clickOn("#question ." + (agree ? "danger" : "primary"));
        return agree ? said + page.sees(".toast", ".").texts(".toast") : said;
    }
}
