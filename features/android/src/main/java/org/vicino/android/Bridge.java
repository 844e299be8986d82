package org.vicino.android;

import android.net.Uri;
import android.os.Bundle;
import android.os.Handler;
import android.os.Looper;
import android.webkit.JavascriptInterface;
import android.webkit.RenderProcessGoneDetail;
import android.webkit.WebMessage;
import android.webkit.WebResourceRequest;
import android.webkit.WebResourceResponse;
import android.webkit.WebSettings;
import android.webkit.WebView;
import android.webkit.WebViewClient;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vicino.web.bridge.BridgedPage;

/**
 * Joins a WebView to the client. The page has an origin that no host can have. Its files come from the APK, any other
 * request is refused, and replies are delivered to that origin alone.
 */
final class Bridge extends WebViewClient {
    /** Android reserves this name for an app's own files. */
    private static final Uri ORIGIN = Uri.parse("https://appassets.androidplatform.net");

    private final WebView view;
    private final Client client;
    private final Runnable crashed;
    private final Handler main = new Handler(Looper.getMainLooper());
    private boolean closed;

    Bridge(WebView view, Client client, Runnable crashed) {
        this.view = view;
        this.client = client;
        this.crashed = crashed;
    }

    /** @param saved has the page's history, if Android has made the activity anew */
    void open(@Nullable Bundle saved) {
        WebSettings settings = view.getSettings();
        settings.setJavaScriptEnabled(true);
        // For drafts, which the page keeps in the storage of its session.
        settings.setDomStorageEnabled(true);
        settings.setAllowFileAccess(false);
        settings.setAllowContentAccess(false);
        settings.setGeolocationEnabled(false);
        view.setWebViewClient(this);
        view.addJavascriptInterface(new Port(), "vicinoApp");
        if (saved == null || view.restoreState(saved) == null) {
            view.loadUrl(ORIGIN + "/");
        }
    }

    void close() {
        closed = true;
        view.destroy();
    }

    @Override
    public boolean shouldOverrideUrlLoading(WebView source, WebResourceRequest request) {
        return true;
    }

    @Override
    public WebResourceResponse shouldInterceptRequest(WebView source, WebResourceRequest request) {
        Uri url = request.getUrl();
        if (!ORIGIN.getScheme().equals(url.getScheme())
                || !ORIGIN.getAuthority().equals(url.getAuthority())) {
            return new WebResourceResponse(
                    "text/plain", null, 403, "Forbidden", Map.of(), new ByteArrayInputStream(new byte[0]));
        }
        BridgedPage.File file = client.page.get(String.valueOf(url.getEncodedPath()), this::asset);
        Map<String, String> headers = new HashMap<>(file.headers());
        // The WebView writes that header itself, from a type without its parameters.
        String type = Objects.requireNonNullElse(headers.remove("Content-Type"), "text/plain")
                .replaceFirst(";.*", "");
        return new WebResourceResponse(
                type,
                "utf-8",
                file.status(),
                "Done",
                headers,
                new ByteArrayInputStream(file.body().toArray()));
    }

    /** Unless this is handled, Android ends the process, and the sharing with it. */
    @Override
    public boolean onRenderProcessGone(WebView source, RenderProcessGoneDetail detail) {
        crashed.run();
        return true;
    }

    private Optional<InputStream> asset(String name) {
        try {
            return Optional.of(view.getContext().getAssets().open(name));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    /** All that the scripts can call. */
    public final class Port {
        @JavascriptInterface
        public void postMessage(String message) {
            client.background.execute(() -> {
                try {
                    String reply = client.page.answer(message);
                    main.post(() -> {
                        if (!closed) {
                            view.postWebMessage(new WebMessage(reply), ORIGIN);
                        }
                    });
                    client.refreshNotice();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            });
        }
    }
}
