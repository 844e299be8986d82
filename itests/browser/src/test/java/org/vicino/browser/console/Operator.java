package org.vicino.browser.console;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.vicino.sandbox.Checkout;
import org.vicino.testbed.browser.Browser;

/** Someone at the admin console, who types and clicks. */
record Operator(Browser browser, URI console) {
    static final String STATUS = "plugins/vicino/vicino-status.jsp";
    static final String BUNDLES = "plugins/vicino/vicino-bundles.jsp";
    static final String SETTINGS = "plugins/vicino/vicino-settings.jsp";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    void open(String page) {
        browser.driver().get(console.resolve(page).toString());
    }

    /** Logs in afresh, on the way to a page. */
    void logIn(String user, String password, String page) {
        browser.driver().manage().deleteAllCookies();
        open(page);
        type("username", user);
        type("password", password);
        click("#submit");
    }

    void type(String field, String text) {
        WebElement input = find("input[name='" + field + "']:not([type=hidden])");
        input.clear();
        input.sendKeys(text);
    }

    void choose(Path file) {
        find("input[type=file]").sendKeys(file.toAbsolutePath().normalize().toString());
    }

    void press(String action) {
        click("button[value='" + action + "']");
    }

    /** Clicks, says yes if the page asks, and waits for the next page. */
    void click(String selector) {
        WebElement element = find(selector);
        String question = element.getDomAttribute("data-confirm");
        browser.driver().executeScript("window.left = true");
        element.click();
        if (question != null && !question.isEmpty()) {
            browser.driver().switchTo().alert().accept();
        }
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(60))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> Boolean.TRUE.equals(
                        browser.driver().executeScript("return !window.left && document.readyState == 'complete'")));
    }

    void save(Map<String, String> settings) {
        open(SETTINGS);
        settings.forEach(this::type);
        press("save");
    }

    void upload(Path bundle) {
        open(BUNDLES);
        choose(bundle);
        press("upload");
    }

    WebElement find(String selector) {
        return browser.driver().findElement(By.cssSelector(selector));
    }

    List<String> texts(String selector) {
        return browser.driver().findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    String text(String selector) {
        return find(selector).getText();
    }

    String value(String field) {
        return find("input[name='" + field + "']").getDomProperty("value");
    }

    /** All that the page says of the last change, so that a failed assertion shows the refusal. */
    String news() {
        return String.join("\n", texts(".vicino > .success, .vicino > .error, .vicino > .warning"));
    }

    String cookies() {
        return browser.driver().manage().getCookies().stream()
                .map(cookie -> cookie.getName() + "=" + cookie.getValue())
                .collect(Collectors.joining("; "));
    }

    /** Sends a request past the browser, following no redirect. */
    HttpResponse<String> send(String method, String page, String cookies, String form)
            throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(console.resolve(page))
                        .header("Cookie", cookies)
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .method(method, HttpRequest.BodyPublishers.ofString(form))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    void screenshot(String name) {
        Browser.screenshot(
                browser.driver(), Checkout.root().resolve("itests/browser/target/screenshots/" + name + ".png"));
    }
}
