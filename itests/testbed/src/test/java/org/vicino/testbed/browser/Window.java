package org.vicino.testbed.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.vicino.testbed.Cli;

/** One user's window. Each step waits until the page is ready for it. */
public final class Window {
    public static final String LINK = "http://127\\.0\\.0\\.1:\\d+/#\\p{XDigit}{32}";

    private final ChromeDriver driver;
    private final String handle;

    public Window(ChromeDriver driver, String link) {
        this.driver = driver;
        this.handle = driver.switchTo().newWindow(WindowType.WINDOW).getWindowHandle();
        driver.get(link);
    }

    /** Starts the client that serves a page. */
    public static Cli run(Path folder, String home) throws IOException {
        return new Cli(
                folder, "", Map.of("JAVA_OPTS", "-Xmx256m"), "run", "--home=" + folder.resolve(home), "--port=0");
    }

    /** With {@code -Dscreenshots}, saves the page under {@code target/screenshots}, as it is and at the size of a phone. */
    public Window photograph(String name) {
        if (System.getProperty("screenshots") != null) {
            Browser.screenshot(driver(), Path.of("target/screenshots", name + ".png"));
            driver.executeCdpCommand(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", true));
            driver.executeAsyncScript("setTimeout(arguments[0], 200)");
            Browser.screenshot(driver, Path.of("target/screenshots", name + "-phone.png"));
            driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
        return this;
    }

    public ChromeDriver driver() {
        if (!driver.getWindowHandle().equals(handle)) {
            driver.switchTo().window(handle);
        }
        return driver;
    }

    public Window click(String label) {
        return on(
                By.xpath("//*[self::button or self::summary or self::b][normalize-space(text())='" + label + "']"),
                WebElement::click);
    }

    public Window clickOn(String selector) {
        return on(By.cssSelector(selector), WebElement::click);
    }

    public Window type(String field, String text) {
        return on(By.name(field), input -> input.sendKeys(Keys.chord(Keys.CONTROL, "a"), text));
    }

    public Window pick(String field, Path file) {
        return on(By.name(field), input -> input.sendKeys(file.toString()));
    }

    public Window enter(String field, String text) {
        return type(field, text + Keys.ENTER);
    }

    /** Opens a buddy from the list. */
    public Window open(String buddy, String part) {
        clickOn("#tab-buddies").clickOn("button" + row(buddy));
        return on(By.xpath("//nav[@class='segments']/button[.='" + part + "']"), WebElement::click);
    }

    public Window sees(String selector, String text) {
        eventually(() -> assertThat(texts(selector)).as(selector).anyMatch(shown -> shown.contains(text)));
        return this;
    }

    public Window seesAnswer(String buddy, String text) {
        return sees(row(buddy), text);
    }

    public Window has(int count, String selector) {
        eventually(() -> assertThat(driver().findElements(By.cssSelector(selector)))
                .as(selector)
                .hasSize(count));
        return this;
    }

    public Window finds(String condition) {
        eventually(() -> assertThat(driver().executeScript("return " + condition))
                .as(condition)
                .isEqualTo(true));
        return this;
    }

    public String text(String selector) {
        return has(1, selector).texts(selector).get(0);
    }

    public List<String> texts(String selector) {
        return driver().findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static String row(String buddy) {
        return "[data-buddy^='" + buddy + "@']";
    }

    private Window on(By locator, Consumer<WebElement> step) {
        eventually(() -> step.accept(driver().findElement(locator)));
        return this;
    }

    private void eventually(ThrowingRunnable step) {
        try {
            await().atMost(Duration.ofSeconds(45))
                    .pollDelay(Duration.ZERO)
                    .pollInSameThread()
                    .ignoreExceptionsInstanceOf(WebDriverException.class)
                    .untilAsserted(step);
        } catch (RuntimeException e) {
            throw new AssertionError("The page says: " + texts("body"), e);
        }
    }
}
