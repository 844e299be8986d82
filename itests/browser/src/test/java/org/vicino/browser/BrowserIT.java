package org.vicino.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.vicino.testbed.browser.Browser;

/** Tests that assert "no console error" mean something only if an error would show. */
class BrowserIT {
    @Test
    void reportsPolicyViolationsAndRequests() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            byte[] page =
                    "<!DOCTYPE html><title>Before</title><script>document.title = 'After'</script>".getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Security-Policy", "default-src 'self'");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        server.start();
        try (Browser browser = Browser.start()) {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/page";
            browser.driver().get(url);

            assertThat(browser.driver().getTitle()).isEqualTo("Before");
            assertThat(browser.consoleErrors()).anyMatch(error -> error.contains("Content Security Policy"));
            assertThat(browser.requestedUrls()).contains(url);
        } finally {
            server.stop(0);
        }
    }
}
