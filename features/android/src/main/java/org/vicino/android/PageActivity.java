package org.vicino.android;

import android.app.Activity;
import android.content.ActivityNotFoundException;
import android.content.Intent;
import android.net.Uri;
import android.os.Bundle;
import android.os.SystemClock;
import android.webkit.ValueCallback;
import android.webkit.WebChromeClient;
import android.webkit.WebView;
import android.widget.FrameLayout;
import android.widget.Toast;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows the page, takes links, and opens Android's own dialogs for it. */
public final class PageActivity extends Activity {
    private static final int PICK = 100;
    private static final int CREATE = 101;
    private static final int ASK = 102;

    /** Android refuses sooner than this only if it did not ask the user. */
    private static final long UNASKED_MILLIS = 500;

    private Optional<WebView> view = Optional.empty();
    private Optional<Bridge> bridge = Optional.empty();
    private Optional<ValueCallback<Uri[]>> picking = Optional.empty();

    private Need asked = Need.LOCATION;
    private long askedAt;
    private boolean visible;

    @Override
    protected void onCreate(@Nullable Bundle saved) {
        super.onCreate(saved);
        client().show(this);
        WebView page = new WebView(this);
        page.setWebChromeClient(new WebChromeClient() {
            @Override
            public boolean onShowFileChooser(WebView source, ValueCallback<Uri[]> callback, FileChooserParams unused) {
                picking.ifPresent(earlier -> earlier.onReceiveValue(null));
                picking = Optional.of(callback);
                choose(new Intent(Intent.ACTION_OPEN_DOCUMENT).setType("*/*"), PICK);
                return true;
            }
        });
        FrameLayout frame = new FrameLayout(this);
        frame.setFitsSystemWindows(true);
        frame.addView(page);
        setContentView(frame);
        view = Optional.of(page);
        bridge = Optional.of(new Bridge(page, client(), this::recreate));
        bridge.get().open(saved);
        // Android repeats the first intent when it restores the activity.
        if (saved == null && (getIntent().getFlags() & Intent.FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY) == 0) {
            onNewIntent(getIntent());
        }
    }

    @Override
    protected void onNewIntent(Intent intent) {
        Optional.ofNullable(intent.getDataString()).ifPresent(client()::open);
    }

    @Override
    protected void onResume() {
        super.onResume();
        visible = true;
        view.ifPresent(WebView::onResume);
        client().revisit();
        catchUp();
    }

    @Override
    protected void onSaveInstanceState(Bundle saved) {
        super.onSaveInstanceState(saved);
        view.ifPresent(page -> page.saveState(saved));
    }

    /** Each view of the page is an entry in its history. */
    @Override
    public void onBackPressed() {
        view.filter(WebView::canGoBack).ifPresentOrElse(WebView::goBack, super::onBackPressed);
    }

    @Override
    protected void onStop() {
        visible = false;
        view.ifPresent(WebView::onPause);
        super.onStop();
    }

    @Override
    protected void onDestroy() {
        client().hide(this);
        bridge.ifPresent(Bridge::close);
        super.onDestroy();
    }

    @Override
    public void onRequestPermissionsResult(int code, String[] permissions, int[] results) {
        Need need = asked;
        if (results.length > 0 && !need.isMet(this) && SystemClock.elapsedRealtime() - askedAt < UNASKED_MILLIS) {
            launch(need.settings(this));
        }
    }

    @Override
    protected void onActivityResult(int code, int result, @Nullable Intent data) {
        Optional<Uri> file =
                Optional.ofNullable(data).filter(any -> result == RESULT_OK).map(Intent::getData);
        if (code == CREATE) {
            client().exportTo(file);
        } else {
            picking.ifPresent(callback -> callback.onReceiveValue(
                    file.map(chosen -> new Uri[] {chosen}).orElse(null)));
            picking = Optional.empty();
        }
    }

    /** Mends a lost connection now, if the user is looking. */
    void catchUp() {
        runOnUiThread(() -> {
            if (visible) {
                client().alarms.ring();
            }
        });
    }

    void mend(Need need) {
        runOnUiThread(() -> {
            if (need.permissions().isEmpty()) {
                launch(need.settings(this));
            } else {
                asked = need;
                askedAt = SystemClock.elapsedRealtime();
                requestPermissions(need.permissions().toArray(new String[0]), ASK);
            }
        });
    }

    void send(String text) {
        runOnUiThread(() -> launch(Intent.createChooser(
                new Intent(Intent.ACTION_SEND).setType("text/plain").putExtra(Intent.EXTRA_TEXT, text), null)));
    }

    void createFile(String name) {
        runOnUiThread(() -> choose(
                new Intent(Intent.ACTION_CREATE_DOCUMENT)
                        .setType("application/octet-stream")
                        .putExtra(Intent.EXTRA_TITLE, name),
                CREATE));
    }

    private void choose(Intent intent, int code) {
        if (!launch(intent.addCategory(Intent.CATEGORY_OPENABLE), code)) {
            onActivityResult(code, RESULT_CANCELED, null);
        }
    }

    private void launch(Intent intent) {
        launch(intent, -1);
    }

    private boolean launch(Intent intent, int code) {
        try {
            startActivityForResult(intent, code);
            return true;
        } catch (ActivityNotFoundException e) {
            Toast.makeText(this, "This phone has no screen for that. Look in its settings.", Toast.LENGTH_LONG)
                    .show();
            return false;
        }
    }

    private Client client() {
        return VicinoApp.client(this);
    }
}
