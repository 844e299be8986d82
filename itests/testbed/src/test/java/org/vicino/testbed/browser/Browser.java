package org.vicino.testbed.browser;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/**
 * A headless Chromium with an empty profile, which resolves no host but loopback. Selenium is given both programs, so
 * it never runs Selenium Manager, which is the part that downloads browsers and sends statistics.
 */
public final class Browser implements AutoCloseable {
    /** Held so that its level lasts. It warns about DevTools versions, which this class does not depend on. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** Skips the calling test if Chromium or its driver is not on PATH, or fails it if {@code CI} is {@code true}. */
    public static void assumeInstalled() {
        if (program("chromium").isEmpty() || program("chromedriver").isEmpty()) {
            String want = "No chromium and chromedriver on PATH. Install the packages chromium and chromium-driver.";
            if ("true".equals(System.getenv("CI"))) {
                throw new IllegalStateException(want);
            }
            System.err.println("SKIPPED: " + want);
            Assumptions.abort(want);
        }
    }

    /** Starts the browser after {@link #assumeInstalled}, with further command-line arguments if there are any. */
    public static Browser start(String... arguments) {
        assumeInstalled();
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium").orElseThrow())
                .addArguments(
                        "--headless",
                        "--window-size=1280,1000",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost")
                .addArguments(arguments);
        if (File.separatorChar == '/' && new UnixSystem().getUid() == 0) {
            // Chromium does not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.ALL);
        logs.enable(LogType.PERFORMANCE, Level.ALL);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        options.setPageLoadTimeout(Duration.ofSeconds(60));
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver").orElseThrow())
                .usingAnyFreePort()
                .build();
        return new Browser(new ChromeDriver(service, options));
    }

    public ChromeDriver driver() {
        return driver;
    }

    /** The errors since the last call: script errors, failed loads and violations of the content security policy. */
    public List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.SEVERE.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    /** The URLs that pages have asked for since the last call, whether or not they got them. */
    public List<String> requestedUrls() {
        List<String> urls = new ArrayList<>();
        for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
            Map<String, Object> record = new Json().toType(entry.getMessage(), Json.MAP_TYPE);
            if (record != null
                    && record.get("message") instanceof Map<?, ?> event
                    && "Network.requestWillBeSent".equals(event.get("method"))
                    && event.get("params") instanceof Map<?, ?> parameters
                    && parameters.get("request") instanceof Map<?, ?> request) {
                urls.add(String.valueOf(request.get("url")));
            }
        }
        return urls;
    }

    /** Saves what the window shows as a PNG file, making its folder. */
    public static void screenshot(ChromeDriver driver, Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static Optional<File> program(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(folder -> new File(folder, name))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }
}
