package org.vicino.phone;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.vicino.testbed.browser.Browser;
import org.vicino.testbed.browser.Window;

/** Lets Chromium play the app's WebView, which under Robolectric runs no script. Every file and message is the app's. */
final class WebViewStandIn implements AutoCloseable {
    static final String ORIGIN = "https://appassets.androidplatform.net";
    private static final String PORT = """
        window.vicinoApp = {postMessage: (body) => fetch('/bridge', {method: 'POST', body}).then((reply) => reply.text())
          .then((data) => window.dispatchEvent(new MessageEvent('message', {data})))};""";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    WebViewStandIn(Handset handset) throws IOException {
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                byte[] body;
                int status = 200;
                if (exchange.getRequestMethod().equals("POST")) {
                    body = handset.exchange(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                            .getBytes(UTF_8);
                } else {
                    Phone.Page page = handset.phone.fetch(ORIGIN + exchange.getRequestURI());
                    page.headers().forEach(exchange.getResponseHeaders()::set);
                    exchange.getResponseHeaders().set("Content-Type", page.type());
                    status = page.status();
                    body = Base64.getDecoder().decode(page.base64());
                }
                exchange.sendResponseHeaders(status, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }

    Window open(Browser browser) {
        Window window = new Window(browser.driver(), "about:blank");
        window.driver().executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", PORT));
        window.driver()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", true));
        window.driver().get("http://127.0.0.1:" + server.getAddress().getPort());
        return window;
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
